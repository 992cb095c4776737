// The drift: the deterministic part of the log level.
import { expm1, log1p } from '../math/elementary.ts';
import { stepsPerYear } from '../models/spec.ts';
import { meanCoefficientsOf } from '../models/state.ts';
import type { Fit } from '../models/types.ts';
import { percent } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { blendOf, historicalDrift } from './blend.ts';
import { isBlended } from './drift-kinds.ts';
import { longRunMean } from './recursion.ts';
import { logAccumulation } from './discount.ts';
import type { IndexModel, PathSettings } from './types.ts';

const FITTED_EXCESS_WARNED = 0.02;
const STATE_A_RETURN = 'state an annual return, or choose the risk-neutral drift';

/** The two regimes' monthly means, weighted by their stationary probabilities. */
export function stationaryMean({ parameters: { mu1, mu2, p12, p21 } }: Fit): number {
  return (p21 * mu1 + p12 * mu2) / (p12 + p21);
}

function fittedLogDrift(fit: Fit): number {
  return fit.spec.variance === 'rsln' ? 12 * stationaryMean(fit) : (stepsPerYear(fit) * longRunMean(fit)) / 100;
}

/** The mean log return of a year, shift included. Null under the risk-neutral drift, which follows the variance. */
export function annualLogDrift(index: IndexModel, { drift, driftShift }: PathSettings): number | null {
  const { fit } = index;
  const field = 'projection.drift';
  if (drift === 'risk-neutral') return null;
  if (drift === 'fitted') {
    if (fit.spec.variance === 'lognormal' && fit.spec.mean !== 'zero' && fit.parameters.mu === undefined) {
      const cause = 'A lognormal model given by its volatility alone has no drift of its own.';
      throw new InputError(`${cause} Give it a mean (mu), ${STATE_A_RETURN}.`, { field });
    }
    return fittedLogDrift(fit) + driftShift;
  }
  if (drift === 'historical') {
    const historical = historicalDrift(index)?.logReturn;
    if (historical !== undefined) return historical + driftShift;
    const cause = 'The historical drift needs a price history, and this model has none.';
    throw new InputError(`${cause} Add prices, use the fitted drift, ${STATE_A_RETURN}.`, { field });
  }
  if (isBlended(drift)) return blendOf(index, drift).meanLogDrift + driftShift;
  if (!(drift.annualReturn > -1 && Number.isFinite(drift.annualReturn))) {
    throw new InputError('The annual return must be above -100%.', { field });
  }
  return log1p(drift.annualReturn) + driftShift;
}

/** The log of the forward price over today's. */
export function riskNeutralDrift({ discountRate, dividendYield, driftShift }: PathSettings, years: number): number {
  return logAccumulation(discountRate, years) + years * (driftShift - log1p(dividendYield));
}

/** The median's annual growth, where no term in the variance or a regressor moves it. */
export function annualGrowth(index: IndexModel, settings: PathSettings): number | null {
  const logDrift = annualLogDrift(index, settings);
  if (logDrift === null) return null;
  if (settings.drift === 'fitted' && index.fit.spec.variance !== 'rsln') {
    const { delta, gammaInMean } = meanCoefficientsOf(index.fit);
    if (delta !== 0 || gammaInMean !== 0) return null;
  }
  return expm1(logDrift);
}

export function fittedDriftWarning(index: IndexModel, { drift }: PathSettings): Warning | undefined {
  const historical = historicalDrift(index)?.logReturn;
  if ((drift === 'risk-neutral' ? drift : (index.drift ?? drift)) !== 'fitted' || historical === undefined)
    return undefined;
  const fitted = fittedLogDrift(index.fit);
  if (fitted - historical <= FITTED_EXCESS_WARNED) return undefined;
  return {
    code: 'fitted-drift',
    message:
      `The fitted drift is a log return of ${percent(fitted, 1)} a year, while the index made ${percent(historical, 1)}. ` +
      'A fit gives calm days the most weight, so the reserve is likely to be too low. ' +
      'Use the historical drift or state an annual return.',
  };
}
