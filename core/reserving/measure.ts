// A book's reserves alone, for the analyses that value it many times.
import type { Job } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import type { PathCache } from './cache.ts';
import type { LossDistribution } from './sampling/distribution.ts';
import { planOf } from './plan.ts';
import { proxyFor, sampleAgain, sampleByProxy } from './sampling/by-proxy.ts';
import { type Round, type Sampler, samplePlainly } from './sampling/plain.ts';
import { reservesOf } from './tail.ts';
import type { EarlyEstimate, PathSample, Valuation } from './types.ts';
import { WorkMeter } from './sampling/work.ts';

/** `finalLevels` has one for each of the paths. */
export function estimateOf(request: Valuation, losses: LossDistribution, finalLevels: Float64Array): EarlyEstimate {
  const reserves = reservesOf(losses, finalLevels, request.confidence, request.indexLevel);
  return { paths: finalLevels.length, meanLoss: losses.mean(), reserves };
}

/** Projects the book by the request's method of sampling, on as many paths as its target needs. */
export async function sampleBook(request: Valuation, sampler: Sampler): Promise<Round> {
  const { targetError, sample, sampling } = request;
  if (targetError !== undefined && !(targetError > 0)) {
    throw new InputError('Give a target sampling error above 0%.', { field: 'projection.targetError' });
  }
  const plan = planOf(request);
  if (sample) return sampleAgain(plan, sample, sampler);
  const proxy = sampling === 'efficient' ? proxyFor(plan) : undefined;
  return proxy ? sampleByProxy(plan, proxy, sampler) : samplePlainly(plan, sampler);
}

/** The reserves alone, without the charts. The warnings are those about the paths. */
export async function measureBook(
  request: Valuation,
  job: Job,
  cache?: PathCache,
): Promise<EarlyEstimate & { sample?: PathSample; warnings: Warning[] }> {
  const sampler = { meter: new WorkMeter(job), cache, levelsFor: () => request.confidence };
  const { plan, projection, losses } = await sampleBook(request, sampler);
  const warnings = [...plan.source.summary.warnings, ...cappedWarning(projection.capped, plan.paths)];
  job.onProgress?.(1);
  return { ...estimateOf(request, losses, projection.finalLevels), sample: projection.sampled?.sample, warnings };
}
