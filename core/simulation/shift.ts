// Importance sampling by exponential tilting, called a shift. On most paths each of the first index's shocks is drawn
// from f(z) exp(t z) / M(t) in place of f(z), where M is the moment generating function. That shifts its mean by about
// t.
// A shock moves the index most when the variance is high, so the variance is divided into four ranges, called tiers,
// with a larger slope t in each higher one. A path's tier is set at the start of each leg.
// The path's log likelihood ratio, shifted over unshifted, is the sum of t z - ln M(t).
import { exp } from '../math/elementary.ts';
import type { Shift } from './recipe.ts';
import type { PathSource } from './types.ts';

/**
 * Of every `SHIFT_PERIOD` paths, the first `UNSHIFTED_PATHS` are not shifted. That caps a weight at 1 /
 * `UNSHIFTED_SHARE`.
 */
export const SHIFT_PERIOD = 1000;
const UNSHIFTED_PATHS = 128;
const UNSHIFTED_SHARE = UNSHIFTED_PATHS / SHIFT_PERIOD;

export const isShifted = (path: number): boolean => path % SHIFT_PERIOD >= UNSHIFTED_PATHS;

/** The number of the next path at which `isShifted` changes. */
export const endOfRun = (path: number): number =>
  path - (path % SHIFT_PERIOD) + (isShifted(path) ? SHIFT_PERIOD : UNSHIFTED_PATHS);

/** A path's likelihood under the model, over that under the mixture of shifted and unshifted paths. */
export function mixtureWeight(logRatio: number): number {
  return 1 / (UNSHIFTED_SHARE + (1 - UNSHIFTED_SHARE) * exp(logRatio));
}

export const shiftOf = ({ recipe }: PathSource): Shift | undefined =>
  recipe.kind === 'file' ? undefined : recipe.shift;
