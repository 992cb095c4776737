// Builds a `Fit`: estimated from a sample, given outright, or an existing fit at other parameters.
import { log } from '../math/elementary.ts';
import { innerProduct, sum, varies } from '../math/sample.ts';
import { counted, whole } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { collapseWarning } from './estimation/collapse.ts';
import { noUncertainty } from './estimation/errors.ts';
import { likelihoodEstimate, type Estimate } from './estimation/likelihood-estimate.ts';
import { twoStepEstimate } from './estimation/two-step.ts';
import { filterSample } from './likelihood/filter.ts';
import { RegimeLikelihood, regimeMixture, stationaryCalmShare } from './likelihood/regimes.ts';
import type { Filtered } from './likelihood/types.ts';
import { buildModel, changeParameters, checkParameters, completeParameters, type Model } from './model.ts';
import { persistenceOf, steadyMean, steadyVariance } from './moments.ts';
import { checkSpec, refuse } from './spec.ts';
import { hasUnitPersistence, type ModelAt } from './state.ts';
import type { Fit, FitOptions, ModelParameters, ModelSpec, Sample } from './types.ts';

export { completeSpec } from './spec.ts';

/** The fewest returns that a fit accepts, and the fewest that it accepts without a warning. */
function returnsNeeded({ spec, free }: Model): { fewest: number; enough: number } {
  if (free.length === 0) return { fewest: 2, enough: 2 };
  if (spec.variance === 'lognormal') return { fewest: 10, enough: 60 };
  if (spec.variance === 'rsln') return { fewest: 36, enough: 120 };
  return { fewest: Math.max(50, 10 * free.length), enough: 250 };
}

function checkSeries({ dates, returns, regressor, explanatory = [] }: Sample, spec: ModelSpec): void {
  const check = (values: Float64Array, lowest: number, what: string, field: string): void => {
    let t = 0;
    while (t < returns.length && values[t] >= lowest && values[t] < 1e30) t++;
    if (t < returns.length) throw new InputError(`${what} for ${dates[t]} is ${values[t]}. Correct it.`, { field });
  };
  // Two sums show that an ordinary sample is finite and not constant, which saves checking each return at every refit
  // of a backtest.
  const squares = innerProduct(returns, returns);
  const ordinary = squares < 1e30 && sum(returns) ** 2 < 0.99 * returns.length * squares;
  if (!ordinary) check(returns, -1e30, 'The return', 'data');
  if (spec.regressor) check(regressor!.lagged, 0, `The ${spec.regressor.kind} variance`, 'model.regressor');
  for (const { name, values } of explanatory) check(values, -1e30, `The series "${name}"`, 'model.explanatory');
  if (returns.length < 2) return;
  if (!ordinary && !varies(returns)) {
    const pattern = returns[0] === 0 ? 'never change' : 'change at one constant rate';
    throw new InputError(`The prices ${pattern}, so there is no volatility to model. Check the column and the dates.`, {
      field: 'data',
    });
  }
  if (spec.regressor && !varies(regressor!.lagged)) {
    refuse('regressor', `The ${spec.regressor.kind} variance never changes, so it explains nothing. Check its column.`);
  }
}

/** Refuses a sample that is too short, and warns of one that is short. */
function checkLength(model: Model, sample: Sample): Warning[] {
  const count = sample.returns.length;
  const { fewest, enough } = returnsNeeded(model);
  if (count >= Math.max(fewest, enough)) return [];
  const returns = counted(count, sample.step === 'month' ? 'monthly return' : 'return');
  if (count < fewest) {
    throw new InputError(
      `Too few prices: they give ${returns}, and this model needs at least ${whole(fewest)}. ` +
        'Use a longer history or a wider range of dates.',
      { field: 'data' },
    );
  }
  const message = `The fit rests on only ${returns}. With fewer than ${whole(enough)}, its estimates are unreliable.`;
  return [{ code: 'short-sample', message }];
}

function filter(model: Model, parameters: ModelParameters): Filtered {
  const { spec, sample } = model;
  const filtered =
    spec.variance === 'rsln'
      ? new RegimeLikelihood(sample!.returns).result(parameters)
      : filterSample(model, parameters);
  if (Number.isFinite(filtered.logLikelihood + filtered.nextVariance) && filtered.nextVariance > 0) return filtered;
  return refuse('parameters', 'With these parameters the variance explodes or vanishes on this history. Check them.');
}

function longRunOf(model: Model, at: ModelAt, variances?: Float64Array): Pick<Fit, 'persistence' | 'longRunVariance'> {
  const { spec, parameters } = at;
  if (spec.variance === 'rsln') {
    return { persistence: null, longRunVariance: regimeMixture(parameters, stationaryCalmShare(parameters)).variance };
  }
  if (!model.persistence) return { persistence: null, longRunVariance: steadyVariance(at, 0) };
  const persistence = persistenceOf(model, parameters, () => variances!);
  if (hasUnitPersistence({ persistence })) return { persistence, longRunVariance: null };
  return { persistence, longRunVariance: steadyVariance(at, persistence) };
}

