import { log } from '../math/elementary.ts';
import { InputError } from '../runtime/problems.ts';
import { daysBetween, monthEnd, monthNumber } from './calendar.ts';
import { pickRows } from './series.ts';
import type { DatedSeries, ReturnKind } from './types.ts';

const MOST_DAYS_SHORT_OF_MONTH_END = 5;

export function percentReturn(from: number, to: number, kind: ReturnKind = 'log'): number {
  return 100 * (kind === 'log' ? log(to / from) : to / from - 1);
}

/** n prices give n - 1 percent returns, each dated by its later price. */
export function percentReturns(prices: DatedSeries, kind: ReturnKind = 'log'): DatedSeries {
  const unusable = prices.values.findIndex((price) => !(price > 0 && price < Infinity));
  if (unusable >= 0) {
    throw new InputError(
      `The price on ${prices.dates[unusable]} is not a positive number, so it has no return. Correct or remove it.`,
    );
  }
  return {
    dates: prices.dates.slice(1),
    values: prices.values.slice(1).map((price, t) => percentReturn(prices.values[t], price, kind)),
  };
}

/**
 * Each month's last close, with its own date. A final month that ends over 5 days early is left out, unless the prices
 * are already monthly, as monthly prices are often dated by the month's first day.
 */
export function monthEndPrices(prices: DatedSeries): DatedSeries {
  const { dates } = prices;
  const months = dates.map(monthNumber);
  const rows = [...months.keys()].filter((row) => months[row] !== months[row + 1]);
  const last = dates.at(-1);
  if (last && daysBetween(last, monthEnd(last)) > MOST_DAYS_SHORT_OF_MONTH_END) {
    const earlier = dates.slice(0, -1);
    const labelledByMonth =
      rows.length === dates.length &&
      earlier.some((date) => daysBetween(date, monthEnd(date)) > 2 * MOST_DAYS_SHORT_OF_MONTH_END);
    if (!labelledByMonth) rows.pop();
  }
  return pickRows(prices, rows);
}
