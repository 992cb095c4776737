// Dates as days since 1970, with NaN for an invalid date. Whole columns are compared in this form.
import { fromDayNumber } from '../../market/calendar.ts';
import type { IsoDate } from '../../market/types.ts';
import type { DateSystem } from '../types.ts';

export const SECONDS_PER_DAY = 86_400;
const MILLISECONDS_PER_DAY = 1000 * SECONDS_PER_DAY;

/** Excel's 1900 system wrongly counts 29 February 1900, so its offset is right only from March 1900. */
export const SERIAL_OF_1970: Record<DateSystem, number> = { 1900: 25_569, 1904: 24_107 };

export function dayOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  const days = Date.UTC(year, month - 1, day) / MILLISECONDS_PER_DAY;
  return day <= 28 || days <= lastDayOf(year, month) ? days : NaN;
}

export function lastDayOf(year: number, month: number): number {
  return month >= 1 && month <= 12 ? Date.UTC(year, month, 0) / MILLISECONDS_PER_DAY : NaN;
}

/** `days` must be ascending. For speed, a full date is computed only near the turn of a month. */
export function isoDatesOf(days: Float64Array): IsoDate[] {
  const dates: IsoDate[] = [];
  let [month, dayZero] = ['', -Infinity];
  for (let t = 0; t < days.length; t++) {
    const day = days[t] - dayZero;
    if (days[t] === days[t - 1]) dates.push(dates[t - 1]);
    else if (day <= 28) dates.push(`${month}${day < 10 ? '0' : ''}${day}`);
    else {
      const date = fromDayNumber(days[t]);
      [month, dayZero] = [date.slice(0, 8), days[t] - Number(date.slice(8))];
      dates.push(date);
    }
  }
  return dates;
}

export function dayOfSerial(serial: number, system: DateSystem): number {
  return serial - SERIAL_OF_1970[system];
}

/** Day 2, 3 January 1970, was a Saturday. */
export function isWeekendDay(day: number): boolean {
  return (((day - 2) % 7) + 7) % 7 < 2;
}

/** The differences between successive items. */
export function stepsOf(days: ArrayLike<number>): number[] {
  const steps: number[] = [];
  for (let index = 1; index < days.length; index++) steps.push(days[index] - days[index - 1]);
  return steps;
}

/** How many steps go against the direction that most of them take. */
export function disorderOf(days: ArrayLike<number>): number {
  const steps = stepsOf(days);
  return Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
}
