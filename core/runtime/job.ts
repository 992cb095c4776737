// A long computation and its blocks. Workers load this file too, so it takes only a type from the pool.
import type { WorkerPool } from './pool.ts';

/** What every long computation is handed. */
export interface Job {
  pool: WorkerPool;
  signal?: AbortSignal;
  /** The share done, from 0 to 1, and the time left where the computation can tell it better than that share does. */
  onProgress?: (fraction: number, secondsLeft?: number) => void;
}

/**
 * Runs blocks 0 to count - 1, one per thread at a time, and hands each result to `collect` in block order, so that sums
 * do not depend on the number of threads. Cancelling takes effect between blocks: keep them well under a second.
 */
export async function runBlocks<Result>(
  job: Job,
  count: number,
  run: (block: number) => Promise<Result>,
  collect: (result: Result, block: number) => void,
): Promise<void> {
  const underWay: Promise<Result>[] = [];
  let started = 0;
  for (let block = 0; block < count; block++) {
    job.signal?.throwIfAborted();
    while (started < count && underWay.length < job.pool.blocksUnderWay) {
      const promise = run(started++);
      promise.catch(() => {
        // The error is thrown when this block is collected, unless an earlier one has ended the run.
      });
      underWay.push(promise);
    }
    collect(await underWay.shift()!, block);
    job.onProgress?.((block + 1) / count);
  }
  job.signal?.throwIfAborted();
}

/** The same job, for a part that takes up the stretch of its progress from `from` to `to`. */
export function partOf(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: (fraction) => job.onProgress?.(from + fraction * (to - from)) };
}
