// A source of paths whose shocks are shifted as shift.ts describes: each tier's slope, moment and quantile table.
import { exp, log } from '../math/elementary.ts';
import { shockDistribution } from '../models/shocks/index.ts';
import { contentKey } from './content-key.ts';
import { CELLS, cellStart, DRAWS, quantileTable, tableOf } from './quantile-table.ts';
import { NORMAL_SHOCKS, type Recipe, type ShiftTier, type ShockShape, type TablePart } from './recipe.ts';
import { blockMaker } from './simulate.ts';
import type { PathSource } from './types.ts';

/**
 * Added to the seed of shifted paths, and above any study's seed. Reusing the random numbers of the pilot run, which
 * chose the shift, would bias the figures.
 */
const SHIFTED_SEEDS = 2 ** 32;
/** Each tier's slope as a multiple of the base slope: roughly the tier's volatility over the long-run volatility. */
const TIER_SLOPES = [0.7, 1.05, 1.55, 2.4];
/**
 * A slope is refused where ln M(t) exceeds the normal's t^2 / 2 by more than this factor. The tails are then so heavy
 * that the shift piles probability on the most extreme shocks.
 */
const MOST_EXCESS_MOMENT = 1.2;
const PATHS_AT_ONCE = 256;

interface Shocks {
  shape: ShockShape;
  steps: number;
  /**
   * The thresholds between the tiers, as levels of the recursion. Absent where the variance does not follow the shocks.
   */
  tierLevels?: number[];
}

/** The distribution and the number of a path's shocks. Undefined where they cannot be shifted. */
export function shocksOf(recipe: Recipe): Shocks | undefined {
  if (recipe.kind === 'file') return undefined;
  const steps = Math.max(...recipe.steps);
  if (recipe.kind === 'monthly') {
    return Number.isInteger(steps) ? { shape: recipe.shocks ?? NORMAL_SHOCKS, steps } : undefined;
  }
  const [{ shocks, tierLevels }, another] = recipe.recursions;
  return another || shocks instanceof Float64Array ? undefined : { shape: shocks, steps, tierLevels };
}

/**
 * `total` is one tail's part of 2^32 M(t), by Simpson's rule on its cells. `farthest` approximates the shifted
 * distribution's most extreme quantile in that tail.
 */
function tailMoment({ coefficients }: TablePart, sign: number, slope: number): { total: number; farthest: number } {
  const shockAt = (cell: number, draw: number): number => {
    const x = sign * draw;
    const at = 4 * cell;
    return coefficients[at] + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
  };
  let farthest = shockAt(0, 1);
  // A table gives its farthest shock one draw and no more, however likely a shift would make it.
  let total = Math.min(exp(slope * farthest), 1);
  for (let cell = 0, from = 1, to; cell < CELLS; cell++, from = to) {
    to = cellStart(cell + 1);
    if (total < 1) farthest = shockAt(cell, to);
    const ends = exp(slope * shockAt(cell, from)) + exp(slope * shockAt(cell, to));
    total += ((to - from) * (ends + 4 * exp(slope * shockAt(cell, (from + to) / 2)))) / 6;
  }
  return { total, farthest };
}

/**
 * Undefined where the tails are too heavy for the slope. The table stops at a probability of 2^-32, so M(t) is finite.
 */
function tierOf(shape: ShockShape, slope: number): ShiftTier | undefined {
  const unshifted = shape.table ?? quantileTable(shape);
  const [lower, upper] = [tailMoment(unshifted[0], 1, slope), tailMoment(unshifted[1], -1, slope)];
  const moment = (lower.total + upper.total) / DRAWS;
  if (!(log(moment) <= (MOST_EXCESS_MOMENT * slope * slope) / 2)) return undefined;
  const distribution = shockDistribution(shape.kind, shape.parameters);
  const table = tableOf({
    density: (z) => (distribution.density(z) * exp(slope * z)) / moment,
    quantile: (probability) => (probability < 0.5 ? lower : upper).farthest,
  });
  return { slope, logMoment: log(moment), table };
}

const slopesOf = ({ steps, tierLevels }: Shocks, deviations: number): number[] =>
  (tierLevels ? TIER_SLOPES : [1]).map((share) => (share * deviations) / Math.sqrt(steps));

function withTiers(source: PathSource, { tierLevels }: Shocks, tiers: ShiftTier[], seedOffset: number): PathSource {
  const recipe = source.recipe as Exclude<Recipe, { kind: 'file' }>;
  const shift = { thresholds: tierLevels ?? TIER_SLOPES.slice(1).map(() => Infinity), tiers };
  return {
    ...source,
    // A path's tier is set at the start of each leg, so the paths depend on the dates.
    key: contentKey([source.key, recipe.steps, seedOffset, tiers.map(({ slope }) => slope)]),
    recipe: { ...recipe, seed: recipe.seed + seedOffset, shift },
  };
}

/**
 * Shifts the sum of a path's shocks by about `deviations` of its standard deviations. A tier whose slope is too steep
 * for the tails takes that of the tier below, or is not shifted if there is none.
 */
export function withShift(source: PathSource, deviations: number | undefined): PathSource {
  const shocks = deviations ? shocksOf(source.recipe) : undefined;
  if (!shocks) return source;
  let below: ShiftTier = { slope: 0, logMoment: 0 };
  const tiers = slopesOf(shocks, deviations!).map((slope) => (below = tierOf(shocks.shape, slope) ?? below));
  return withTiers(source, shocks, tiers, SHIFTED_SEEDS);
}

/**
 * The log likelihood ratio that each of the unshifted `paths` (rising numbers) would have under a shift of d
 * deviations. With ln M(t) taken as t^2 / 2 the ratio is a d - b d^2, and runs at d = 1 and d = -1 give a and b.
 */
export function logRatiosUnder(source: PathSource, paths: Uint32Array): (place: number, deviations: number) => number {
  const shocks = shocksOf(source.recipe)!;
  const [up, down] = [1, -1].map((deviations) => {
    const tiers = slopesOf(shocks, deviations).map((slope) => ({ slope, logMoment: (slope * slope) / 2 }));
    const make = blockMaker(withTiers(source, shocks, tiers, 0), PATHS_AT_ONCE, []);
    const logRatios = new Float64Array(paths.length);
    for (let from = 0; from < paths.length; from += PATHS_AT_ONCE) {
      logRatios.set(make(paths.subarray(from, from + PATHS_AT_ONCE)).logRatios!, from);
    }
    return logRatios;
  });
  return (place, d) => (d * (up[place] - down[place]) + d * d * (up[place] + down[place])) / 2;
}