function meanWithoutData(at: ModelAt, nextVariance: number): number {
  if (at.spec.variance !== 'rsln') return steadyMean(at, nextVariance);
  return regimeMixture(at.parameters, stationaryCalmShare(at.parameters)).mean;
}

function assemble(model: Model, estimate: Estimate): Fit {
  const { spec, sample, tradingDaysPerYear } = model;
  const parameters = completeParameters(model, estimate.parameters);
  const at = { spec, sample, tradingDaysPerYear, parameters };
  const filtered = sample && filter(model, parameters);
  const { persistence, longRunVariance } = longRunOf(model, at, filtered?.variances);
  const nextVariance =
    spec.nextVariance ??
    filtered?.nextVariance ??
    longRunVariance ??
    refuse('nextVariance', 'This model has no long-run variance to start from. Give the next-day variance, or prices.');
  const observations = sample?.returns.length ?? 0;
  // A long-run level taken from the sample variance counts as one more estimated parameter in AIC and BIC.
  const isTargeted = spec.longRunVolatility ? spec.longRunVolatility === 'sample' : 'omega' in model.ties;
  const count = estimate.estimated.length + Number(isTargeted);
  const criterion = (penalty: number): number | null =>
    filtered ? penalty * count - 2 * filtered.logLikelihood : null;
  return {
    observations,
    parameters,
    standardErrors: estimate.standardErrors,
    logLikelihood: filtered?.logLikelihood ?? null,
    aic: criterion(2),
    bic: criterion(log(observations)),
    nextVariance,
    converged: estimate.converged,
    estimated: estimate.estimated,
    persistence,
    longRunVariance,
    warnings: estimate.warnings,
    spec,
    tradingDaysPerYear,
    sample,
    residuals: filtered?.residuals ?? new Float64Array(),
    variances: filtered?.variances ?? new Float64Array(),
    nextMean: filtered
      ? filtered.nextMean + (parameters.delta ?? 0) * (nextVariance - filtered.nextVariance)
      : meanWithoutData(at, nextVariance),
    covariance: estimate.covariance,
  };
}

function nothingEstimated({ parameters = {} }: ModelSpec): Estimate {
  return { parameters, estimated: [], converged: true, warnings: [], ...noUncertainty() };
}

/** Estimates whatever `spec.parameters` does not fix. */
export function fitModel(sample: Sample, spec: ModelSpec, options: FitOptions = {}): Fit {
  checkSpec(spec, sample);
  checkSeries(sample, spec);
  const model = buildModel({ spec, sample, tradingDaysPerYear: sample.tradingDaysPerYear });
  const lengthWarnings = checkLength(model, sample);
  if (spec.parameters) checkParameters(model, spec.parameters);
  if (model.free.length === 0) return assemble(model, nothingEstimated(spec));
  if (spec.estimator === 'variance-targeting' && !('omega' in model.ties)) {
    refuse('parameters.omega', 'Variance targeting sets omega itself. Leave omega free, or choose maximum likelihood.');
  }
  const estimate = spec.estimator === 'two-step' ? twoStepEstimate(model) : likelihoodEstimate(model, options);
  estimate.warnings.push(...lengthWarnings);
  const fit = assemble(model, estimate);
  const collapse = fit.converged && collapseWarning(sample, fit.variances);
  return collapse ? { ...fit, converged: false, warnings: [collapse, ...fit.warnings] } : fit;
}

/** A model without data. Every parameter is given, but for mu, which then counts as 0 and stays out of `parameters`. */
export function givenModel(spec: ModelSpec, tradingDaysPerYear: number): Fit {
  checkSpec(spec);
  const model = buildModel({ spec, tradingDaysPerYear });
  checkParameters(model, spec.parameters ?? {});
  const missing = model.free.map(({ name }) => name).filter((name) => name !== 'mu');
  if (missing.length > 0) {
    refuse(
      `parameters.${missing[0]}`,
      `Without price data every parameter must be given. Give ${missing.join(', ')}, or add data to fit the model to.`,
    );
  }
  return assemble(model, nothingEstimated(spec));
}

/** The same model and sample, filtered afresh with some or all parameters changed. It has no standard errors. */
export function withParameters(fit: Fit, changed: ModelParameters): Fit {
  const model = buildModel(fit);
  const parameters = changeParameters(model, fit.parameters, changed);
  // Fixing every parameter removes the ties, so that the check also covers the conditions between tied and free ones.
  const untied =
    Object.keys(model.ties).length === 0 ? model : buildModel({ ...fit, spec: { ...fit.spec, parameters } });
  checkParameters(untied, { ...parameters, ...changed });
  const { estimated, converged, warnings } = fit;
  return assemble(model, { parameters, estimated, converged, warnings, ...noUncertainty() });
}
