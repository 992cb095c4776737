// Running a book in blocks: stopping one midway, and adding up their results.
import { type Job, runBlocks } from '../runtime/job.ts';
import { FLOW_FIELDS, TILE_PATHS } from './assembly/layout.ts';
import type { PackedBook } from './packed-book.ts';

/** Sums over paths: cash flows by month, and each policy's present value. */
export interface BookSums {
  flows: Float64Array;
  policyValues: Float64Array;
}

const BLOCK_STEPS = 4e8;
const FEWEST_BLOCKS = 12;

/**
 * The paths in a block: a power of two small enough to keep the block short, but at least a tile, since a policy's
 * schedule is computed once a tile. The size does not depend on the number of threads, so neither do the sums.
 */
export function blockPaths(book: PackedBook, paths: number): number {
  const fitting = Math.min(BLOCK_STEPS / book.stepsPerPath, paths / FEWEST_BLOCKS);
  return 2 ** (31 - Math.clz32(Math.min(Math.max(fitting, TILE_PATHS), 4096)));
}

export function addInto(totals: Float64Array, amounts: Float64Array, share = 1, offset = 0): void {
  for (let i = 0, n = amounts.length; i < n; i++) totals[offset + i] += share * amounts[i];
}

export function emptySums({ months, policyCount }: PackedBook): BookSums {
  return { flows: new Float64Array((months + 1) * FLOW_FIELDS), policyValues: new Float64Array(policyCount) };
}

export function addSums(totals: BookSums, amounts: BookSums, weight = 1): void {
  addInto(totals.flows, amounts.flows, weight);
  addInto(totals.policyValues, amounts.policyValues, weight);
}

/** Raised when the run has ended, so that a worker gives up in the middle of a block. */
export type StopFlag = Int32Array;

export function throwIfStopped(stop: StopFlag): void {
  if (Atomics.load(stop, 0) !== 0) throw new Error('The run was stopped.');
}

/**
 * `runBlocks` with a stop flag that is set on cancellation or error. It returns only after every block under way has
 * ended.
 */
export async function runStoppableBlocks<Result>(
  job: Job,
  count: number,
  run: (block: number, stop: StopFlag) => Promise<Result>,
  collect: (result: Result, block: number) => void,
): Promise<void> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const raise = (): void => void Atomics.store(stop, 0, 1);
  const underWay = new Set<Promise<Result>>();
  const start = (block: number): Promise<Result> => {
    const promise = run(block, stop).finally(() => underWay.delete(promise));
    underWay.add(promise);
    return promise;
  };
  job.signal?.addEventListener('abort', raise);
  try {
    await runBlocks(job, count, start, collect);
  } catch (error) {
    raise();
    await Promise.allSettled(underWay);
    job.signal?.throwIfAborted();
    throw error;
  } finally {
    job.signal?.removeEventListener('abort', raise);
  }
}
