// The first index's levels at a few dates, simulated on the pool.
import { type Job, runBlocks } from '../runtime/job.ts';
import type { PathSource } from './types.ts';
import type { tasks } from './worker.ts';
import { blockSize, checkPaths, type SimulatedLevels } from './simulate.ts';

/** About 20 ms of work for a daily model. */
const PATH_MONTHS_PER_BLOCK = 400_000;

/** `dates` are positions in the source's horizon: month k is k - 1, and `days[j]` is `months + j`. */
export async function simulateLevels(
  source: PathSource,
  paths: number,
  dates: number[],
  job: Job,
): Promise<SimulatedLevels> {
  checkPaths(source, paths);
  const dateCount = source.horizon.months + source.horizon.days.length;
  if (!dates.every((date) => Number.isInteger(date) && date >= 0 && date < dateCount)) {
    throw new RangeError('A date lies outside the horizon of the paths.');
  }
  const result: SimulatedLevels = { levels: dates.map(() => new Float64Array(paths)), capped: 0 };
  const workers = job.pool.tasks<typeof tasks>('simulation');
  const size = blockSize(source, PATH_MONTHS_PER_BLOCK);
  await runBlocks(
    job,
    Math.ceil(paths / size),
    (block) =>
      workers.levelsAt({ source, firstPath: block * size, count: Math.min(size, paths - block * size), dates }),
    ({ levels, capped }, block) => {
      levels.forEach((part, position) => result.levels[position].set(part, block * size));
      result.capped += capped;
    },
  );
  return result;
}
