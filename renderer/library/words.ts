import type { ScenarioEntry } from '../../core/library/types.ts';
import { inWords } from '../../core/runtime/format.ts';
import type { Compared } from '../../core/study/compare.ts';

const LONGEST_SHORT_NAME = 44;

/** An instant on the user's own clock: "2026-03-31 17:05". */
export function localTime(instant: string): string {
  const time = new Date(instant);
  if (Number.isNaN(time.getTime())) return '';
  const onTheClock = new Date(time.getTime() - 60_000 * time.getTimezoneOffset());
  return onTheClock.toISOString().slice(0, 16).replace('T', ' ');
}

/** For legends and headings. Names may repeat, so the number leads; the middle goes, as variants differ at the end. */
export function shortName({ id, name }: Pick<ScenarioEntry, 'id' | 'name'>): string {
  const letters = [...name];
  if (letters.length <= LONGEST_SHORT_NAME) return `#${id} ${name}`;
  const half = LONGEST_SHORT_NAME / 2;
  const start = letters
    .slice(0, half)
    .join('')
    .replace(/\s+\S*$/, '');
  const end = letters
    .slice(-half)
    .join('')
    .replace(/^\S*\s+/, '');
  return `#${id} ${start} … ${end}`;
}

export function legendName(scenario: Compared): string {
  const name = shortName(scenario);
  return isSynthetic(scenario) && !name.includes('(synthetic') ? `${name} (synthetic)` : name;
}

function isSynthetic({ result }: Compared): boolean {
  return result.data?.synthetic ?? false;
}

/** A chart's name, which is also the title of its picture. */
export function chartTitle(title: string, scenarios: readonly Compared[]): string {
  const synthetic = scenarios.filter(isSynthetic);
  return synthetic.length > 0 ? `${title} (synthetic prices in ${numbersOf(synthetic)})` : title;
}

export function numbersOf(scenarios: readonly { id: number }[]): string {
  return inWords(scenarios.map(({ id }) => `#${id}`));
}

/** Changes with anything that a view of these scenarios shows: a restored library may reuse a number. */
export function identityOf(entries: readonly ScenarioEntry[]): string {
  return JSON.stringify(entries.map(({ id, name, savedAt }) => [id, name, savedAt]));
}
