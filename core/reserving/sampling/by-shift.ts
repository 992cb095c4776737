// Importance sampling (see simulation/shift.ts), for a small book, where simulating the index takes most of the time. A
// plain pilot run chooses the size and direction of the shift. The paths are weighted, so a poor choice costs accuracy
// but cannot bias a figure.
import { mixtureWeight, SHIFT_PERIOD, shiftOf } from '../../simulation/shift.ts';
import { logRatiosUnder, shocksOf, withShift } from '../../simulation/shifted-source.ts';
import { addSums } from '../blocks.ts';
import { isRiskNeutral, type Plan } from '../plan.ts';
import { type Projection, projectBook } from '../projection.ts';
import { pathsNeeded, tailCount } from '../tail.ts';
import { relativeErrorOf } from './distribution.ts';
import { pathsForTarget, plainRound, type Round, type Sampler } from './plain.ts';
import { weightedLosses } from './weighted.ts';
import { workOfPath } from './work.ts';

/** The same as the fan's paths, so that the pilot supplies the fan. */
const PILOT_PATHS = 10_000;
/** The candidate shifts, in standard deviations of the sum of a path's shocks. */
const SHIFTS = [0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5].flatMap((size) => [size, -size]);
/** Weighted paths cost more to add up, so a shift must cut the variance by more than this factor. */
const LEAST_GAIN = 2;
/**
 * The limit on sum(w^3) / sum(w)^2 over the pilot's tail. Above it, some tail paths lie against the direction of the
 * shift: they would be rarely drawn and heavily weighted, which makes the estimated standard error unreliable.
 */
const MOST_UNEVENNESS = 0.25;

/**
 * The first shifted round takes this share of the paths that the pilot predicts. The prediction is rough, and a short
 * round corrects it cheaply.
 */
const FIRST_ROUND_SHARE = 0.125;

const pilotPaths = ({ request }: Plan): number => Math.max(PILOT_PATHS, pathsNeeded(Math.max(...request.confidence)));
const inWholePeriods = (paths: number): number => SHIFT_PERIOD * Math.ceil(paths / SHIFT_PERIOD);

/** Risk-neutral paths are used to estimate a mean, which a shift towards the tail does not help. */
export const canShift = ({ request, source }: Plan): boolean => !isRiskNeutral(request) && !!shocksOf(source.recipe);

/** A short run would not repay its pilot. */
export function mayShift(plan: Plan): boolean {
  return canShift(plan) && (plan.request.targetError !== undefined || plan.paths > 2 * pilotPaths(plan));
}

/**
 * For each shift, the largest relative standard error of a CTE expected on as many paths as the pilot's. Infinity where
 * the weights would be too uneven.
 */
function expectedErrors({ plan, projection, losses }: Round, shifts: number[]): number[] {
  const tails = plan.request.confidence.map((confidence) => ({
    count: tailCount(plan.paths, confidence),
    paths: losses.worstPaths(confidence),
    cte: Math.abs(losses.tailMean(confidence).value),
  }));
  const worst = losses.worstPaths(Math.min(...plan.request.confidence)).toSorted();
  const places = new Map(Array.from(worst, (path, place) => [path, place]));
  const logRatioOf = logRatiosUnder(plan.source, worst);
  return shifts.map((deviations) => {
    const errors = tails.map(({ count, paths, cte }) => {
      let [total, squares, weights, cubes] = [0, 0, 0, 0];
      for (const path of paths) {
        const excess = projection.losses[path] - projection.losses[paths[count]];
        if (excess === 0) break;
        const weight = mixtureWeight(logRatioOf(places.get(path)!, deviations));
        total += excess;
        squares += excess * excess * weight;
        weights += weight;
        cubes += weight * weight * weight;
      }
      if (deviations !== 0 && cubes > MOST_UNEVENNESS * weights * weights) return Infinity;
      return squares && Math.sqrt(Math.max(squares - (total * total) / plan.paths, 0)) / count / cte;
    });
    return Math.max(...errors);
  });
}

