// Windows of whole months, which the hindsight test and calibration share.
import { significant, term } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';

/** Lets a month be typed as 0.083 years. */
const MONTH_TOLERANCE = 0.01;

export function horizonMonths(years: number, field: string): number {
  const months = Math.round(12 * years);
  if (months >= 1 && months <= LIMITS.termMonths && Math.abs(12 * years - months) < MONTH_TOLERANCE) return months;
  throw new InputError(
    `A horizon of ${significant(years)} years cannot be tested. Give a whole number of months, from 1 month to ` +
      `${term(LIMITS.termMonths)}: 0.25 is three months.`,
    { field },
  );
}

/** The most windows that do not overlap, of those that start in the given months (rising). */
export function independentWindows(startMonths: number[], months: number): number {
  let count = 0;
  let freeFrom = -Infinity;
  for (const start of startMonths) {
    if (start < freeFrom) continue;
    count++;
    freeFrom = start + months;
  }
  return count;
}
