// Importance sampling. On most paths the first index's shocks are drawn from f(z) exp(t z) / M(t) in place of f(z), which
// shifts their mean by about t. Over n steps, such a path is exp(t S - n ln M) times as likely, where S sums its shocks.
import { exp, log } from '../math/elementary.ts';
import { shockDistribution } from '../models/shocks/index.ts';
import { contentKey } from './content-key.ts';
import { CELLS, cellStart, DRAWS, quantileTable, tableOf } from './quantile-table.ts';
import { NORMAL_SHOCKS, type Recipe, type ShockShape, type Shift, type TablePart } from './recipe.ts';
import type { PathSource } from './types.ts';

/** In every run of this many paths, the first so many are not shifted. That caps the weights, whatever the shift. */
export const SHIFT_PERIOD = 1000;
const UNSHIFTED_PATHS = 128;
const UNSHIFTED_SHARE = UNSHIFTED_PATHS / SHIFT_PERIOD;
/** Past every study's seed. On the pilot's own random numbers, the choice of the shift would bias the figures. */
const SHIFTED_SEEDS = 2 ** 32;

export const isShifted = (path: number): boolean => path % SHIFT_PERIOD >= UNSHIFTED_PATHS;

/** A path's likelihood under the model, over that under the mixture of shifted and unshifted paths. */
export function mixtureWeight({ slope, logMoment }: Pick<Shift, 'slope' | 'logMoment'>, shockTotal: number): number {
  return 1 / (UNSHIFTED_SHARE + (1 - UNSHIFTED_SHARE) * exp(slope * shockTotal - logMoment));
}

export const shiftOf = ({ recipe }: PathSource): Shift | undefined =>
  recipe.kind === 'file' ? undefined : recipe.shift;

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
function tailMoment({ coefficients }: TablePart, sign: number, slope: number): { total: number; farthest: number } {
  const shockAt = (cell: number, draw: number): number => {
    const [x, at] = [sign * draw, 4 * cell];
    return coefficients[at] + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
  };
  let farthest = shockAt(0, 1);
  let total = exp(slope * farthest);
  for (let cell = 0; cell < CELLS; cell++) {
    const [from, to] = [cellStart(cell), cellStart(cell + 1)];
    const [first, middle, last] = [from, (from + to) / 2, to].map((draw) => exp(slope * shockAt(cell, draw)));
    if (total < 1) farthest = shockAt(cell, to);
    total += ((to - from) * (first + 4 * middle + last)) / 6;
  }
  return { total, farthest };
}

/** The table stops at a probability of 2^-32, so M(t) is finite even for Student's t. */
function shiftFor(shape: ShockShape, steps: number, deviations: number): Shift {
  const unshifted = shape.table ?? quantileTable(shape);
  if (deviations === 0) return { slope: 0, logMoment: 0, tables: [unshifted, unshifted] };
  const slope = deviations / Math.sqrt(steps);
  const [lower, upper] = [tailMoment(unshifted[0], 1, slope), tailMoment(unshifted[1], -1, slope)];
  const moment = (lower.total + upper.total) / DRAWS;
  const distribution = shockDistribution(shape.kind, shape.parameters);
  const shifted = tableOf({
    density: (z) => (distribution.density(z) * exp(slope * z)) / moment,
    quantile: (probability) => (probability < 0.5 ? lower : upper).farthest,
  });
  return { slope, logMoment: steps * log(moment), tables: [unshifted, shifted] };
}

/** `deviations` is the shift of the sum of a path's shocks, in its standard deviations. At 0 the sums are only noted. */
export function withShift(source: PathSource, deviations: number | undefined): PathSource {
  const { recipe } = source;
  const shocks = deviations === undefined ? undefined : shocksOf(recipe);
  if (!shocks || recipe.kind === 'file') return source;
  return {
    ...source,
    key: contentKey([source.key, shocks.steps, deviations]),
    recipe: {
      ...recipe,
      seed: recipe.seed + (deviations ? SHIFTED_SEEDS : 0),
      shift: shiftFor(shocks.shape, shocks.steps, deviations!),
    },
  };
}
