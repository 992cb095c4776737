// Terms, and the dates at which a book needs the index.
import type { Horizon } from '../simulation/types.ts';
import type { Basis, Policy } from './types.ts';

/** The term in months, with a fraction where it is given in trading days. */
export function monthsOf(policy: Policy, basis: Basis): number {
  return policy.termMonths ?? (12 * policy.termDays!) / basis.tradingDaysPerYear;
}

/** Every month end up to the longest term, and each term in days. */
export function horizonOf(policies: Policy[], basis: Basis): Horizon {
  const days = new Set<number>();
  let months = 0;
  for (const policy of policies) {
    if (policy.termDays !== undefined) days.add(policy.termDays);
    months = Math.max(months, policy.termMonths ?? Math.ceil(monthsOf(policy, basis)) - 1);
  }
  return { months, days: [...days].sort((a, b) => a - b) };
}

export function dateCount(horizon: Horizon): number {
  return horizon.months + horizon.days.length;
}

export function yearsAt(horizon: Horizon, date: number, basis: Basis): number {
  return date < horizon.months ? (date + 1) / 12 : horizon.days[date - horizon.months] / basis.tradingDaysPerYear;
}

/** The date of a term in days, by bisection; -1 where the horizon lacks it. */
function dateOfDay({ months, days }: Horizon, day: number): number {
  let first = 0;
  for (let last = days.length - 1; first < last;) {
    const middle = (first + last) >> 1;
    if (days[middle] < day) first = middle + 1;
    else last = middle;
  }
  return days[first] === day ? months + first : -1;
}

export function maturityDate(policy: Policy, horizon: Horizon): number {
  return policy.termDays === undefined ? policy.termMonths! - 1 : dateOfDay(horizon, policy.termDays);
}

/** The date of the longest term. */
export function finalDate(horizon: Horizon, basis: Basis): number {
  const last = dateCount(horizon) - 1;
  return yearsAt(horizon, last, basis) > horizon.months / 12 ? last : horizon.months - 1;
}

export function covers(wider: Horizon, horizon: Horizon): boolean {
  return wider.months >= horizon.months && horizon.days.every((day) => dateOfDay(wider, day) >= 0);
}

/** Where a date of `horizon` stands in a horizon that covers it. */
export function dateWithin(wider: Horizon, horizon: Horizon, date: number): number {
  return date < horizon.months ? date : dateOfDay(wider, horizon.days[date - horizon.months]);
}
