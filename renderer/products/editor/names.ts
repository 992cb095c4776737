import { isPlainName } from '../../../core/formula/tokens.ts';
import { GIVENS } from '../../../core/products/givens.ts';

const LONGEST_NAME = 60;
/** A whole word that is not a function's name. */
const NAME = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*(?![\p{L}\p{N}_]|\s*\()/gu;

const isAmong = (name: string, names: string[]): boolean =>
  names.some((each) => each.toLowerCase() === name.toLowerCase());

/** Renames in the text, so that it also works on a formula that does not parse yet. */
export function renamedIn(formula: string, from: string, to: string): string {
  return formula.replace(NAME, (word) => (isAmong(word, [from]) ? to : word));
}

export function unusedName(stem: string, names: string[]): string {
  let number = 1;
  while (isAmong(`${stem}${number}`, names)) number++;
  return `${stem}${number}`;
}

/** A name in use is refused even in mid-typing, since renaming would merge the references to the two entries. */
export function parseName(text: string, own: string, names: string[]): { value: string } | { problem: string } {
  const value = text.trim();
  if (!isPlainName(value)) return { problem: 'Start with a letter, and use only letters, digits and _.' };
  if (value.length > LONGEST_NAME) return { problem: `Use up to ${LONGEST_NAME} characters.` };
  if (isAmong(value, [own])) return { value };
  if (isAmong(value, names)) return { problem: 'A column or an input already has this name.' };
  return isAmong(value, Object.keys(GIVENS)) ? { problem: 'This name is given to every formula.' } : { value };
}
