// The whole book on every path, and on more paths until a target is met.
import type { PathCache } from '../cache.ts';
import { type LossDistribution, plainLosses, relativeErrorOf } from './distribution.ts';
import { mostPaths, type Plan } from '../plan.ts';
import { type Projection, type ProjectionExtras, projectBook } from '../projection.ts';
import { type WorkMeter, workOfPath } from './work.ts';

/** Room for the error of the error, so that one more round is usually the last. */
const PATH_MARGIN = 1.2;

/** What a method of sampling is handed. */
export interface Sampler {
  meter: WorkMeter;
  cache?: PathCache;
  /** The confidence levels that will be read from so many paths. */
  levelsFor(paths: number): number[];
  /** What else to take from a plan's paths as they go by. `isProxy` says that the losses are not the book's. */
  extrasFor?(plan: Plan, isProxy: boolean): ProjectionExtras;
  /** Is shown each weighted round that falls short of the target. */
  onRound?(round: Round): void;
}

export interface Round {
  plan: Plan;
  projection: Projection;
  losses: LossDistribution;
}

/** The paths at which `error` would meet the target, as it falls with their square root. No more, if it does already. */
export function pathsForTarget({ request, paths }: Plan, error: number): number {
  const { targetError = Infinity } = request;
  if (error <= targetError) return paths;
  const excess = error / targetError;
  return Math.min(1000 * Math.ceil((PATH_MARGIN * paths * excess * excess) / 1000), mostPaths(request));
}

/** Goes on from `earlier`, which has fewer paths. `workAfter` is what is expected to follow. */
export async function plainRound(plan: Plan, sampler: Sampler, earlier?: Projection, workAfter = 0): Promise<Round> {
  const job = sampler.meter.next((plan.paths - (earlier?.losses.length ?? 0)) * workOfPath(plan), workAfter);
  const projection = await projectBook(plan, job, sampler.cache, { ...sampler.extrasFor?.(plan, false), earlier });
  return { plan, projection, losses: plainLosses(projection.losses, sampler.levelsFor(plan.paths)) };
}

export async function samplePlainly(plan: Plan, sampler: Sampler, earlier?: Projection): Promise<Round> {
  const { confidence, targetError } = plan.request;
  // Until a first round has shown how many paths a target needs, as many again are expected.
  const round = await plainRound(plan, sampler, earlier, targetError && !earlier ? plan.paths * workOfPath(plan) : 0);
  const paths = targetError ? pathsForTarget(plan, relativeErrorOf(round.losses, confidence)) : plan.paths;
  return paths === plan.paths ? round : samplePlainly({ ...plan, paths }, sampler, round.projection);
}
