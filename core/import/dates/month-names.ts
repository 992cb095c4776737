import { keyOf } from '../tables/headings.ts';

const LANGUAGES = ['de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'fi', 'is', 'pl', 'tr', 'ru'];
const ENGLISH_MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const ENGLISH_WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const IRREGULAR = new Map([
  ['mrz', 3],
  ['mrt', 3],
  ['maerz', 3],
  ['janner', 1],
  ['jaen', 1],
]);
const JOINING_WORDS = new Set('st nd rd th er o de del of den the kl klo um at r feira'.split(' '));

/** A word that may stand in a date without being its month. */
export const FILLER = 0;

let foreignNames: [name: string, meaning: number][] | undefined;

/** Month names in other languages, from the platform's locale data. Loaded on demand, because it is slow. */
function foreign(): [string, number][] {
  return (foreignNames ??= LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, {
      weekday: 'long',
      day: 'numeric',
      month: 'long',
      timeZone: 'UTC',
    });
    const brief = new Intl.DateTimeFormat(language, { weekday: 'short', timeZone: 'UTC' });
    const alone = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return ENGLISH_MONTHS.flatMap((_, index): [string, number][] => {
      const date = Date.UTC(2001, index, 1);
      const part = (type: string): string =>
        keyOf(format.formatToParts(date).find((p) => p.type === type)?.value ?? '');
      return [
        [part('month'), index + 1],
        [keyOf(alone.format(date)), index + 1],
        [part('weekday'), FILLER],
        [keyOf(brief.format(date)), FILLER],
      ];
    });
  }));
}

/** 1 to 12 for the name of a month or its first letters, FILLER for a weekday or joining word, otherwise NaN. */
export function monthOfWord(word: string): number {
  const key = keyOf(word);
  if (JOINING_WORDS.has(key)) return FILLER;
  const english = key.length < 3 ? -1 : ENGLISH_MONTHS.findIndex((name) => name.startsWith(key));
  if (english >= 0) return english + 1;
  if (key.length < 2) return NaN;
  if (ENGLISH_WEEKDAYS.some((name) => name.startsWith(key))) return FILLER;
  const meanings = new Set(
    foreign()
      .filter(([name]) => name.startsWith(key))
      .map(([, meaning]) => meaning),
  );
  const isWeekday = meanings.delete(FILLER);
  return IRREGULAR.get(key) ?? (key.length > 2 && meanings.size === 1 ? [...meanings][0] : isWeekday ? FILLER : NaN);
}
