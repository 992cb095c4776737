// Variance forecasts for a step on ln h whose news is linear in |z| and z. Future shocks are independent, so E h is
// exp(E ln h) times one factor for each future shock.
import { dot } from '../../math/cholesky.ts';
import { log1p } from '../../math/elementary.ts';
import type { ShockDistribution } from '../shocks/index.ts';
import type { StepAt } from './at-parameters.ts';

/** Under t shocks E exp(c |z|) is infinite, so these expectations cap |z| at this. */
const LARGEST_SHOCK = 10;
const SERIES_TERMS = 120;
const STEEPEST_RESPONSE = 3;
/** If a shock still matters after this many days, the model is taken to have no long-run variance. */
const LONGEST_MEMORY = 200_000;

/** E[min(side z, LARGEST_SHOCK)^j; side z > 0] / j!, for j = 0, 1, ..., by Simpson's rule. */
function halfMoments(shocks: ShockDistribution, side: number): Float64Array {
  const intervals = 400;
  const moments = new Float64Array(SERIES_TERMS);
  const beyond = side < 0 ? shocks.cdf(-LARGEST_SHOCK) : 1 - shocks.cdf(LARGEST_SHOCK);
  for (let node = 1; node <= intervals; node++) {
    // z = L s^2 crowds the nodes near 0, where a heavy-tailed density is sharp.
    const s = node / intervals;
    const z = LARGEST_SHOCK * s * s;
    const weight = ((node === intervals ? 1 : node % 2 ? 4 : 2) * 2 * LARGEST_SHOCK * s) / (3 * intervals);
    let term = weight * shocks.density(side * z) + (node === intervals ? beyond : 0);
    for (let j = 0; j < SERIES_TERMS && term > 1e-60; term *= z / ++j) moments[j] += term;
  }
  return moments;
}

/**
 * ln h, k days on, carries a_k (|z| - E|z|) + b_k z from each unknown shock. Yields, for k = 1, 2, ..., the
 * log of the expected exponential of `power` times that term, and ends once the rest is negligible.
 */
export function* logShockFactors(step: StepAt, shocks: ShockDistribution, power = 1): Generator<number> {
  const [falls, rises] = [halfMoments(shocks, -1), halfMoments(shocks, 1)];
  const meanAbsolute = falls[1] + rises[1];
  const drift = rises[1] - falls[1];
  const growth = (moments: Float64Array, rate: number): number => {
    let total = 0;
    for (let j = 1, raised = rate; j < SERIES_TERMS; j++, raised *= rate) {
      total += moments[j] * raised;
      if (j > 2 && Math.abs(moments[j] * raised) < 1e-17) break;
    }
    return total;
  };
  const limited = (rate: number): number => Math.max(-STEEPEST_RESPONSE, Math.min(STEEPEST_RESPONSE, rate));
  const { byState, byNews } = step.form;
  const [rise, fall] = [step.newsSlopes(1), step.newsSlopes(-1)];
  const firstResponse = (sign: number): number[] =>
    byNews.map((row) => (power * (dot(row, rise) + sign * dot(row, fall))) / 2);
  const dayOn = (response: number[]): number[] => byState.map((row) => dot(row, response));
  const lags = [byNews.map(([bySize]) => bySize), byState.map((row) => row[step.place])].flat().filter(Boolean).length;
  let [toSize, toShock] = [firstResponse(-1), firstResponse(1)];
  for (let quiet = 0; quiet <= lags; toSize = dayOn(toSize), toShock = dayOn(toShock)) {
    const [a, b] = [toSize[step.place], toShock[step.place]];
    quiet = Math.abs(a) + Math.abs(b) < 1e-6 ? quiet + 1 : 0;
    yield log1p(growth(rises, limited(a + b)) + growth(falls, limited(a - b))) - a * meanAbsolute - b * drift;
  }
}

/** The sum of all the `logShockFactors`. NaN where they do not die away. */
export function totalLogShockFactor(step: StepAt, shocks: ShockDistribution, power = 1): number {
  let total = 0;
  let days = 0;
  for (const logFactor of logShockFactors(step, shocks, power)) {
    if (++days > LONGEST_MEMORY) return NaN;
    total += logFactor;
  }
  return total;
}
