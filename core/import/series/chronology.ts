// Sorts observations by date and time, and resolves duplicates.
import { fromDayNumber } from '../../market/calendar.ts';
import { counted } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { indicesWhere, listed } from '../tables/cells.ts';
import type { Observations } from './series-rows.ts';
import { describeRows, type SkipLog } from '../tables/skipped.ts';

/** A file is intraday where its days have at least this many times each, on average. */
const INTRADAY_TIMES_PER_DAY = 1.5;

interface Chronology {
  /** The indices of the observations that are kept, earliest first. */
  order: Uint32Array;
  intraday: boolean;
  newestFirst: boolean;
  duplicates: number;
  warnings: Warning[];
}

export function clockText(minutes: number): string {
  const clock = new Date(Math.round(minutes * 60_000)).toISOString().slice(11, 23);
  return minutes === 1440 ? '24:00' : clock.replace(/(:00)?\.000$/, '');
}

function distinctStamps({ days, minutes, values, rows }: Observations, place: string, skipped: SkipLog): Uint32Array {
  const compare = (a: number, b: number): number => days[a] - days[b] || minutes[a] - minutes[b];
  const order = new Uint32Array(days.length);
  let count = 0;
  const conflicts: [number, number][] = [];
  let previous = -1;
  const sorted = order.map((_, index) => index);
  if (sorted.some((index) => index > 0 && compare(index - 1, index) > 0)) sorted.sort(compare);
  for (const index of sorted) {
    if (previous < 0 || compare(previous, index) !== 0) order[count++] = previous = index;
    else if (values[previous] === values[index]) skipped.add('duplicate', rows[index]);
    else conflicts.push([previous, index]);
  }
  if (conflicts.length === 0) return order.subarray(0, count);
  const [one, other] = conflicts[0];
  const stamp = `${fromDayNumber(days[one])}${minutes[one] === 0 ? '' : ` ${clockText(minutes[one])}`}`;
  const more = conflicts.length === 1 ? '' : `, and ${counted(conflicts.length - 1, 'more row')} in conflict`;
  throw new InputError(
    `${place} has two values for ${stamp}: ${values[one]} in row ${rows[one]} and ${values[other]} in ` +
      `row ${rows[other]}${more}. Keep one row for each date.`,
  );
}

export function chronologyOf(observations: Observations, place: string, skipped: SkipLog): Chronology {
  const { days, rows } = observations;
  const warnings: Warning[] = [];
  const describe = (indices: number[]): string =>
    listed(
      indices.slice(0, 5).map((index) => `${fromDayNumber(days[index])} (row ${rows[index]})`),
      indices.length,
    );

  const falls = indicesWhere(days.length, (t) => t > 0 && days[t] < days[t - 1]);
  const rises = indicesWhere(days.length, (t) => t > 0 && days[t] > days[t - 1]);
  const newestFirst = falls.length > rises.length;
  // In a file that is otherwise sorted, a date out of order is probably a typing error.
  const strays = newestFirst ? rises : falls;
  if (strays.length > 0 && strays.length <= Math.max(1, days.length / 100)) {
    const message = `The order of dates in ${place} breaks at ${describe(strays)}. The rows were sorted; check the dates there and just above.`;
    warnings.push({ code: 'dates-out-of-order', message });
  }

  const stamps = distinctStamps(observations, place, skipped);
  const repeated = skipped.get('duplicate');
  const duplicates = repeated?.count ?? 0;
  if (repeated) {
    const message = `${place} repeats a date with the same value in ${describeRows(repeated)}. Each date counts once.`;
    warnings.push({ code: 'duplicate-dates', message });
  }

  const endsDay = (index: number, at: number): boolean =>
    at === stamps.length - 1 || days[index] !== days[stamps[at + 1]];
  const lastOfDay = stamps.filter(endsDay);
  const intraday = stamps.length >= INTRADAY_TIMES_PER_DAY * lastOfDay.length;
  if (!intraday && lastOfDay.length < stamps.length) {
    const earlier = stamps.filter((index, at) => !endsDay(index, at));
    for (const index of earlier) skipped.add('duplicate', rows[index]);
    const message = `${place} has more than one time on ${describe([...earlier])}. The latest of each day was kept.`;
    warnings.push({ code: 'several-times', message });
  }
  return { order: intraday ? stamps : lastOfDay, intraday, newestFirst, duplicates, warnings };
}
