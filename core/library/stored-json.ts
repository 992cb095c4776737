/** Undefined where the text is damaged, so that one row cannot spoil a list. */
export function parseStored(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
