import type { Dependence } from '../models/covariance/types.ts';
import type { ProductDefinition } from '../products/definition.ts';
import type { Warning } from '../runtime/problems.ts';
import type { Asset, ImpliedVolatility, Interest } from '../simulation/assets/types.ts';
import type { IndexModel, PathSettings, PathSource, PathSummary } from '../simulation/types.ts';
import type { Basis } from './basis/types.ts';
import type { Policy } from './policy.ts';

export type * from './basis/types.ts';
export type * from './policy.ts';

export interface Estimate {
  value: number;
  standardError: number;
}

/** A figure read off ranks, with its 95% sampling interval. */
export interface RankEstimate {
  value: number;
  low: number;
  high: number;
}

export interface Reserve {
  confidence: number;
  /** The adverse level of the first index at the longest term, over today's level. */
  adverseFactor: number;
  adverseFactorInterval: { low: number; high: number };
  /** Null where today's level is not known. */
  adverseIndex: number | null;
  quantile: RankEstimate;
  cte: Estimate;
}

/** Paths to be simulated. The basis's discount rate and dividend yield replace those of the settings. */
export interface ModelledPaths {
  indices: IndexModel[];
  settings: PathSettings;
  dependence?: Dependence;
  interest?: Interest;
  /** For the market value: it replaces the model of the one index. */
  implied?: ImpliedVolatility;
}

/** Imported paths. `riskNeutral` is the user's declaration that they are risk-neutral. */
export interface ReadyPaths {
  source: PathSource;
  riskNeutral?: boolean;
}

/** The one request that every reserving function takes. */
export type Valuation = (ModelledPaths | ReadyPaths) & {
  /** With `targetError`, the number to start from. A path file gives no more than it holds. */
  paths: number;
  policies: Policy[];
  /** A policy that names none of these follows the standard rules. */
  products?: ProductDefinition[];
  /** What a fund can hold besides the indices. */
  assets?: Asset[];
  basis: Basis;
  confidence: number[];
  /** Today's level of the first index. */
  indexLevel: number | null;
  /** Paths are added until each CTE's standard error is at most this share of it (0.01 is 1%). */
  targetError?: number;
  /** Plain unless given. Efficient sampling concentrates the work on the tail, and weights the paths. */
  sampling?: Sampling;
  /**
   * The sample of an earlier run on as many paths, so that the two runs differ by their inputs alone. See `samePaths`.
   */
  sample?: PathSample;
  /** The shift of an earlier run's sample, to reproduce its paths. */
  shift?: number;
};

export type Sampling = 'plain' | 'efficient';
/** Efficient sampling ranks the paths on a proxy book, or shifts the shocks, or finds that neither would help. */
export type SamplingMethod = 'plain' | 'proxy' | 'shifted';

/**
 * The paths on which the whole book is valued, from worst to best as the proxy book ranks them, or by number if
 * shifted.
 */
export interface PathSample {
  /** Their numbers among all the paths. */
  paths: Uint32Array;
  /** How many paths each stands for. They add up to the number of all the paths. */
  weights: Float64Array;
  /**
   * Set where the shocks were shifted: by about how many standard deviations of their sum. A path is reproduced from
   * its number and this shift.
   */
  shift?: number;
}

/** The figures so far, while a long run goes on. */
export interface EarlyEstimate {
  paths: number;
  meanLoss: Estimate;
  reserves: Reserve[];
}

/** Amounts are multiplied by each row's count. */
export interface BookTotals {
  rows: number;
  count: number;
  fund: number;
  maturityBenefit: number;
  deathBenefit: number;
  withdrawal: number;
  contribution: number;
  longestTermYears: number;
}

export interface CurvePoint {
  confidence: number;
  quantile: number;
  cte: number;
}

/** Shares of all paths. With `zero`, `below` and `above`, `shares` adds up to 1. */
export interface LossHistogram {
  /** Bin i runs from `edges[i]` to `edges[i + 1]`. Both lists are empty when every loss is zero. */
  edges: number[];
  shares: number[];
  /** Paths with a loss of exactly zero, which are in no bin. */
  zero: number;
  /** Outliers beyond the first and the last edge. */
  below: number;
  above: number;
}

