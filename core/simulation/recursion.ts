// Turns a fit into the shape of its loop, its constants and its starting rows.
import { mean, sampleVariance, sum } from '../math/sample.ts';
import { steadyMean } from '../models/moments.ts';
import { SHOCK_FAMILIES } from '../models/shocks/index.ts';
import { armaOrder } from '../models/spec.ts';
import { nextState } from '../models/next-state.ts';
import { latest, meanCoefficientsOf, meanRegressorRatio } from '../models/state.ts';
import { StepAt } from '../models/step/at-parameters.ts';
import { constantsOf } from '../models/step/constants.ts';
import type { Fit } from '../models/types.ts';
import * as at from './assembly/layout.ts';
import { type PathShape, stateRows } from './path-program.ts';
import { tabulated } from './quantile-table.ts';
import { NORMAL_SHOCKS, type Recursion, sharedNumbers, type ShockShape } from './recipe.ts';
import type { PathSettings } from './types.ts';

/** The state on the day before the first step. Index 0 of a list is the latest day. */
interface Start {
  variance: number;
  regressor: number;
  returns: number[];
  residuals: number[];
  /** The returns behind the historical variance. */
  window: number[];
}

function longRunVariance(fit: Fit): number {
  return fit.longRunVariance ?? (fit.sample ? sampleVariance(fit.sample.returns) : fit.nextVariance);
}

/** The level to which the model's own mean equation returns, in percent a step. */
export function longRunMean(fit: Fit): number {
  return steadyMean(fit, longRunVariance(fit));
}

function startOf(fit: Fit, start: PathSettings['start']): Start {
  const { sample, spec } = fit;
  const returns = latest(sample?.returns ?? [], at.WINDOW_DAYS, fit.nextMean);
  const residuals = latest(fit.residuals, at.WINDOW_DAYS, 0);
  if (start === 'forecast') {
    return { variance: fit.nextVariance, regressor: sample?.regressor?.next ?? 0, returns, residuals, window: returns };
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
  const { mu, explanatoryMean, ar, ma } = meanCoefficientsOf(fit);
  const { returns, residuals } = startOf(fit, start);
  const means = new Float64Array(steps).fill(mu + explanatoryMean);
  for (let step = 0; step < steps; step++) {
    if (step < at.MOST_LAGS) means[step] += carried(ar, returns, step) + carried(ma, residuals, step);
    for (let lag = 1; lag <= Math.min(step, ar.length); lag++) means[step] += ar[lag - 1] * means[step - lag];
  }
  return means;
}

function startingRows(fit: Fit, step: StepAt, from: PathSettings['start']): number[] {
  const start = startOf(fit, from);
  const { ar, ma } = meanCoefficientsOf(fit);
  const rows = new Array<number>(at.ROW_DRIFT_DRAW).fill(0);
  const state = from === 'forecast' ? nextState(fit, step) : step.atRest(start.variance);
  stateRows(step.step).forEach((row, k) => (rows[row] = state[k]));
  rows[at.ROW_LEVEL] = step.levelAt(Math.min(start.variance, at.VARIANCE_CAP));
  rows[at.ROW_REGRESSOR] = start.regressor;
  rows[at.ROW_WINDOW_SUM] = sum(start.window);
  rows[at.ROW_WINDOW_SQUARES] = sum(start.window.map((value) => value * value));
  rows.splice(at.ROW_WINDOW, at.WINDOW_DAYS, ...start.window.toReversed());
  for (let ahead = 0; ahead < at.MOST_LAGS; ahead++) {
    rows[at.ROW_MODEL_CARRY + ahead] = carried(ar, start.returns, ahead) + carried(ma, start.residuals, ahead);
  }
  return rows;
}

/** The constants of the mean equations in path-program.ts. */
function meanConstants(fit: Fit, { drift, volatilityScale }: PathSettings): Record<string, number> {
  const { mu, explanatoryMean, ar, ma, delta, gammaInMean } = meanCoefficientsOf(fit);
  // The total is later multiplied by the volatility scale. A variance scales by its square, so a term in h takes the
  // scale once more here. In percent units, the risk-neutral -h / 2 is -h / 200.
  const kept = drift === 'fitted' ? volatilityScale : 0;
  const constants: Record<string, number> = {
    modelConstant: mu + explanatoryMean,
    modelDelta: delta,
    modelGamma: gammaInMean,
    indexDelta: drift === 'risk-neutral' ? -volatilityScale / 200 : kept * delta,
    indexGamma: kept * gammaInMean,
  };
  for (let k = 0; k < Math.max(ar.length, ma.length); k++) {
    constants[`arWeight${k}`] = ar[k] ?? 0;
    constants[`maWeight${k}`] = ma[k] ?? 0;
  }
  return constants;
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

function tunedLoop({ step, indexLags }: PathShape, constants: Record<string, number>): Recursion['tuned'] {
  if (!step.tunedLoop || indexLags > 0) return undefined;
  const { omega, alpha, beta = 0, meanAbsolute = 0, indexDelta } = constants;
  const theta = step.news.length > 1 ? constants.theta : 0;
  const quadratic = theta === 0 && indexDelta === 0 ? 'garchSteps' : 'gjrSteps';
  // In the order of assembly/layout.ts.
  const coefficients = [omega, alpha, beta, theta, meanAbsolute, indexDelta];
  return { loop: step.tunedLoop === 'logarithmic' ? 'logarithmicSteps' : quadratic, coefficients };
}

/** The thresholds between the tiers of a shift, as multiples of the long-run volatility. */
const TIER_VOLATILITIES = [0.85, 1.3, 2];

function tierLevelsOf({ persistence, longRunVariance, nextVariance }: Fit, step: StepAt): Recursion['tierLevels'] {
  if (!persistence) return undefined;
  return TIER_VOLATILITIES.map((ratio) => step.levelAt(ratio * ratio * (longRunVariance ?? nextVariance)));
}

export function recursionOf(fit: Fit, settings: PathSettings): Recursion {
  const { spec } = fit;
  const step = new StepAt(fit);
  const riskNeutral = settings.drift === 'risk-neutral';
  const withPairs = resamplesRegressor(fit);
  const past = withPairs || settings.shocks === 'resampled' ? pastDays(fit) : undefined;
  const shocks = riskNeutral ? NORMAL_SHOCKS : shapeOf(fit);
  const { ar, ma } = armaOrder(spec);
  const regressor = withPairs ? 'resampled' : spec.regressor && 'historical';
  const shape: PathShape = {
    step: step.step,
    indexLags: riskNeutral ? 0 : Math.max(ar, ma),
    modelLags: spec.squaredReturns || regressor === 'historical' ? Math.max(ar, ma) : null,
    regressor,
  };
  const constants = {
    // The step takes the moments of the shocks that are simulated. The starting state keeps those of the fit.
    ...constantsOf(fit, fit.parameters, shocks.kind),
    ...meanConstants(fit, settings),
    levelCap: step.levelAt(at.VARIANCE_CAP),
  };
  return {
    shape,
    constants,
    tuned: tunedLoop(shape, constants),
    start: startingRows(fit, step, settings.start),
    shocks: past && !riskNeutral ? past.shocks : tabulated(shocks),
    tierLevels: tierLevelsOf(fit, step),
    ratios: withPairs ? past?.ratios : undefined,
  };
}
