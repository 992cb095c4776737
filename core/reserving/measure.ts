// A book's reserves alone, for the analyses that value it many times.
import type { Job } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { shiftOf } from '../simulation/shift.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import type { PathCache } from './cache.ts';
import type { LossDistribution } from './sampling/distribution.ts';
import { planOf } from './plan.ts';
import type { Projection } from './projection.ts';
import { mayShift, sampleByShift, sampleShifted } from './sampling/by-shift.ts';
import { proxyFor, sampleAgain, sampleByProxy } from './sampling/by-proxy.ts';
import { type Round, type Sampler, samplePlainly } from './sampling/plain.ts';
import { negated } from './selection.ts';
import { weightedLosses } from './sampling/weighted.ts';
import { fallsOf, reservesOf } from './tail.ts';
import type { EarlyEstimate, PathSample, Valuation } from './types.ts';
import { WorkMeter } from './sampling/work.ts';

export function estimateOf(
  { confidence, indexLevel }: Valuation,
  losses: LossDistribution,
  { finalLevels, sampled }: Pick<Projection, 'finalLevels' | 'sampled'>,
): EarlyEstimate {
  const paths = finalLevels.length;
  const falls = sampled?.sample.shift
    ? weightedLosses(negated(finalLevels), sampled.sample, paths)
    : fallsOf(finalLevels, confidence);
  return { paths, meanLoss: losses.mean(), reserves: reservesOf(losses, falls, confidence, indexLevel) };
}

/** Projects the book by the request's method of sampling, on as many paths as its target needs. */
export async function sampleBook(request: Valuation, sampler: Sampler): Promise<Round> {
  const { targetError, sample, sampling } = request;
  if (targetError !== undefined && !(targetError > 0)) {
    throw new InputError('Give a target sampling error above 0%.', { field: 'projection.targetError' });
  }
  const plan = planOf(request);
  if (sample) return sampleAgain(plan, sample, sampler);
  if (shiftOf(plan.source)) return sampleShifted(plan, sampler);
  if (sampling !== 'efficient') return samplePlainly(plan, sampler);
  const proxy = proxyFor(plan);
  if (proxy) return sampleByProxy(plan, proxy, sampler);
  return mayShift(plan) ? sampleByShift(plan, sampler) : samplePlainly(plan, sampler);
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
  return { ...estimateOf(request, losses, projection), sample: projection.sampled?.sample, warnings };
}
