// The blended drift: a credibility weighting of the history's mean log return with a stated prior.
//   Z = d^2 / (d^2 + s^2),   mean = Z m + (1 - Z) ln(1 + prior),   deviation = d sqrt(1 - Z)
// m is the history's mean annual log return, s its standard error, and d the prior's deviation.
import { log1p } from '../math/elementary.ts';
import { InputError } from '../runtime/problems.ts';
import type { Blend, BlendedDrift, IndexModel } from './types.ts';

/** The history's mean log return a year, and its standard error. Null without a history. */
export function historicalDrift({ fit, historicalMean, historicalError }: IndexModel): Blend['history'] {
  if (historicalMean === undefined) return null;
  const annual = (dailyPercent: number): number => (dailyPercent * fit.tradingDaysPerYear) / 100;
  return { logReturn: annual(historicalMean), standardError: annual(historicalError ?? Infinity) };
}

export function blendOf(index: IndexModel, { prior, priorDeviation }: BlendedDrift): Blend {
  if (!(prior > -1 && priorDeviation >= 0 && Number.isFinite(prior + priorDeviation))) {
    throw new InputError('The prior must be above -100%, and its deviation 0 or more.', { field: 'projection.drift' });
  }
  const history = historicalDrift(index);
  const priorVariance = priorDeviation * priorDeviation;
  const historyWeight =
    history && priorVariance > 0 ? priorVariance / (priorVariance + history.standardError * history.standardError) : 0;
  const priorLogReturn = log1p(prior);
  return {
    history,
    priorLogReturn,
    priorDeviation,
    historyWeight,
    meanLogDrift: historyWeight * (history?.logReturn ?? 0) + (1 - historyWeight) * priorLogReturn,
    deviation: priorDeviation * Math.sqrt(1 - historyWeight),
  };
}
