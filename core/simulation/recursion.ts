// Turns a fit into the kernel's coefficients and starting rows.
import { log } from '../math/elementary.ts';
import { mean, sampleVariance, sum } from '../math/sample.ts';
import { steadyMean } from '../models/moments.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../models/shocks/index.ts';
import { type Coefficients, coefficientsOf, endState, meanRegressorRatio } from '../models/state.ts';
import type { Fit } from '../models/types.ts';
import * as at from './assembly/layout.ts';
import { tabulated } from './quantile-table.ts';
import { NORMAL_SHOCKS, type Recursion, sharedNumbers, type ShockShape } from './recipe.ts';
import type { PathSettings } from './types.ts';

/** The eve of the first step. Index 0 of a list is the latest day. */
interface Start {
  variance: number;
  regressor: number;
  returns: number[];
  residuals: number[];
  /** The returns behind the historical variance. */
  window: number[];
  /** The past days' variances and shocks. Without them, each earlier day's term takes its expectation. */
  past?: { variances: number[]; shocks: number[] };
}

function longRunVariance(fit: Fit): number {
  return fit.longRunVariance ?? (fit.sample ? sampleVariance(fit.sample.returns) : fit.nextVariance);
}

/** The level to which the model's own mean equation returns, in percent a step. */
export function longRunMean(fit: Fit): number {
  return steadyMean(fit, coefficientsOf(fit), longRunVariance(fit));
}

function startOf(fit: Fit, start: PathSettings['start']): Start {
  const { returns, residuals, variances, nextVariance } = endState(fit, at.WINDOW_DAYS);
  const { sample, spec } = fit;
  if (start === 'forecast') {
    const past = sample && { variances, shocks: spec.squaredReturns ? returns : residuals };
    return {
      variance: nextVariance,
      regressor: sample?.regressor?.next ?? 0,
      returns,
      residuals,
      window: returns,
      past,
    };
  }
  const variance = longRunVariance(fit);
  const level = longRunMean(fit);
  const ratio =
    !sample?.regressor || spec.regressor?.kind === 'historical' ? 1 : meanRegressorRatio(sample, fit.variances);
  // Returns that swing evenly about their mean, with the long-run variance as their sample variance.
  const swing = Math.sqrt((variance * (at.WINDOW_DAYS - 1)) / at.WINDOW_DAYS);
  return {
    variance,
    regressor: ratio * variance,
    returns: returns.map(() => level),
    residuals: residuals.map(() => 0),
    window: returns.map((_, lag) => level + (lag % 2 === 0 ? swing : -swing)),
  };
}

/** What past values add to the step `ahead` steps after the next: the sum of weights[ahead + lag] past[lag]. */
function carried(weights: number[], past: number[], ahead: number): number {
  return sum(weights.slice(ahead).map((weight, lag) => weight * past[lag]));
}

/** The returns of the model's own mean equation when every shock is 0, without its terms in h and x. */
export function fittedMeans(fit: Fit, start: PathSettings['start'], steps: number): Float64Array {
  const { mu, explanatoryMean, ar, ma } = coefficientsOf(fit);
  const { returns, residuals } = startOf(fit, start);
  const means = new Float64Array(steps).fill(mu + explanatoryMean);
  for (let step = 0; step < steps; step++) {
    if (step < at.MOST_LAGS) means[step] += carried(ar, returns, step) + carried(ma, residuals, step);
    for (let lag = 1; lag <= Math.min(step, ar.length); lag++) means[step] += ar[lag - 1] * means[step - lag];
  }
  return means;
}

function startingRows(model: Coefficients, start: Start, meanAbsolute: number): number[] {
  const rows = new Array<number>(at.ROW_DRIFT_DRAW).fill(0);
  const state = (variance: number): number => (model.logarithmic ? log(variance) : variance);
  const variances = start.past?.variances ?? start.returns.map(() => start.variance);
  const news = variances.map((variance, lag) => {
    const shock = start.past?.shocks[lag];
    if (shock === undefined) return model.logarithmic ? 0 : variance;
    return model.logarithmic ? Math.abs(shock) / Math.sqrt(variance) - meanAbsolute : shock * shock;
  });
  rows[at.ROW_VARIANCE] = state(Math.min(start.variance, at.VARIANCE_CAP));
  rows[at.ROW_REGRESSOR] = start.regressor;
  rows[at.ROW_WINDOW_SUM] = sum(start.window);
  rows[at.ROW_WINDOW_SQUARES] = sum(start.window.map((value) => value * value));
  rows.splice(at.ROW_WINDOW, at.WINDOW_DAYS, ...start.window.toReversed());
  for (let ahead = 0; ahead < at.MOST_LAGS; ahead++) {
    rows[at.ROW_VARIANCE_FILTER + ahead] =
      carried(model.alpha, news, ahead) + carried(model.beta, variances.map(state), ahead);
    rows[at.ROW_MODEL_FILTER + ahead] =
      carried(model.ar, start.returns, ahead) + carried(model.ma, start.residuals, ahead);
  }
  return rows;
}

