// Parameters drawn from their sampling distribution: normal with the robust covariance, truncated to admissible values.
import { createHash } from 'node:crypto';
import { cholesky, dot } from '../math/cholesky.ts';
import { normalQuantile } from '../math/distributions.ts';
import { InputError } from '../runtime/problems.ts';
import { withParameters } from './fit.ts';
import { buildModel, changeParameters, type Model } from './model.ts';
import { hasUnitPersistence } from './state.ts';
import type { Fit, ModelParameters } from './types.ts';

const ATTEMPTS_PER_DRAW = 2000;

/** A normal number that depends on its key alone. */
function normalFor(...key: number[]): number {
  return normalQuantile((createHash('sha256').update(key.join()).digest().readUIntBE(0, 6) + 0.5) / 2 ** 48);
}

function isAdmissible(fit: Fit, model: Model, parameters: ModelParameters): boolean {
  const inBounds = model.free.every(({ name, lower, upper }) => parameters[name] >= lower && parameters[name] <= upper);
  if (!inBounds || model.conditions.some(({ slack }) => slack(parameters).value < -1e-12)) return false;
  try {
    return !hasUnitPersistence(withParameters(fit, parameters)) || hasUnitPersistence(fit);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function refuseDraws(reason: string): never {
  throw new InputError(`Parameter uncertainty cannot be measured: ${reason}`, { field: 'model' });
}

/**
 * Whole sets of parameters, for `withParameters`. Draw k depends on the seed and on k alone. Fixed parameters, and
 * those on a bound, keep their values. No draw has a persistence of 1 unless the fit has.
 */
export function drawParameters(fit: Fit, count: number, seed: number): ModelParameters[] {
  const { covariance, estimated } = fit;
  if (estimated.length === 0) refuseDraws('every parameter was given, so none has a sampling error. Fit the model.');
  if (fit.spec.estimator === 'two-step') {
    refuseDraws('the two-step estimator gives no standard errors for the variance. Choose maximum likelihood.');
  }
  const moving = estimated.flatMap((_, k) => (covariance && covariance[k][k] > 0 ? [k] : []));
  const factor = covariance && cholesky(moving.map((i) => moving.map((j) => covariance[i][j])));
  if (!factor) refuseDraws('this fit has no robust standard errors. Use a simpler model or a longer history.');
  const model = buildModel(fit);
  return Array.from({ length: count }, (_, draw) => {
    for (let attempt = 0; attempt < ATTEMPTS_PER_DRAW; attempt++) {
      const normals = moving.map((k) => normalFor(seed, draw, attempt, k));
      const changes: ModelParameters = {};
      moving.forEach((k, row) => {
        const { name, reciprocal } = model.free[k];
        const [value, shift] = [fit.parameters[name], dot(factor[row], normals)];
        // The estimate of 1 / nu is nearer to normal than that of nu, so the draw is made in 1 / nu.
        changes[name] = reciprocal ? value / (1 - shift / value) : value + shift;
      });
      const parameters = changeParameters(model, fit.parameters, changes);
      if (isAdmissible(fit, model, parameters)) return parameters;
    }
    return refuseDraws('the estimates are so uncertain that almost no draw is admissible. Use a simpler model.');
  });
}
