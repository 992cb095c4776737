// Checks and warnings on the models and settings of a projection.
import type { Dependence } from '../models/covariance/types.ts';
import { stepsPerYear } from '../models/spec.ts';
import { hasUnitPersistence, unitPersistenceInWords } from '../models/state.ts';
import type { Fit } from '../models/types.ts';
import { counted } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { fittedDriftWarning } from './drift.ts';
import { resamplesRegressor } from './recursion.ts';
import type { Horizon, IndexModel, PathSettings } from './types.ts';

function refuse(field: string, message: string): never {
  throw new InputError(message, { field });
}

export function checkSettings({ seed, volatilityScale, driftShift }: PathSettings, termMonths: number): void {
  if (!Number.isSafeInteger(seed)) refuse('projection.seed', 'The seed must be a whole number of at most 15 digits.');
  if (!(volatilityScale >= 0 && Number.isFinite(volatilityScale))) {
    refuse('projection.volatilityScale', 'The volatility scale must be 0 or more.');
  }
  if (!Number.isFinite(driftShift)) refuse('projection.driftShift', 'The shift in the drift must be a number.');
  if (!(termMonths <= LIMITS.termMonths)) {
    refuse(
      'policies',
      `A projection can run for at most ${counted(LIMITS.termMonths / 12, 'year')}. Shorten the term.`,
    );
  }
}

export function checkJoint(indices: IndexModel[], dependence?: Dependence): void {
  if (indices.length === 1) return;
  if (indices.length > LIMITS.indices)
    refuse('indices', `At most ${LIMITS.indices} indices can be projected together.`);
  if (!dependence) {
    refuse(
      'indices.covariance',
      'Several indices can be projected only with constant or dynamic conditional correlation, or diagonal VECH. ' +
        'Under the other covariance models, simulated correlations run to 1. Choose one of those three.',
    );
  }
  if (indices.some(({ fit }) => fit.spec.variance === 'rsln')) {
    refuse('model.variance', 'The two-regime model projects one index only. For several, choose a GARCH model.');
  }
  if (new Set(indices.map(({ fit }) => stepsPerYear(fit))).size > 1) {
    refuse('indices', 'Indices that are projected together need prices of one frequency: all daily or all monthly.');
  }
}

export function checkIndex({ fit, returns }: IndexModel, { shocks }: PathSettings): void {
  if (returns === 'simple') {
    refuse(
      'data.returns',
      'A projection needs log returns; simple ones serve only fits and backtests. Choose log returns.',
    );
  }
  if (shocks === 'resampled' && fit.spec.variance === 'rsln') {
    refuse('projection.shocks', 'The two-regime model has no residuals to resample. Use parametric shocks.');
  }
  if (shocks === 'resampled' && fit.residuals.length < 2) {
    refuse('projection.shocks', 'Resampled shocks need a price history. Add prices, or use parametric shocks.');
  }
}

/** A model fitted to monthly prices cannot project a term in days. */
export function checkDays(fit: Fit, { days }: Horizon): void {
  if (days.length > 0 && fit.sample?.step === 'month') {
    refuse(
      'policies',
      'This model was fitted to monthly prices, so it cannot project a term in days. Give the term in months.',
    );
  }
}

function persistenceWarning(fit: Fit, termMonths: number): Warning | undefined {
  if (!hasUnitPersistence(fit)) return undefined;
  const cause = `The persistence of this model is ${unitPersistenceInWords(fit)}, so its variance has no long-run level to return to`;
  if (termMonths > 12) {
    refuse(
      'model.variance',
      `${cause}, and it cannot support a reserve beyond one year. ` +
        'Use GARCH, GJR or EGARCH with a persistence below 1 (variance targeting or a longer history can give one), ' +
        'or the lognormal or two-regime model.',
    );
  }
  const effect =
    unitPersistenceInWords(fit) === '1'
      ? "A typical path's volatility can fade, and the reserve with it"
      : 'The expected variance grows without limit, and the reserve can grow with it';
  return { code: 'unit-persistence', message: `${cause}. ${effect}. Compare it with another model.` };
}

function normalShocksWarning(fit: Fit, { drift, shocks }: PathSettings): Warning | undefined {
  const replaced = fit.spec.distribution !== 'normal' || shocks === 'resampled' || resamplesRegressor(fit);
  if (drift !== 'risk-neutral' || !replaced) return undefined;
  return {
    code: 'risk-neutral-normal-shocks',
    message:
      "Risk-neutral paths use normal shocks in place of the model's own, so that the index earns the discount rate.",
  };
}

/** Also throws where a model with a persistence of 1 is asked for a term beyond a year. */
export function projectionWarnings(indices: IndexModel[], settings: PathSettings, termMonths: number): Warning[] {
  const named = (name: string, warning?: Warning): Warning | undefined =>
    warning && indices.length > 1 ? { ...warning, message: `${name}: ${warning.message}` } : warning;
  const warnings = indices.flatMap((index) => [
    named(index.name, persistenceWarning(index.fit, termMonths)),
    named(index.name, fittedDriftWarning(index, settings)),
  ]);
  // One warning about normal shocks covers all the indices.
  warnings.push(indices.map(({ fit }) => normalShocksWarning(fit, settings)).find(Boolean));
  return warnings.filter((warning) => warning !== undefined);
}
