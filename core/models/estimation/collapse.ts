// Detects a degenerate fit. Repeated returns can be fitted exactly, so the likelihood rises without limit as the
// variance on those days falls to 0. The search then stops on a bound and looks converged, but its estimates say
// nothing about the days on which the price moved.
import { mean } from '../../math/sample.ts';
import { percent, significant } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { Sample } from '../types.ts';

/** A variance below this share of the squared mean move has collapsed: its volatility is 3% of the usual one. */
const COLLAPSED_SHARE = 1e-3;
/** Returns this close are the same, but for the rounding of their logarithms. In percent. */
const SAME_RETURN = 1e-9;

/** Undefined unless the fitted variance has collapsed on to a repeated return. */
export function collapseWarning({ dates, returns }: Sample, variances: Float64Array): Warning | undefined {
  let lowest = -1;
  for (let t = 1, n = returns.length; t < n; t++) {
    if (Math.abs(returns[t] - returns[t - 1]) > SAME_RETURN) continue;
    if (lowest < 0 || variances[t] < variances[lowest]) lowest = t;
  }
  if (lowest < 0) return undefined;
  const repeated = returns[lowest];
  const moves = returns.map((value) => Math.abs(value - repeated)).filter((move) => move > SAME_RETURN);
  if (!(variances[lowest] < COLLAPSED_SHARE * mean(moves) ** 2)) return undefined;
  const share = percent(1 - moves.length / returns.length, 0);
  return {
    code: 'not-converged',
    correction: 'collapsed-fit',
    message:
      `The fit did not converge: its variance collapses to ${significant(variances[lowest], 2)} on ${dates[lowest]}. ` +
      `Do not rely on these estimates. ${share} of the returns are exactly ${significant(repeated)}, and the ` +
      'likelihood has no peak. Remove stale or filler prices.',
  };
}