/** Percentiles of the first index over today's level. */
export interface Fan {
  /** The fan is drawn from the first this many paths. */
  paths: number;
  /** Time from today: 0, each month end, and the longest term where that is in days. */
  years: number[];
  /** At 1%, 5%, 25%, 50%, 75%, 95% and 99%, as decimals; one factor for each of `years`. */
  percentiles: { percentile: number; factors: number[] }[];
  /** A few paths of the tail, from the worst to the one that sets the first quantile reserve. */
  adversePaths?: { path: number; loss: number; factors: number[] }[];
}

/** The mean discounted total-return index, which should be 1. */
export interface MartingalePoint extends Estimate {
  index: string;
  years: number;
  passed: boolean;
}

/** Present values, whichever loss measure the basis names. */
export interface RiskNeutralValue {
  /** Claims and expenses less income. */
  cost: Estimate;
  claims: number;
  expenses?: number;
  feeIncome: number;
  /** The loss on the path with no volatility. */
  intrinsicValue: number;
  timeValue: Estimate;
  martingale: { passed: boolean; points: MartingalePoint[] };
}

/** Plain JSON. */
export interface BookSummary extends EarlyEstimate {
  /** What was done, and on how many of the paths the whole book was valued. Results of version 1.0 lack it. */
  sampling?: { method: SamplingMethod; valuedPaths: number };
  /** The share of paths on which any guarantee pays. */
  claimProbability: Estimate;
  /** The share of paths with a loss above 0. */
  lossProbability?: Estimate;
  /** From 50% up, as far as the paths allow. */
  curve: CurvePoint[];
  histogram: LossHistogram;
  fan: Fan;
  totals: BookTotals;
  pathSummary: PathSummary;
  /** The largest standard error of a CTE, as a share of it. */
  relativeError: number;
  /** Null unless the paths are risk-neutral. */
  riskNeutral: RiskNeutralValue | null;
  /** All of them, those of `pathSummary` included. */
  warnings: Warning[];
}

/** The mean over paths of what is paid or received in one projection year, not discounted. */
export interface YearCashFlow {
  year: number;
  deathClaims: number;
  withdrawalClaims: number;
  maturityClaims: number;
  /** These two are absent from a result that version 1.0 stored. */
  surrenderClaims?: number;
  expenses?: number;
  /** All income. */
  feeIncome: number;
  /** Claims and expenses less income, and its present value. */
  net: number;
  presentValue: number;
}

/** From `valueBook(request, job, cache?, onEstimate?)`. Paths are numbered from 0. */
export interface BookValuation {
  summary: BookSummary;
  /** One for each valued path: those of `sample`, or without one every path, by number. */
  losses: Float64Array;
  sample?: PathSample;
  /**
   * Places in `losses`, worst first, ties by place: the tail at the lowest confidence level, then the path that gives
   * its quantile.
   */
  worstPaths: Uint32Array;
  /** Intermediate results for `explainBook`. */
  workings: {
    policyPresentValues: Float64Array;
    cashFlows: YearCashFlow[];
    /** Under greatest deficiency, the month in which each path reaches it (0 where there is none). */
    peakMonths?: Uint16Array;
  };
}

/** Lists have one entry for each confidence level, in the request's order. */
export interface Share {
  count: number;
  fund: number;
  meanLoss: number;
  /** The mean loss over the book's worst paths. */
  tailLoss: number[];
  /** The share of the CTE: the tail loss, or 0 where the book's CTE is floored at 0. */
  cte: number[];
}

/** From `explainBook(request, valuation, job, cache?)`. Plain JSON. */
export interface BookExplanation {
  confidence: number[];
  /** In the request's order. */
  policies: (Share & { id: string; product: string })[];
  /** A policy that names no product is grouped by its benefits ("Maturity and death"). */
  products: (Share & { product: string; rows: number })[];
  cashFlows: { expected: YearCashFlow[]; tail: { confidence: number; years: YearCashFlow[] }[] };
}
