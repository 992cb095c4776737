/** What XML 1.0 cannot hold, even escaped: most control characters, lone surrogates and two non-characters. */
const ILLEGAL = /[^\t\n\u0020-\u007e\u00a0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';

export function legalText(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(ILLEGAL, ' ');
}

/** Office reads _x0041_ in a string as "A", unless its first underscore is written in the same way. */
export function officeText(text: string): string {
  return legalText(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

export function escaped(text: string): string {
  return legalText(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

export type Child = string | false | undefined;

/** `tag` may carry attributes. */
export function element(tag: string, ...children: (Child | Child[])[]): string {
  const content = children.flat().filter(Boolean).join('');
  return content ? `<${tag}>${content}</${tag.split(' ')[0]}>` : `<${tag}/>`;
}
