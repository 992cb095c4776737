// The generalised error distribution: f(z) = nu exp(-|z / s|^nu) / (2 s G(1 / nu)), s^2 = G(1 / nu) / G(3 / nu).
import digamma from '@stdlib/math-base-special-digamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import { exp, log, pow } from '../../math/elementary.ts';
import type { ShockDistribution, ShockFamily } from './types.ts';

function constants(nu: number): { logScale: number; logPeak: number } {
  const logScale = 0.5 * (gammaln(1 / nu) - gammaln(3 / nu));
  return { logScale, logPeak: log(nu / 2) - logScale - gammaln(1 / nu) };
}

function distribution(shape: ArrayLike<number>): ShockDistribution {
  const nu = shape[0];
  const { logScale, logPeak } = constants(nu);
  const scale = exp(logScale);
  const absoluteMoment = (order: number): number => exp(order * logScale + gammaln((order + 1) / nu) - gammaln(1 / nu));
  // |z / s|^nu is a gamma variable of shape 1 / nu.
  const toGamma = (z: number): number => pow(Math.abs(z / scale), nu);
  const gammaAt = (probability: number): number =>
    gammaincinv(2 * Math.min(probability, 1 - probability), 1 / nu, true);
  return {
    density: (z) => exp(logPeak - toGamma(z)),
    cdf(z) {
      const tail = 0.5 * gammainc(toGamma(z), 1 / nu, true, true);
      return z < 0 ? tail : 1 - tail;
    },
    quantile: (probability) => Math.sign(probability - 0.5) * scale * pow(gammaAt(probability), 1 / nu),
    expectedShortfall: (probability) =>
      (-0.5 * absoluteMoment(1) * gammainc(gammaAt(probability), 2 / nu, true, true)) / probability,
    meanAbsolute: absoluteMoment(1),
    lowerSquare: 0.5,
    kurtosis: absoluteMoment(4),
  };
}

function logDensities(shape: ArrayLike<number>, z: Float64Array, slopes: Float64Array, scores: Float64Array): number {
  const nu = shape[0];
  const { logScale, logPeak } = constants(nu);
  const logScaleByNu = (3 * digamma(3 / nu) - digamma(1 / nu)) / (2 * nu * nu);
  const logPeakByNu = 1 / nu - logScaleByNu + digamma(1 / nu) / (nu * nu);
  let powers = 0;
  for (let t = 0; t < z.length; t++) {
    if (z[t] === 0) {
      slopes[t] = 0;
      scores[t] = logPeakByNu;
      continue;
    }
    const logSize = log(Math.abs(z[t])) - logScale;
    const power = exp(nu * logSize);
    powers += power;
    slopes[t] = (-nu * power) / z[t];
    scores[t] = logPeakByNu - power * (logSize - nu * logScaleByNu);
  }
  return z.length * logPeak - powers;
}

export const ged: ShockFamily = {
  parameters: [
    {
      name: 'nu',
      lower: 0.5,
      upper: 20,
      atLower: 'The returns crowd round one value. Look for many unchanged prices.',
      atUpper: 'The returns have almost no tails, which market prices never show.',
    },
  ],
  start: { nu: 1.5 },
  contains: { kind: 'normal', at: { nu: 2 } },
  symmetric: true,
  hasCorner: true,
  distribution,
  logDensities,
};
