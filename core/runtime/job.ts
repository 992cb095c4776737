// Runs a long computation as numbered blocks of work. Workers load this file too, so it imports only a type from the
// pool.
import type { WorkerPool } from './pool.ts';

/** What every long computation is handed. */
export interface Job {
  pool: WorkerPool;
  signal?: AbortSignal;
  /**
   * `fraction` runs from 0 to 1. `secondsLeft` is passed where the computation has a better estimate than extrapolating
   * the fraction.
   */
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

/** The job for a sub-task, whose progress from 0 to 1 is reported as `from` to `to` of the whole. */
export function partOf(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: (fraction) => job.onProgress?.(from + fraction * (to - from)) };
}
