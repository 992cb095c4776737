// The next day's VaR and expected shortfall, by each method.
import { shockDistribution } from '../models/shocks/index.ts';
import type { Fit } from '../models/types.ts';
import { overDeviations, sampleTails, type Tail } from './tails.ts';
import type { BacktestMethod } from './types.ts';

export type ModelMethod = Exclude<BacktestMethod, 'historical'>;

/** The tails of the next return less its mean, in units of its forecast deviation. */
function standardTails(fit: Fit, method: ModelMethod, confidences: number[]): Tail[] {
  if (method === 'parametric') {
    const shocks = shockDistribution(fit.spec.distribution, fit.parameters);
    return confidences.map((confidence) => ({
      quantile: shocks.quantile(1 - confidence),
      shortfall: shocks.expectedShortfall(1 - confidence),
    }));
  }
  const moves = method === 'filtered' ? fit.residuals : fit.sample!.returns;
  return sampleTails(overDeviations(moves, fit.variances), confidences);
}

export function nextDayTails(fit: Fit, method: ModelMethod, confidences: number[], zeroMean: boolean): Tail[] {
  // Hull and White's volatility weighting rescales whole returns, mean included, so no mean is added.
  const mean = zeroMean || method === 'volatility-weighted' ? 0 : fit.nextMean;
  const deviation = Math.sqrt(fit.nextVariance);
  return standardTails(fit, method, confidences).map(({ quantile, shortfall }) => ({
    quantile: mean + deviation * quantile,
    shortfall: mean + deviation * shortfall,
  }));
}
