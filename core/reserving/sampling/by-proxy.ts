// Two-phase sampling: a proxy book ranks all the paths, and the whole book is valued on a weighted sample of them.
// A poor proxy costs time, as the sample grows until it is accurate, but it cannot bias a figure.
import { packBook } from '../book.ts';
import { plainLosses, relativeErrorOf } from './distribution.ts';
import type { Plan } from '../plan.ts';
import { type Projection, projectBook } from '../projection.ts';
import type { PathSample, Policy } from '../types.ts';
import { workOfPath } from './work.ts';
import { canShift } from './by-shift.ts';
import { pathsForTarget, plainRound, type Round, type Sampler } from './plain.ts';
import { representativePolicies } from './proxy.ts';
import { SampleValuer } from './sample-valuer.ts';
import { bandsOf, cellCount, pickPaths, rankPaths } from './strata.ts';
import { weightedLosses } from './weighted.ts';

/**
 * Picking a sample may add this share to the variance of each CTE, so its standard error is at most 1.22 times that on
 * all the paths.
 */
const MOST_ADDED_VARIANCE = 0.5;
/** The book's relative error is expected to be at most this many times the proxy's. */
const ERROR_OVER_PROXY = 1.15;
/**
 * The paths grow by at most this factor before the proxy's error is estimated again, since one extreme path among a few
 * can overstate it.
 */
const MOST_GROWTH = 4;
/** The relative cost of a sampled path, allowing for part-filled tiles and for allocating the reserve to policies. */
const SAMPLED_PATH_COST = 1.5;
/**
 * Paths are added on the proxy's error alone while running the proxy on them costs under this many valuations of the
 * sample.
 */
const MOST_UNCHECKED_PROXY_WORK = 4;
/** Plain sampling is used where the proxy method would take more than this share of its work. */
const MOST_WORK = 0.6;
/**
 * Roughly the share of plain sampling's work that shifted shocks need. Where a shift is possible, the proxy must cost
 * less.
 */
const WORK_OF_SHIFTING = 1 / 3;

function proxyPlan(plan: Plan, policies: Policy[]): Plan {
  const { request, source } = plan;
  const proxy = { ...request, policies };
  return { ...plan, request: proxy, book: packBook(proxy, source) };
}

function sampleWork(plan: Plan): number {
  return SAMPLED_PATH_COST * cellCount(bandsOf(plan.paths, plan.request.confidence), 0) * workOfPath(plan);
}

/**
 * Values the book on a sample, halving the cells until it is accurate enough. Undefined if it would need most of the
 * paths.
 */
async function valueSample(plan: Plan, ofProxy: Projection, { meter, cache }: Sampler): Promise<Round | undefined> {
  const { paths, request } = plan;
  const bands = bandsOf(paths, request.confidence);
  const ranked = rankPaths(ofProxy);
  const valuer = new SampleValuer(plan, cache);
  for (let halvings = 0; cellCount(bands, halvings) <= MOST_WORK * paths;) {
    const sample = pickPaths(ranked, bands, halvings);
    const work = SAMPLED_PATH_COST * (sample.paths.length - valuer.valuedPaths) * workOfPath(plan);
    const outcomes = await valuer.value(sample, meter.next(work));
    const losses = weightedLosses(outcomes.losses, sample, paths);
    let excess = Math.max(...request.confidence.map(losses.addedVariance)) / MOST_ADDED_VARIANCE;
    if (excess <= 1) return { plan, projection: { ...ofProxy, ...outcomes }, losses };
    // The estimate is rough while the sample is small, so it grows fourfold at most before it is judged again.
    for (let step = 0; step < 2 && excess > 1; step++, excess /= 2) halvings++;
  }
  return undefined;
}

/**
 * The proxy book's plan. Undefined where the book is too small to gain from one, or would gain more from shifted
 * shocks.
 */
export function proxyFor(plan: Plan): Plan | undefined {
  const policies = representativePolicies(plan.request);
  if (policies.length === plan.request.policies.length) return undefined;
  const proxy = proxyPlan(plan, policies);
  const mostWork = canShift(plan) ? WORK_OF_SHIFTING : MOST_WORK;
  return workOfPath(proxy) < mostWork * workOfPath(plan) ? proxy : undefined;
}

/** The result depends on the last number of paths alone, and not on the rounds that led to it. */
export async function sampleByProxy(first: Plan, proxy: Plan, sampler: Sampler): Promise<Round> {
  const { confidence, targetError } = first.request;
  const pathWork = workOfPath(proxy);
  let ofProxy: Projection | undefined;
  let isChecked = false;
  for (let plan = first; ;) {
    const { paths } = plan;
    const isWorthIt = paths * pathWork + sampleWork(plan) <= MOST_WORK * paths * workOfPath(plan);
    if (!isWorthIt && !targetError) return plainRound(plan, sampler);
    const job = sampler.meter.next((paths - (ofProxy?.losses.length ?? 0)) * pathWork, sampleWork(plan));
    const extras = { ...sampler.extrasFor?.(plan, true), earlier: ofProxy };
    ofProxy = await projectBook({ ...proxy, paths }, job, sampler.cache, extras);
    if (targetError && !isChecked) {
      const error = ERROR_OVER_PROXY * relativeErrorOf(plainLosses(ofProxy.losses, confidence), confidence);
      const wanted = Math.min(pathsForTarget(plan, error), MOST_GROWTH * paths);
      if (wanted > paths && wanted * pathWork < MOST_UNCHECKED_PROXY_WORK * sampleWork(plan)) {
        plan = { ...plan, paths: wanted };
        continue;
      }
    }
    const round = (isWorthIt && (await valueSample(plan, ofProxy, sampler))) || (await plainRound(plan, sampler));
    const wanted = pathsForTarget(plan, relativeErrorOf(round.losses, confidence));
    if (wanted === paths) return round;
    sampler.onRound?.(round);
    [plan, isChecked] = [{ ...plan, paths: wanted }, true];
  }
}

/**
 * The book on the sample of an earlier run. One policy is also projected on all the paths, only to collect the index
 * levels.
 */
export async function sampleAgain(plan: Plan, sample: PathSample, sampler: Sampler): Promise<Round> {
  const { meter, cache } = sampler;
  const carrier = proxyPlan(plan, plan.request.policies.slice(0, 1));
  const work = sample.paths.length * workOfPath(plan);
  const job = meter.next(plan.paths * workOfPath(carrier), work);
  const ofAll = await projectBook(carrier, job, cache, sampler.extrasFor?.(plan, true));
  const outcomes = await new SampleValuer(plan, cache).value(sample, meter.next(work));
  return { plan, projection: { ...ofAll, ...outcomes }, losses: weightedLosses(outcomes.losses, sample, plan.paths) };
}
