import type { Sex } from '../../reserving/types.ts';
import { anyOf, wordsOf } from './headings.ts';

const WORDS: Record<Sex, string> = {
  male: `\\b${anyOf('m males? m[ae]n manner mannlich hommes? hombres? maschi')}\\b|男[性子士]?`,
  female: `\\b${anyOf('f females? wom[ae]n frauen weiblich femmes? mujeres femmine')}\\b|女[性子士]?`,
};
const [MALE, FEMALE, EITHER] = [
  new RegExp(WORDS.male),
  new RegExp(WORDS.female),
  new RegExp(`${WORDS.male}|${WORDS.female}`, 'g'),
];

/** The sex that a heading or title names, if it names just one. */
export function sexNamedIn(text: string): Sex | undefined {
  const words = wordsOf(text)
    .replace(/\bqx?(?=[mf]\b|(fe)?male)/, '')
    .replace(/\bm x\b/, '');
  // "TABM/F" names both.
  if (/m ?\/ ?f\b|f ?\/ ?m\b/i.test(text)) return undefined;
  const [male, female] = [MALE.test(words), FEMALE.test(words)];
  return male === female ? undefined : male ? 'male' : 'female';
}

/** A heading without its word for the sex. */
export function withoutSex(text: string): string {
  return wordsOf(text).replace(EITHER, ' ').replace(/\s+/g, ' ').trim();
}

/** The sex that a cell gives, where it says nothing else. */
export function parseSex(text: string): Sex | undefined {
  return withoutSex(text) === '' ? sexNamedIn(text) : undefined;
}
