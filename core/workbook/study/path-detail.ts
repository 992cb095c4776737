// Recomputes per-path detail that a valuation does not keep. `valuation` is the result of `valueBook` for the same
// request.
import type { Job } from '../../runtime/job.ts';
import { runStoppableBlocks } from '../../reserving/blocks.ts';
import type { PathCache } from '../../reserving/cache.ts';
import { planOf } from '../../reserving/plan.ts';
import { projectBook } from '../../reserving/projection.ts';
import { pathNumberAt, samePaths } from '../../reserving/sampling/valued-paths.ts';
import type { BookValuation, Valuation } from '../../reserving/types.ts';
import type { tasks } from '../../reserving/worker.ts';

/**
 * Each policy's part of `valuation.losses[place]`. Under greatest deficiency, each is taken up to the month in which
 * the book's deficiency peaks.
 */
export async function policyLossesOn(
  request: Valuation,
  valuation: BookValuation,
  place: number,
  job: Job,
): Promise<Float64Array> {
  const { source, book } = planOf(samePaths(request, valuation.summary.paths, valuation.sample));
  const task = { book, supply: { source }, paths: Uint32Array.of(pathNumberAt(valuation, place)) };
  const peakMonths = valuation.workings.peakMonths?.slice(place, place + 1);
  const losses = new Float64Array(book.policyCount);
  await runStoppableBlocks(
    job,
    1,
    (_, stop) => job.pool.tasks<typeof tasks>('reserving').projectChosen({ ...task, peakMonths, stop }),
    ({ policyValues }) => losses.set(policyValues),
  );
  return losses;
}

/** For every path, the first index at the longest term over today's level. */
export async function finalIndexFactors(
  request: Valuation,
  { summary, sample }: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<Float64Array> {
  return (await projectBook(planOf(samePaths(request, summary.paths, sample)), job, cache)).finalLevels;
}
