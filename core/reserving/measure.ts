// A book's reserves alone, for the analyses that value it many times.
import { type Job, partOf } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import type { PathCache } from './cache.ts';
import { mostPaths, type Plan, planOf } from './plan.ts';
import { type Projection, projectBook } from './projection.ts';
import { meanEstimate, rankTail, reservesOf, tailMean } from './tail.ts';
import type { EarlyEstimate, Valuation } from './types.ts';

/** Room for the error of the error, so that one more round is usually the last. */
const PATH_MARGIN = 1.2;

/** From the first `paths` paths of a projection. */
export function estimateOf(request: Valuation, projection: Projection, paths: number): EarlyEstimate {
  const losses = projection.losses.subarray(0, paths);
  const finalLevels = projection.finalLevels.subarray(0, paths);
  const { confidence, indexLevel } = request;
  const reserves = reservesOf(rankTail(losses, confidence), finalLevels, confidence, indexLevel);
  return { paths, meanLoss: meanEstimate(losses), reserves };
}

/** The largest standard error of a CTE over its size before any floor. A tail of zeros has no error. */
export function relativeErrorOf(ranked: Float64Array, paths: number, confidences: number[]): number {
  const errors = confidences.map((confidence) => {
    const { value, standardError } = tailMean(ranked, paths, confidence);
    return standardError === 0 ? 0 : standardError / (Math.abs(value) || standardError);
  });
  return Math.max(...errors);
}

/**
 * Runs `round` on the request's paths and, until its target error is met, on more. Each round starts from the first
 * path, so the last one has the same bits as a plain run of its size.
 */
export async function untilPrecise<Round extends { projection: Projection }>(
  request: Valuation,
  job: Job,
  round: (plan: Plan, job: Job) => Promise<Round>,
): Promise<Round & { plan: Plan }> {
  const { targetError, confidence } = request;
  if (targetError !== undefined && !(targetError > 0)) {
    throw new InputError('Give a target sampling error above 0%.', { field: 'projection.targetError' });
  }
  let plan = planOf(request);
  if (targetError === undefined) return { ...(await round(plan, job)), plan };
  for (let from = 0, to = 0.2; ; from = to, to += 0.9 * (1 - to)) {
    const result = await round(plan, partOf(job, from, to));
    const error = relativeErrorOf(rankTail(result.projection.losses, confidence), plan.paths, confidence);
    if (error <= targetError || plan.paths === mostPaths(request)) {
      job.onProgress?.(1);
      return { ...result, plan };
    }
    // The error falls with the square root of the number of paths.
    const wanted = 1000 * Math.ceil((PATH_MARGIN * plan.paths * (error / targetError) ** 2) / 1000);
    plan = { ...plan, paths: Math.min(wanted, mostPaths(request)) };
  }
}

/** The reserves alone, without the charts. The warnings are those about the paths. */
export async function measureBook(
  request: Valuation,
  job: Job,
  cache?: PathCache,
): Promise<EarlyEstimate & { warnings: Warning[] }> {
  const { plan, projection } = await untilPrecise(request, job, async (plan, part) => ({
    projection: await projectBook(plan, part, cache),
  }));
  const warnings = [...plan.source.summary.warnings, ...cappedWarning(projection.capped, plan.paths)];
  return { ...estimateOf(request, projection, plan.paths), warnings };
}
