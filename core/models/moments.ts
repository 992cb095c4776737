// Expected values of the variance equation's terms, shared by the forecast and the long-run variance.
import { exp, log1p } from '../math/elementary.ts';
import { mean, sum } from '../math/sample.ts';
import type { Model } from './model.ts';
import type { ShockDistribution } from './shocks/index.ts';
import { meanRegressorRatio, type Coefficients, type ModelAt } from './state.ts';
import type { ModelParameters } from './types.ts';

/** For a model with a recursion. Realized or implied variance adds gamma times the mean of x / h. */
export function persistenceOf(model: Model, parameters: ModelParameters, variances: () => Float64Array): number {
  const { regressor } = model.spec;
  const own = model.persistence!(parameters).value;
  if (regressor?.in !== 'variance' || regressor.kind === 'historical') return own;
  return own + parameters.gamma * meanRegressorRatio(model.sample!, variances());
}

/** Under t shocks E exp(c |z|) is infinite, so EGARCH's expectations count a larger shock as this large. */
const LARGEST_SHOCK = 10;
const SERIES_TERMS = 120;
const STEEPEST_RESPONSE = 3;
/** A shock that still matters after this many days leaves no long run to speak of. */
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
 * EGARCH: ln h, k days on, carries a_k (|z| - E|z|) + b_k z from each unknown shock. Yields, for k = 1, 2, ..., the
 * log of that term's expected exponential, and ends once the rest is negligible.
 */
export function* logShockFactors({ alpha, beta, theta }: Coefficients, shocks: ShockDistribution): Generator<number> {
  const [falls, rises] = [halfMoments(shocks, -1), halfMoments(shocks, 1)];
  const meanAbsolute = falls[1] + rises[1];
  const drift = rises[1] - falls[1];
  const growth = (moments: Float64Array, rate: number): number => {
    let total = 0;
    for (let j = 1, power = rate; j < SERIES_TERMS; j++, power *= rate) {
      total += moments[j] * power;
      if (j > 2 && Math.abs(moments[j] * power) < 1e-17) break;
    }
    return total;
  };
  const limited = (rate: number): number => Math.max(-STEEPEST_RESPONSE, Math.min(STEEPEST_RESPONSE, rate));
  const sizes = beta.map(() => 0);
  const leans = beta.map(() => 0);
  for (let k = 0, quiet = 0; quiet <= alpha.length + beta.length; k++) {
    const a = beta.reduce((total, weight, j) => total + weight * sizes[j], alpha[k] ?? 0);
    const b = beta.reduce((total, weight, j) => total + weight * leans[j], k === 0 ? theta : 0);
    sizes.copyWithin(1, 0)[0] = a;
    leans.copyWithin(1, 0)[0] = b;
    quiet = Math.abs(a) + Math.abs(b) < 1e-6 ? quiet + 1 : 0;
    yield log1p(growth(rises, limited(a + b)) + growth(falls, limited(a - b))) - a * meanAbsolute - b * drift;
  }
}

/** The sum of all those logarithms. NaN where they do not die away. */
export function totalLogShockFactor(coefficients: Coefficients, shocks: ShockDistribution): number {
  let total = 0;
  let days = 0;
  for (const logFactor of logShockFactors(coefficients, shocks)) {
    if (++days > LONGEST_MEMORY) return NaN;
    total += logFactor;
  }
  return total;
}

/** The weights with which past residuals enter an ARMA return, today's first, until they are negligible. */
export function returnWeights({ ar, ma }: Coefficients): number[] {
  const weights = [1];
  const recent = (): number[] => weights.slice(-Math.max(1, ar.length));
  while (
    weights.length <= ma.length ||
    (ar.length > 0 && weights.length < 500 && recent().some((weight) => Math.abs(weight) > 1e-6))
  ) {
    const k = weights.length;
    weights.push(ar.reduce((total, weight, i) => total + weight * (weights[k - 1 - i] ?? 0), ma[k - 1] ?? 0));
  }
  return weights;
}

/** E u^2 and E[u^2; u < 0] for u = centre + sqrt(variance) z. The second is expanded about a centre of 0. */
export function expectedNews(
  shocks: ShockDistribution,
  centre: number,
  variance: number,
): { size: number; lean: number } {
  const size = variance + centre ** 2;
  const lean = shocks.lowerSquare * variance - centre * Math.sqrt(variance) * shocks.meanAbsolute + centre ** 2 / 2;
  return { size, lean: Math.max(0, Math.min(size, lean)) };
}

/** The mean return while the variance stays at a level, with any regressor at its average. */
export function steadyMean({ sample }: ModelAt, coefficients: Coefficients, variance: number): number {
  const { mu, explanatoryMean, delta, gammaInMean, ar } = coefficients;
  const regressor = gammaInMean === 0 ? 0 : gammaInMean * mean(sample!.regressor!.lagged);
  return (mu + explanatoryMean + delta * variance + regressor) / (1 - sum(ar));
}

/** The limit of the variance forecast, for a persistence below 1. Null where it has none. */
export function steadyVariance(
  model: ModelAt,
  coefficients: Coefficients,
  shocks: ShockDistribution,
  persistence: number,
): number | null {
  const { omega, alpha, theta } = coefficients;
  let variance = omega / (1 - persistence);
  if (coefficients.logarithmic) {
    variance = exp(variance + totalLogShockFactor(coefficients, shocks));
  } else if (model.spec.squaredReturns) {
    // r^2 exceeds e^2 by an amount that itself depends on the variance.
    const spread = sum(returnWeights(coefficients).map((weight) => weight ** 2));
    for (let round = 0, previous = 0; Math.abs(variance - previous) > 1e-13 * variance; round++) {
      if (round === 1000) return null;
      const { size, lean } = expectedNews(shocks, steadyMean(model, coefficients, variance), spread * variance);
      const extra = sum(alpha) * (size - variance) + theta * (lean - shocks.lowerSquare * variance);
      previous = variance;
      variance = (variance + Math.max(0, omega + extra) / (1 - persistence)) / 2;
    }
  }
  return variance > 0 && variance < Infinity ? variance : null;
}
