// Discounted payoffs on one block of paths.
import { borrowBlock } from '../simulate.ts';
import type { PathSource } from '../types.ts';
import { hasRandomInterest, seriesCount } from './source.ts';

/** `scale` times a series' level, or a put on that, or 1 where there is no series. Each is paid on a date. */
export interface Payoff {
  date: number;
  /** The curve's discount factor, used unless interest is random. */
  discountFactor: number;
  series?: number;
  scale?: number;
  strike?: number;
}

/** For each payoff, the sum of its present values, and the sum of their squared departures from the block's mean. */
export function payoffSums(source: PathSource, first: number, count: number, payoffs: Payoff[]): [number, number][] {
  const { levels } = borrowBlock(source, first, count, [...new Set(payoffs.map(({ date }) => date))]);
  const dates = source.horizon.months + source.horizon.days.length;
  const rowOf = (series: number, date: number): Float64Array => levels.subarray((series * dates + date) * count);
  const values = new Float64Array(count);
  return payoffs.map(({ date, discountFactor, series, scale = 1, strike }) => {
    const own = series === undefined ? undefined : rowOf(series, date);
    const discounts = hasRandomInterest(source) ? rowOf(seriesCount(source) - 1, date) : undefined;
    let [total, squares] = [0, 0];
    for (let path = 0; path < count; path++) {
      const level = own ? scale * own[path] : 1;
      const paid = strike === undefined ? level : Math.max(strike - level, 0);
      total += values[path] = paid * (discounts ? discounts[path] : discountFactor);
    }
    for (let path = 0, mean = total / count; path < count; path++) squares += (values[path] - mean) ** 2;
    return [total, squares];
  });
}