/**
 * The plan on shifted paths, and its expected error on as many paths as the pilot's. Undefined where no shift gains
 * enough.
 */
function chooseShift(plan: Plan, pilot: Round): { plan: Plan; error: number } | undefined {
  const [unshifted, ...errors] = expectedErrors(pilot, [0, ...SHIFTS]);
  const gainful = [...SHIFTS.keys()].filter(
    (place) => LEAST_GAIN * errors[place] * errors[place] < unshifted * unshifted,
  );
  for (const place of gainful.sort((a, b) => errors[a] - errors[b])) {
    const [shift, error] = [SHIFTS[place], errors[place]];
    const source = withShift(plan.source, shift);
    // Under heavy tails a tier can fall back to the slope of the one below. Reject the shift if either of the two
    // lowest tiers lacks a slope of its own.
    const [calm, usual] = shiftOf(source)!.tiers;
    if (!calm.table || calm === usual) continue;
    return { plan: { ...plan, source, request: { ...plan.request, shift } }, error };
  }
  return undefined;
}

/**
 * Each weight w becomes w (1 + k w), with k such that the weights add up to the number of paths. The tail's small
 * weights hardly change.
 */
function roundOf(plan: Plan, projection: Projection): Round {
  const { weights, claims, bySquares } = projection.weighted!;
  const { paths } = plan;
  let [total, squares] = [0, 0];
  for (let path = 0; path < paths; path++) {
    total += weights[path];
    squares += weights[path] * weights[path];
  }
  const k = (paths - total) / squares;
  const sample = { paths: new Uint32Array(paths), weights: new Float64Array(paths), shift: plan.request.shift };
  for (let path = 0; path < paths; path++) {
    sample.paths[path] = path;
    sample.weights[path] = weights[path] * (1 + k * weights[path]);
  }
  const sums = { flows: projection.flows.slice(), policyValues: projection.policyValues.slice() };
  addSums(sums, bySquares, k);
  const losses = weightedLosses(projection.losses, sample, paths);
  return { plan, projection: { ...projection, ...sums, sampled: { sample, claims } }, losses };
}

/** On the paths that the request's shift gives, and on more of them until any target is met. */
export async function sampleShifted(first: Plan, sampler: Sampler): Promise<Round> {
  let projection: Projection | undefined;
  for (let plan = { ...first, paths: inWholePeriods(first.paths) }; ;) {
    const job = sampler.meter.next((plan.paths - (projection?.losses.length ?? 0)) * workOfPath(plan));
    projection = await projectBook(plan, job, sampler.cache, { earlier: projection });
    const round = roundOf(plan, projection);
    const paths = pathsForTarget(plan, relativeErrorOf(round.losses, plan.request.confidence));
    if (paths === plan.paths) return round;
    sampler.onRound?.(round);
    plan = { ...plan, paths };
  }
}

export async function sampleByShift(plan: Plan, sampler: Sampler): Promise<Round> {
  const { request } = plan;
  const trial = { ...plan, paths: pilotPaths(plan) };
  const after = Math.max(plan.paths - trial.paths, trial.paths) * workOfPath(plan);
  const pilot = await plainRound(trial, sampler, undefined, after);
  for (let round = pilot; ;) {
    const paths = Math.max(plan.paths, pathsForTarget(round.plan, relativeErrorOf(round.losses, request.confidence)));
    if (paths <= round.plan.paths) return round;
    const fewest = 2 * trial.paths + 1;
    const chosen = paths >= fewest && chooseShift(plan, pilot);
    if (chosen) {
      const expected = pathsForTarget(trial, chosen.error);
      const shifted = Math.max(plan.paths, Math.ceil(FIRST_ROUND_SHARE * expected), fewest);
      return sampleShifted({ ...chosen.plan, paths: shifted }, sampler);
    }
    round = await plainRound({ ...trial, paths }, sampler, round.projection);
  }
}
