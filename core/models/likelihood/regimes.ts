// Hamilton's filter for two lognormal regimes. With c the chance of regime 1 before a month's return is seen:
//   f = c f1 + (1 - c) f2,   seen = c f1 / f,   next c = p21 + (1 - p12 - p21) seen,   first c = p21 / (p12 + p21)
import { zeros, type Matrix } from '../../math/cholesky.ts';
import { exp, log } from '../../math/elementary.ts';
import { LOG_TWO_PI } from '../shocks/normal.ts';
import type { ModelParameters } from '../types.ts';
import type { Filtered, Likelihood } from './types.ts';

export function stationaryCalmShare({ p12, p21 }: ModelParameters): number {
  return p21 / (p12 + p21);
}

/** The mean and variance of a month's percent return, given the chance of regime 1. */
export function regimeMixture(parameters: ModelParameters, calm: number): { mean: number; variance: number } {
  const { mu1, sigma1, mu2, sigma2 } = parameters;
  return {
    mean: 100 * (calm * mu1 + (1 - calm) * mu2),
    variance: 100 ** 2 * (calm * sigma1 ** 2 + (1 - calm) * sigma2 ** 2 + calm * (1 - calm) * (mu1 - mu2) ** 2),
  };
}

export class RegimeLikelihood implements Likelihood {
  readonly exact = false;
  readonly names = ['mu1', 'sigma1', 'p12', 'mu2', 'sigma2', 'p21'];
  private readonly predicted: Float64Array;
  private readonly filtered: Float64Array;
  private readonly returns: Float64Array;

  constructor(returns: Float64Array) {
    this.returns = returns;
    this.predicted = new Float64Array(returns.length + 1);
    this.filtered = new Float64Array(returns.length);
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const { returns, predicted, filtered } = this;
    const { mu1, sigma1, p12, mu2, sigma2, p21 } = parameters;
    const [logSigma1, logSigma2] = [log(100 * sigma1), log(100 * sigma2)];
    const calmSlopes = Float64Array.of(0, 0, -p21, 0, 0, p12).map((slope) => slope / (p12 + p21) ** 2);
    const densitySlopes = new Float64Array(6);
    const scores = new Float64Array(6);
    let calm = stationaryCalmShare(parameters);
    let logLikelihood = -0.5 * returns.length * LOG_TWO_PI;
    gradient.fill(0);
    information?.forEach((row) => row.fill(0));
    for (let t = 0, n = returns.length; t < n; t++) {
      const z1 = (returns[t] / 100 - mu1) / sigma1;
      const z2 = (returns[t] / 100 - mu2) / sigma2;
      const log1 = -0.5 * z1 * z1 - logSigma1;
      const log2 = -0.5 * z2 * z2 - logSigma2;
      const larger = Math.max(log1, log2);
      const f1 = exp(log1 - larger);
      const f2 = exp(log2 - larger);
      const density = calm * f1 + (1 - calm) * f2;
      const seen = (calm * f1) / density;
      logLikelihood += larger + log(density);
      densitySlopes[0] = (seen * z1) / sigma1;
      densitySlopes[1] = (seen * (z1 * z1 - 1)) / sigma1;
      densitySlopes[3] = ((1 - seen) * z2) / sigma2;
      densitySlopes[4] = ((1 - seen) * (z2 * z2 - 1)) / sigma2;
      for (let k = 0; k < 6; k++) {
        scores[k] = densitySlopes[k] + (calmSlopes[k] * (f1 - f2)) / density;
        gradient[k] += scores[k];
        const seenSlope = (k < 2 ? densitySlopes[k] : 0) + (calmSlopes[k] * f1) / density - seen * scores[k];
        calmSlopes[k] = (1 - p12 - p21) * seenSlope;
      }
      calmSlopes[2] -= seen;
      calmSlopes[5] += 1 - seen;
      for (let k = 0; information && k < 6; k++) for (let j = 0; j < 6; j++) information[k][j] += scores[k] * scores[j];
      predicted[t] = calm;
      filtered[t] = seen;
      calm = p21 + (1 - p12 - p21) * seen;
    }
    predicted[returns.length] = calm;
    return logLikelihood;
  }

  /** The chance of regime 1 before each return, the one after the sample included, and once each return is seen. */
  chances(parameters: ModelParameters): { predicted: Float64Array; filtered: Float64Array } {
    this.evaluate(parameters, zeros(6));
    return { predicted: this.predicted, filtered: this.filtered };
  }

  result(parameters: ModelParameters): Filtered {
    const logLikelihood = this.evaluate(parameters, zeros(6));
    const months = Array.from(this.predicted, (calm) => regimeMixture(parameters, calm));
    const next = months.pop()!;
    return {
      logLikelihood,
      residuals: this.returns.map((value, t) => value - months[t].mean),
      variances: Float64Array.from(months, ({ variance }) => variance),
      nextMean: next.mean,
      nextVariance: next.variance,
    };
  }
}
