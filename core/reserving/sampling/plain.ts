// The whole book on every path, and on more paths until a target is met.
import type { PathCache } from '../cache.ts';
import { type LossDistribution, plainLosses, relativeErrorOf } from './distribution.ts';
import { mostPaths, type Plan } from '../plan.ts';
import { type Projection, type ProjectionExtras, projectBook } from '../projection.ts';
import { type WorkMeter, workOfPath } from './work.ts';

/** A margin for noise in the estimated error, so that one more round is usually enough. */
const PATH_MARGIN = 1.2;

/** What a method of sampling is handed. */
export interface Sampler {
  meter: WorkMeter;
  cache?: PathCache;
  /** The confidence levels that will be read from so many paths. */
  levelsFor(paths: number): number[];
  /**
   * What else to collect while a plan's paths are projected. `isProxy` says that the losses are the proxy's, not the
   * book's.
   */
  extrasFor?(plan: Plan, isProxy: boolean): ProjectionExtras;
  /** Called with each weighted round that misses the target error. */
  onRound?(round: Round): void;
}

export interface Round {
  plan: Plan;
  projection: Projection;
  losses: LossDistribution;
}

/**
 * The paths needed to meet the target, given that `error` falls as 1 / sqrt(paths). The plan's own number if the target
 * is met.
 */
export function pathsForTarget({ request, paths }: Plan, error: number): number {
  const { targetError = Infinity } = request;
  if (error <= targetError) return paths;
  const excess = error / targetError;
  return Math.min(1000 * Math.ceil((PATH_MARGIN * paths * excess * excess) / 1000), mostPaths(request));
}

/**
 * Continues from `earlier`, which has fewer paths. `workAfter` is the work expected after this round, for the progress
 * report.
 */
export async function plainRound(plan: Plan, sampler: Sampler, earlier?: Projection, workAfter = 0): Promise<Round> {
  const job = sampler.meter.next((plan.paths - (earlier?.losses.length ?? 0)) * workOfPath(plan), workAfter);
  const projection = await projectBook(plan, job, sampler.cache, { ...sampler.extrasFor?.(plan, false), earlier });
  return { plan, projection, losses: plainLosses(projection.losses, sampler.levelsFor(plan.paths)) };
}

export async function samplePlainly(plan: Plan, sampler: Sampler, earlier?: Projection): Promise<Round> {
  const { confidence, targetError } = plan.request;
  // For the progress report, a first round towards a target is assumed to be half of the work.
  const round = await plainRound(plan, sampler, earlier, targetError && !earlier ? plan.paths * workOfPath(plan) : 0);
  const paths = targetError ? pathsForTarget(plan, relativeErrorOf(round.losses, confidence)) : plan.paths;
  return paths === plan.paths ? round : samplePlainly({ ...plan, paths }, sampler, round.projection);
}
