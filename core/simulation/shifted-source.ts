// A source of paths whose shocks are shifted as shift.ts describes: its quantile table, and the moments that weights need.
import { exp, log } from '../math/elementary.ts';
import { shockDistribution } from '../models/shocks/index.ts';
import { contentKey } from './content-key.ts';
import { CELLS, cellStart, DRAWS, quantileTable, tableOf } from './quantile-table.ts';
import { NORMAL_SHOCKS, type Recipe, type ShockShape, type Shift, type TablePart } from './recipe.ts';
import type { PathSource } from './types.ts';

/** Past every study's seed. On the pilot's own random numbers, the choice of the shift would bias the figures. */
const SHIFTED_SEEDS = 2 ** 32;

/**
 * Where the variance follows the shocks, the worst paths have larger shocks as well as lower ones. This weight of a rise
 * leaves about the least error for a guarantee under GARCH fitted to the HSI. Any other would leave the figures unbiased too.
 */
const RISE_WEIGHT = 0.4;

/** The distribution and the number of a path's shocks. Nothing where they cannot be shifted. */
export function shocksOf(recipe: Recipe): { shape: ShockShape; steps: number } | undefined {
  if (recipe.kind === 'file') return undefined;
  const steps = Math.max(...recipe.steps);
  if (recipe.kind === 'monthly') {
    return Number.isInteger(steps) ? { shape: recipe.shocks ?? NORMAL_SHOCKS, steps } : undefined;
  }
  const [{ shocks }, another] = recipe.recursions;
  return another || shocks instanceof Float64Array ? undefined : { shape: shocks, steps };
}

/** One tail's part of M(t), in draws, by Simpson's rule on its cells; and where the shifted tail holds its first draw. */
function tailMoment(
  { coefficients }: TablePart,
  sign: number,
  tilt: (shock: number) => number,
): { total: number; farthest: number } {
  const shockAt = (cell: number, draw: number): number => {
    const [x, at] = [sign * draw, 4 * cell];
    return coefficients[at] + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
  };
  let farthest = shockAt(0, 1);
  let total = tilt(farthest);
  for (let cell = 0; cell < CELLS; cell++) {
    const [from, to] = [cellStart(cell), cellStart(cell + 1)];
    if (total < 1) farthest = shockAt(cell, to);
    const sum = tilt(shockAt(cell, from)) + 4 * tilt(shockAt(cell, (from + to) / 2)) + tilt(shockAt(cell, to));
    total += ((to - from) * sum) / 6;
  }
  return { total, farthest };
}

/** The table stops at a probability of 2^-32, so M(t) is finite even for Student's t. */
function shiftFor(shape: ShockShape, steps: number, deviations: number, riseWeight: number): Shift {
  const unshifted = shape.table ?? quantileTable(shape);
  if (deviations === 0) {
    return { slope: 0, logMoment: 0, centredLogMoment: 0, riseWeight, tables: [unshifted, unshifted] };
  }
  const meanOf = (value: (shock: number) => number): { mean: number; farthest: number[] } => {
    const tails = [tailMoment(unshifted[0], 1, value), tailMoment(unshifted[1], -1, value)];
    return { mean: (tails[0].total + tails[1].total) / DRAWS, farthest: tails.map(({ farthest }) => farthest) };
  };
  const counted = (shock: number): number => Math.min(shock, riseWeight * shock);
  const { mean } = meanOf(counted);
  const variance = meanOf((shock) => counted(shock) * counted(shock)).mean - mean * mean;
  const slope = deviations / Math.sqrt(steps * variance);
  const tilt = (shock: number): number => exp(slope * counted(shock));
  const { mean: moment, farthest } = meanOf(tilt);
  const distribution = shockDistribution(shape.kind, shape.parameters);
  const shifted = tableOf({
    density: (z) => (distribution.density(z) * tilt(z)) / moment,
    quantile: (probability) => farthest[probability < 0.5 ? 0 : 1],
  });
  const logMoment = steps * log(moment);
  const centredLogMoment = logMoment - steps * slope * mean;
  return { slope, logMoment, centredLogMoment, riseWeight, tables: [unshifted, shifted] };
}

/** `deviations` is the shift of a path's total S, in its standard deviations. At 0 the totals are only recorded. */
export function withShift(source: PathSource, deviations: number | undefined): PathSource {
  const { recipe } = source;
  const shocks = deviations === undefined ? undefined : shocksOf(recipe);
  if (!shocks || recipe.kind === 'file') return source;
  // Assets read the plain sums of the shocks, and the kernel keeps only one kind.
  const favoursFalls = recipe.kind === 'recursive' && !recipe.assets && deviations! <= 0;
  return {
    ...source,
    key: contentKey([source.key, shocks.steps, deviations]),
    recipe: {
      ...recipe,
      seed: recipe.seed + (deviations ? SHIFTED_SEEDS : 0),
      shift: shiftFor(shocks.shape, shocks.steps, deviations!, favoursFalls ? RISE_WEIGHT : 1),
    },
  };
}
