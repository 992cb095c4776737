// Importance sampling. On most paths the first index's shocks are drawn from f(z) exp(t g(z)) / M(t) in place of f(z).
// Over n steps, such a path is exp(t S - n ln M) times as likely, where S is its total of g. With g(z) = z this shifts the
// shocks' mean by about t. Where g counts rises for less than falls, a negative t also makes the shocks larger.
import { exp } from '../math/elementary.ts';
import type { Shift } from './recipe.ts';
import type { PathSource } from './types.ts';

/** In every run of this many paths, the first so many are not shifted. That caps the weights, whatever the shift. */
export const SHIFT_PERIOD = 1000;
const UNSHIFTED_PATHS = 128;
const UNSHIFTED_SHARE = UNSHIFTED_PATHS / SHIFT_PERIOD;

export const isShifted = (path: number): boolean => path % SHIFT_PERIOD >= UNSHIFTED_PATHS;

/** The first later path that is shifted if this one is not, or the reverse. */
export const endOfRun = (path: number): number =>
  path - (path % SHIFT_PERIOD) + (isShifted(path) ? SHIFT_PERIOD : UNSHIFTED_PATHS);

/** A path's likelihood under the model, over that under the mixture of shifted and unshifted paths. */
export function mixtureWeight({ slope, logMoment }: Pick<Shift, 'slope' | 'logMoment'>, shockTotal: number): number {
  return 1 / (UNSHIFTED_SHARE + (1 - UNSHIFTED_SHARE) * exp(slope * shockTotal - logMoment));
}

export const shiftOf = ({ recipe }: PathSource): Shift | undefined =>
  recipe.kind === 'file' ? undefined : recipe.shift;
