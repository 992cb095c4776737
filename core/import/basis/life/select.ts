// A select table is printed with a row for each entry age or for each attained age. The engine needs rows by entry age.
import type { Table } from '../../tables/cells.ts';
import { ask } from '../../tables/choices.ts';
import type { ReadOptions } from '../../types.ts';
import type { Candidate } from './candidates.ts';
import type { RatesByAge } from './rates.ts';

/** No policy is issued at this age, so a table with a first-year rate here must be by attained age. */
const PAST_ANY_ENTRY = 110;

export type SelectBy = NonNullable<ReadOptions['selectBy']>;

const lastAge = ({ firstAge, rates }: RatesByAge): number => firstAge + rates.length - 1;

/** `columns` are those of each duration in turn, and then the ultimate rates. */
export function selectByOf(table: Table, candidate: Candidate, columns: RatesByAge[], options: ReadOptions): SelectBy {
  if (candidate.isByAttainedAge) return 'entry-age';
  if (options.selectBy) return options.selectBy;
  const [ages = '', ...otherAges] = candidate.select[0].ageHeadings;
  const headings = [...candidate.select, candidate].map(({ header }) => header.replace(/\s/g, '')).join(' ');
  if (/\[x[-−–]\d/i.test(headings) || /\batt|到[达達]/i.test(ages)) return 'attained-age';
  const hasLaterAges = otherAges.some((heading) => /\batt|\+/i.test(heading));
  if (/\[x\]\+/i.test(headings) || /iss|entry|select|\[x\]|投保/i.test(ages) || hasLaterAges) return 'entry-age';
  // In a table by attained age, each later duration's column starts and ends at a later age.
  const [first, second] = columns;
  const isStaggered = second.firstAge === first.firstAge + 1 || lastAge(second) > lastAge(first);
  if (isStaggered || (lastAge(first) >= PAST_ANY_ENTRY && lastAge(second) === lastAge(first))) return 'attained-age';
  throw ask(
    'selectBy',
    `${table.place} has a column for each policy year, as a select table has.`,
    'Which age does each row give?',
    [
      { value: 'entry-age', label: 'the age at entry: a policy moves along its row' },
      { value: 'attained-age', label: 'the age now: a policy moves down a row each year' },
    ],
  );
}

/** The ultimate rates by attained age, and the select rates by age at entry. */
export function arranged(
  candidate: Candidate,
  columns: RatesByAge[],
  selectBy: SelectBy,
): { ultimate: RatesByAge; select: { firstAge: number; rows: (number | null)[][] } } {
  const [durations, last] = [columns.slice(0, -1), columns.at(-1)!];
  const byEntry = durations.map(({ firstAge, rates }, years) => ({
    firstAge: selectBy === 'entry-age' ? firstAge : firstAge - years,
    rates,
  }));
  const firstAge = Math.max(0, Math.min(...byEntry.map((column) => column.firstAge)));
  const rows = Array.from({ length: Math.max(...byEntry.map(lastAge)) - firstAge + 1 }, (_, row) =>
    byEntry.map((column) => column.rates[firstAge + row - column.firstAge] ?? null),
  );
  // If ultimate rates share rows with entry ages, each applies at the entry age plus the select period.
  const sharesRows = !candidate.isByAttainedAge && !/\batt|\+/i.test(candidate.ageHeadings[0] ?? '');
  const shift = selectBy === 'entry-age' && sharesRows ? durations.length : 0;
  return { ultimate: { ...last, firstAge: last.firstAge + shift }, select: { firstAge, rows } };
}
