// Reads another series on an index's trading days, carrying its last value over short holes.
import { counted } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { addDays, isWeekend } from './calendar.ts';
import type { IsoDate } from './types.ts';

export const MOST_CARRIED_DAYS = 5;

/** A series as messages name it ("the implied volatility"), with its study key. */
export interface NamedDates {
  label: string;
  field: string;
  dates: IsoDate[];
}

function weekdaysBetween(after: IsoDate, before: IsoDate): number {
  let count = 0;
  for (let date = addDays(after, 1); date < before; date = addDays(date, 1)) if (!isWeekend(date)) count++;
  return count;
}

/**
 * For trading days `first` to `last` of the calendar, the series' latest row on or before each day. The days must lie
 * within the series' range. A value over 5 trading days old is an error.
 */
export function carriedRows(
  series: NamedDates,
  calendar: IsoDate[],
  first: number,
  last: number,
): { rows: number[]; warnings: Warning[] } {
  const { label, field, dates } = series;
  const rows: number[] = [];
  const carried: IsoDate[] = [];
  const longHoles = new Set<number>();
  let row = -1;
  let age = 0;
  for (let day = 0; day <= last; day++) {
    const previousRow = row;
    while (row + 1 < dates.length && dates[row + 1] <= calendar[day]) row++;
    if (row < 0) continue;
    if (dates[row] === calendar[day]) age = 0;
    // Before the calendar starts, weekdays stand in for trading days.
    else if (day === 0) age = 1 + weekdaysBetween(dates[row], calendar[0]);
    else age = row === previousRow ? age + 1 : 1;
    if (day < first) continue;
    rows.push(row);
    if (age > 0) carried.push(calendar[day]);
    if (age > MOST_CARRIED_DAYS) longHoles.add(row);
  }
  if (longHoles.size > 0) {
    const hole = Math.max(...longHoles);
    const others = longHoles.size > 1 ? ` It has ${counted(longHoles.size - 1, 'such gap')} before that.` : '';
    throw new InputError(
      `There is no value of ${label} between ${dates[hole]} and ${dates[hole + 1]}, and a value is carried forward ` +
        `for at most ${MOST_CARRIED_DAYS} trading days.${others} Fill in the missing days, or start the sample on ` +
        `${dates[hole + 1]} or later.`,
      { field },
    );
  }
  if (carried.length === 0) return { rows, warnings: [] };
  const message =
    `There is no value of ${label} on ${counted(carried.length, 'trading day')} (first on ${carried[0]}), so the ` +
    'last known value was carried forward.';
  return { rows, warnings: [{ code: 'regressor-carried', message }] };
}