function coefficientList(model: Coefficients, settings: PathSettings, meanAbsolute: number): number[] {
  const list = new Array<number>(at.COEFFICIENTS).fill(0);
  const setFilter = (place: number, first: number[], second: number[]): void => {
    list[place] = Math.max(first.length, second.length);
    first.forEach((weight, lag) => (list[place + 2 * lag + 1] = weight));
    second.forEach((weight, lag) => (list[place + 2 * lag + 2] = weight));
  };
  list[at.OMEGA] = model.omega;
  list[at.THETA] = model.theta;
  list[at.MEAN_ABSOLUTE] = meanAbsolute;
  list[at.GAMMA_IN_VARIANCE] = model.gammaInVariance;
  list[at.MODEL_CONSTANT] = model.mu + model.explanatoryMean;
  list[at.MODEL_DELTA] = model.delta;
  list[at.MODEL_GAMMA] = model.gammaInMean;
  setFilter(at.VARIANCE_FILTER, model.alpha, model.beta);
  setFilter(at.MODEL_FILTER, model.ar, model.ma);
  // The total is multiplied by the scale, so a term in a variance needs it once more. In percent, -h / 2 is -h / 200.
  const { drift, volatilityScale } = settings;
  if (drift === 'risk-neutral') list[at.INDEX_DELTA] = -volatilityScale / 200;
  else setFilter(at.INDEX_FILTER, model.ar, model.ma);
  if (drift === 'fitted') {
    list[at.INDEX_DELTA] = volatilityScale * model.delta;
    list[at.INDEX_GAMMA] = volatilityScale * model.gammaInMean;
  }
  return list;
}

/**
 * The standardised residuals, rescaled to mean 0 and variance 1, with their days' x / h. They are in rising order, so
 * that a draw picks a residual of the same rank as the shock it would give under any distribution.
 */
function pastDays({ residuals, variances, sample }: Fit): { shocks: Float64Array; ratios: Float64Array } {
  const standardised = residuals.map((residual, t) => residual / Math.sqrt(variances[t]));
  const centre = mean(standardised);
  const deviation = Math.sqrt(mean(standardised.map((z) => (z - centre) * (z - centre))));
  const [shocks, ratios] = [sharedNumbers(residuals.length), sharedNumbers(residuals.length)];
  const days = [...standardised.keys()].sort((a, b) => standardised[a] - standardised[b]);
  days.forEach((day, rank) => {
    shocks[rank] = (standardised[day] - centre) / deviation;
    if (sample?.regressor) ratios[rank] = (sample.regressor.lagged[day + 1] ?? sample.regressor.next) / variances[day];
  });
  return { shocks, ratios };
}

function shapeOf({ spec: { distribution: kind }, parameters }: Fit): ShockShape {
  const shape = SHOCK_FAMILIES[kind].parameters.map(({ name }) => [name, parameters[name]]);
  return { kind, parameters: Object.fromEntries(shape) };
}

/** Realized and implied variance cannot be computed along a path, so past days are resampled for them. */
export function resamplesRegressor({ spec }: Fit): boolean {
  return spec.regressor !== undefined && spec.regressor.kind !== 'historical';
}

function chooseLoop(coefficients: number[], options: number): Recursion['loop'] {
  const hasMoreLags = coefficients[at.VARIANCE_FILTER] > 1 || coefficients[at.INDEX_FILTER] > 0;
  if (hasMoreLags || (options & ~at.LOGARITHMIC) > 0) return 'generalSteps';
  if (options === at.LOGARITHMIC) return 'egarchSteps';
  return coefficients[at.THETA] === 0 && coefficients[at.INDEX_DELTA] === 0 ? 'garchSteps' : 'gjrSteps';
}

export function recursionOf(fit: Fit, settings: PathSettings): Recursion {
  const { spec } = fit;
  const model = coefficientsOf(fit);
  const riskNeutral = settings.drift === 'risk-neutral';
  const withPairs = resamplesRegressor(fit);
  const past = withPairs || settings.shocks === 'resampled' ? pastDays(fit) : undefined;
  const fitted = shapeOf(fit);
  const shape = riskNeutral ? NORMAL_SHOCKS : fitted;
  // EGARCH's future shocks are centred on their own E|z|, and its past ones on that of the fit.
  const meanAbsolute = ({ kind, parameters }: ShockShape): number => shockDistribution(kind, parameters).meanAbsolute;
  const coefficients = coefficientList(model, settings, meanAbsolute(shape));
  const options =
    (model.logarithmic ? at.LOGARITHMIC : 0) +
    (spec.squaredReturns ? at.SQUARED_RETURNS : 0) +
    (withPairs ? at.RESAMPLED_REGRESSOR : spec.regressor ? at.HISTORICAL_REGRESSOR : 0);
  return {
    loop: chooseLoop(coefficients, options),
    options,
    coefficients,
    start: startingRows(model, startOf(fit, settings.start), meanAbsolute(fitted)),
    shocks: past && !riskNeutral ? past.shocks : tabulated(shape),
    ratios: withPairs ? past?.ratios : undefined,
  };
}
