// Maximum likelihood, with a warning for everything that weakens the result.
import { percent, significant } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { Model } from '../model.ts';
import type { Fit, FitOptions } from '../types.ts';
import { varianceModelOf } from '../variance/list.ts';
import { noUncertainty, uncertaintyAt, type Uncertainty } from './errors.ts';
import { maximise } from './maximum.ts';
import { Search, type Peak } from './search.ts';

export type Estimate = Uncertainty & Pick<Fit, 'parameters' | 'estimated' | 'converged' | 'warnings'>;

function likelyCause({ spec, sample }: Model, { parameters }: Peak): string {
  const unchanged = sample!.returns.filter((value) => value === 0).length / sample!.returns.length;
  if (unchanged > 0.1) return `${percent(unchanged, 0)} of the returns are exactly 0. Remove stale or filler prices.`;
  if (spec.distribution === 'ged' && parameters.nu < 1) {
    return 'With nu below 1 the GED likelihood has a spike at every return. Check the prices, or use t shocks.';
  }
  return (
    varianceModelOf(spec).whyNotConverged?.(parameters) ??
    'The sample does not pin down every parameter. Use a simpler model or a longer sample, and check the prices.'
  );
}

function notConverged(model: Model, peak: Peak): Warning {
  return {
    code: 'not-converged',
    message:
      `The fit did not converge from any start: the likelihood's scaled gradient is still ` +
      `${significant(peak.gradientSize, 2)}. Do not rely on these estimates. ${likelyCause(model, peak)}`,
  };
}

function boundWarnings(search: Search, peak: Peak): Warning[] {
  const messages = search.boundsAt(peak).map((bound, k) => {
    if (!bound) return undefined;
    const { name, atLower, atUpper } = search.model.free[k];
    const value = Number(peak.parameters[name].toPrecision(5));
    const shown = name === 'omega' ? 'almost 0' : value.toLocaleString('en-GB', { maximumFractionDigits: 6 });
    const meaning = (bound === 'lower' ? atLower : atUpper) ?? 'The model may not suit these returns.';
    return `${name} is on its ${bound} bound of ${shown}, and has no standard error. ${meaning}`;
  });
  messages.push(...new Set(search.bindingConditions(peak).map(({ binding }) => binding)));
  return messages.flatMap((message) => (message ? [{ code: 'on-bound', message }] : []));
}

function errorWarnings(model: Model, { standardErrors, covariance }: Uncertainty): Warning[] {
  const warnings: Warning[] = [];
  if (!covariance) {
    const kinds = Object.keys(standardErrors.opg).length > 0 ? 'The Hessian and robust standard' : 'Some standard';
    warnings.push({
      code: 'no-standard-errors',
      message:
        `${kinds} errors could not be computed, as the likelihood is flat or not a peak in some direction. ` +
        'The estimates are kept, but the sample does not pin them all down.',
    });
  }
  if (model.spec.estimator === 'variance-targeting') {
    warnings.push({
      code: 'targeted-variance',
      message: 'Variance targeting takes the sample variance as exact, so the standard errors leave out its own error.',
    });
  }
  return warnings;
}

export function likelihoodEstimate(model: Model, { start, standardErrors = true }: FitOptions): Estimate {
  const search = new Search(model);
  const peak = maximise(search, start);
  if (peak.value === Infinity) {
    throw new InputError(
      'The model gives these returns no likelihood at any starting point. Check the prices and any fixed parameters.',
      { field: model.spec.parameters ? 'model.parameters' : 'model' },
    );
  }
  const uncertainty = standardErrors ? uncertaintyAt(search, peak) : noUncertainty();
  return {
    parameters: peak.parameters,
    estimated: model.free.map(({ name }) => name),
    converged: peak.converged,
    standardErrors: uncertainty.standardErrors,
    covariance: uncertainty.covariance,
    warnings: [
      ...(peak.converged ? [] : [notConverged(model, peak)]),
      ...(search.isInterior(peak) ? [] : boundWarnings(search, peak)),
      ...(standardErrors ? errorWarnings(model, uncertainty) : []),
    ],
  };
}
