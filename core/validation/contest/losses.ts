// What a forecast is scored against, its loss, and the test of a difference in losses.
import { studentCdf } from '../../math/distributions.ts';
import { log } from '../../math/elementary.ts';
import { mean } from '../../math/sample.ts';

/** In percent squared. A day without a move would otherwise have an infinite loss. */
export const LEAST_VARIANCE = 1e-4;

/** Entry t is the mean of the `days` values from place t on, and at least `LEAST_VARIANCE`. */
export function windowMeans(values: Float64Array, days: number): Float64Array {
  const means = new Float64Array(Math.max(0, values.length - days + 1));
  let total = 0;
  for (let t = 0; t < values.length; t++) {
    total += values[t] - (t >= days ? values[t - days] : 0);
    if (t >= days - 1) means[t - days + 1] = Math.max(LEAST_VARIANCE, total / days);
  }
  return means;
}

export function qlike(outcome: number, forecast: number): number {
  return outcome / forecast - log(outcome / forecast) - 1;
}

/**
 * Diebold and Mariano's two-sided p-value for a mean difference of 0. Forecasts of `days` overlap, so the variance is
 * Newey and West's, with Bartlett's weights over M = max(2 days, sqrt(n)). So large a bandwidth makes the variance
 * itself uncertain, so the statistic is read as Student's t with 1.5 n / M degrees of freedom. Null where n is under 2
 * M.
 */
export function dieboldMariano(differences: Float64Array, days: number): number | null {
  const n = differences.length;
  const band = Math.max(2 * days, Math.floor(Math.sqrt(n)));
  if (n < 2 * band) return null;
  const centre = mean(differences);
  // Bartlett's weighted sum of autocovariances is the sum of the squares of all moving sums of M deviations, over n M.
  let [moving, squares] = [0, 0];
  for (let t = 0; t < n + band - 1; t++) {
    if (t < n) moving += differences[t] - centre;
    if (t >= band) moving -= differences[t - band] - centre;
    squares += moving * moving;
  }
  if (!(squares > 0)) return null;
  const statistic = centre / Math.sqrt(squares / (n * band) / n);
  return 2 * studentCdf(-Math.abs(statistic), (1.5 * n) / band);
}
