// Means of discounted payoffs over risk-neutral paths, for checking the paths against known prices.
import { type Job, runBlocks } from '../../runtime/job.ts';
import { blockSize } from '../simulate.ts';
import type { PathSource } from '../types.ts';
import type { tasks } from '../worker.ts';
import type { Payoff } from './payoffs.ts';

const PATH_MONTHS_PER_BLOCK = 100_000;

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
