// Projection time: month ends and terms in days.
import type { Horizon } from './types.ts';

/** The trading day on which a month ends. */
export function monthEndDay(month: number, tradingDaysPerYear: number): number {
  return Math.round((month * tradingDaysPerYear) / 12);
}

/** The months from today to each date of a horizon. A term in days counts as days / tradingDaysPerYear years. */
export function horizonMonths({ months, days }: Horizon, tradingDaysPerYear: number): number[] {
  const monthEnds = Array.from({ length: months }, (_, month) => month + 1);
  return [...monthEnds, ...days.map((day) => (12 * day) / tradingDaysPerYear)];
}
