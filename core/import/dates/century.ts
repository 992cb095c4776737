// Repairs dates whose two-digit year, in the file or in the program that wrote it, was read a century late.
import { addMonths, dayNumber, fromDayNumber } from '../../market/calendar.ts';
import { indicesWhere } from '../tables/cells.ts';
import { isWeekendDay } from './days.ts';

const DAYS_PER_CENTURY = 36_525;
const DAYS_PER_YEAR = 366;

function centuryEarlier(day: number): number {
  return Number.isNaN(day) ? day : dayNumber(addMonths(fromDayNumber(day), -1200));
}

/** Whether any date is more than a year in the future. */
export function reachesFuture(days: number[] | Float64Array): boolean {
  const horizon = Date.now() / 86_400_000 + DAYS_PER_YEAR;
  return days.some((day) => day > horizon);
}

/**
 * Moves future dates back a century, or returns undefined if there is no evidence for that. The evidence is either a
 * single jump of a century (2039 to 1940), or two-digit years that all lie after 1999, end in the future, and fall on
 * fewer weekends when moved back.
 */
export function inPastCentury(days: number[], twoDigits: boolean): number[] | undefined {
  if (!reachesFuture(days)) return undefined;
  const dated = indicesWhere(days.length, (index) => !Number.isNaN(days[index]));
  const stepTo = (at: number): number => days[dated[at]] - days[dated[at - 1]];
  const leaps = indicesWhere(dated.length, (at) => Math.abs(Math.abs(stepTo(at)) - DAYS_PER_CENTURY) < DAYS_PER_YEAR);
  if (leaps.length === 1) {
    const lateAfter = stepTo(leaps[0]) > 0;
    return days.map((day, index) => (index >= dated[leaps[0]] === lateAfter ? centuryEarlier(day) : day));
  }
  if (!twoDigits || days.some((day) => day < dayNumber('2000-01-01'))) return undefined;
  const earlier = days.map(centuryEarlier);
  return earlier.filter(isWeekendDay).length < days.filter(isWeekendDay).length ? earlier : undefined;
}
