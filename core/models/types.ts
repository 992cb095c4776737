import type { IsoDate, MeasureKind } from '../market/types.ts';
import type { Warning } from '../runtime/problems.ts';

/** The variance models by name. variance/list.ts fills it in, so that a new model is named in that one place. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface VarianceRegistry {}

export type VarianceKind = keyof VarianceRegistry['models'];
export type DistributionKind = 'normal' | 't' | 'skew-t' | 'ged';
export type MeanKind = 'zero' | 'constant' | { ar: number; ma: number };
export type Estimator = 'maximum-likelihood' | 'variance-targeting' | 'two-step';

/**
 * By name, for daily percent returns.
 * Mean: mu, ar1.., ma1.., delta (on the variance), x1.. (on the explanatory series). r_t = mu + sum ar_i r_i + ...
 * Regressor, wherever it enters: gamma. Shocks: nu, skew. Each variance model, in variance/, names its own.
 */
export type ModelParameters = Record<string, number>;

export interface ModelSpec {
  variance: VarianceKind;
  distribution: DistributionKind;
  mean: MeanKind;
  /** p counts the shock terms, q the variance terms. */
  order: { p: number; q: number };
  regressor?: { kind: MeasureKind; in: 'variance' | 'mean' };
  varianceInMean: boolean;
  /** Feeds r^2 in place of e^2 into the variance. */
  squaredReturns: boolean;
  /** Adds GJR's term to a model in which it is optional. */
  asymmetric?: boolean;
  estimator: Estimator;
  /** Holds the long-run volatility at the sample's, or at this annual decimal. */
  longRunVolatility?: 'sample' | number;
  /** Fixed by the user. The others are estimated. */
  parameters?: ModelParameters;
  /** Replaces the one-day forecast. */
  nextVariance?: number;
}

/** What a model is fitted to. Every array has one entry for each return. */
export interface Sample {
  dates: IsoDate[];
  /** In percent: daily, or monthly where `step` says so (the two-regime model needs that). */
  returns: Float64Array;
  step: 'day' | 'month';
  tradingDaysPerYear: number;
  /** `lagged[t]` is the measure known on the eve of return t, `next` the one after the last; daily, percent squared. */
  regressor?: {
    lagged: Float64Array;
    next: number;
    /**
     * For realized variance from intraday prices, so that a window can apply its own overnight factor: `lagged` and
     * then `next` without the factor, and the two parts of each return's day (NaN where they are not known).
     */
    overnight?: { unadjusted: Float64Array; openToClose: Float64Array; closeToOpen: Float64Array };
  };
  /** The user's own series, each already lined up with the return that it explains. */
  explanatory?: { name: string; values: Float64Array }[];
}

/** The estimates, their errors and the fit's statistics. Plain JSON. */
export interface FitSummary {
  /** 0 for a model given without data, whose likelihood figures are then null. */
  observations: number;
  parameters: ModelParameters;
  /** Of the estimated parameters only. A kind that could not be computed is empty, and a warning says so. */
  standardErrors: { hessian: ModelParameters; opg: ModelParameters; robust: ModelParameters };
  logLikelihood: number | null;
  aic: number | null;
  bic: number | null;
  /** The variance of the next day's percent return (the next month's, for two regimes). */
  nextVariance: number;
  converged: boolean;
  /** Names of the parameters that were estimated, in the order of `Fit.covariance`. */
  estimated: string[];
  /** Null for the models without a variance recursion. */
  persistence: number | null;
  /** Per step, in percent squared. Null where there is none. */
  longRunVariance: number | null;
  warnings: Warning[];
}

/** A fit with all that forecasts and simulations start from. It can be sent to a worker. */
export interface Fit extends FitSummary {
  spec: ModelSpec;
  tradingDaysPerYear: number;
  /** Absent for a model given without data. */
  sample?: Sample;
  /** e_t and h_t over the sample; empty without one. */
  residuals: Float64Array;
  variances: Float64Array;
  /** The mean of the next return. */
  nextMean: number;
  /** Robust covariance of the estimated parameters, with zero rows for those on a bound. Null where it failed. */
  covariance: number[][] | null;
}

export interface FitOptions {
  /** A warm start, such as the estimates on a neighbouring window. */
  start?: ModelParameters;
  /** True unless given. */
  standardErrors?: boolean;
}
