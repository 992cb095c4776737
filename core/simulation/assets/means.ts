// Means of discounted payoffs over risk-neutral paths: the evidence that they price what they should.
import { type Job, runBlocks } from '../../runtime/job.ts';
import { blockSize, borrowBlock } from '../simulate.ts';
import type { PathSource } from '../types.ts';
import type { tasks } from '../worker.ts';
import { hasRandomInterest, seriesCount } from './source.ts';

const PATH_MONTHS_PER_BLOCK = 100_000;

/** `scale` times a series' level, or a put on that, or 1 where there is no series. Each is paid on a date. */
export interface Payoff {
  date: number;
  /** The curve's, which serves unless interest is random. */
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

export async function meanPresentValues(
  source: PathSource,
  paths: number,
  payoffs: Payoff[],
  job: Job,
): Promise<{ value: number; standardError: number }[]> {
  const workers = job.pool.tasks<typeof tasks>('simulation');
  const size = blockSize(source, PATH_MONTHS_PER_BLOCK);
  const countIn = (block: number): number => Math.min(size, paths - block * size);
  const pooled = payoffs.map(() => ({ mean: 0, squares: 0 }));
  await runBlocks(
    job,
    Math.ceil(paths / size),
    (block) => workers.payoffSums({ source, firstPath: block * size, count: countIn(block), payoffs }),
    (sums, block) =>
      sums.forEach(([total, squares], i) => {
        const [before, count] = [block * size, countIn(block)];
        const gap = total / count - pooled[i].mean;
        pooled[i].mean += (gap * count) / (before + count);
        pooled[i].squares += squares + (gap * gap * before * count) / (before + count);
      }),
  );
  return pooled.map(({ mean, squares }) => ({ value: mean, standardError: Math.sqrt(squares / (paths - 1) / paths) }));
}
