// A source of paths as the kernel wants it. Long lists lie in shared memory, so that a worker receives no copy.
import type { DistributionKind, ModelParameters } from '../models/types.ts';
import type { PathShape } from './path-program.ts';

/** The cubics of one tail, and the byte at which they belong in the kernel's table. */
export interface TablePart {
  offset: number;
  coefficients: Float64Array;
}

export interface ShockShape {
  kind: DistributionKind;
  parameters: ModelParameters;
  table?: TablePart[];
}

export const NORMAL_SHOCKS: ShockShape = { kind: 'normal', parameters: {} };

/**
 * One tier of a shift: its slope t, ln M(t), and its quantile table. Without a table, the shocks are not shifted but
 * the likelihood ratio is still recorded.
 */
export interface ShiftTier {
  slope: number;
  logMoment: number;
  table?: TablePart[];
}

/** For importance sampling: see shift.ts. A path's tier is the number of thresholds below its recursion's level. */
export interface Shift {
  thresholds: number[];
  tiers: ShiftTier[];
}

/** The random quantities that assembly/assets.ts steps: three of the short rate, and an equity's own walk. */
export type Driver = 'departure' | 'integral' | 'earlierSum' | 'walk';

/** The log level in each month is its drift, plus up to two weighted drivers. */
export interface SeriesRecipe {
  drifts: number[];
  weights: Partial<Record<Driver, number>>;
  /**
   * An equity's monthly step: the weights of the index's shock, and then of each equity's normal number up to its own.
   */
  loadings?: number[];
}

export interface AssetRecipe {
  normal: ShockShape;
  /** For each month, 1 / sqrt(number of the index's shocks in the month). */
  shockScales: number[];
  /** The assets in order, and then the discount factors where interest is random. */
  series: SeriesRecipe[];
  rateStep?: number[];
  /**
   * The logs of the curve's discount factors. Set where the indices are risk-neutral, and must earn each path's own
   * short rate.
   */
  curve?: number[];
  /** Mixed funds that are simulated as series of their own. Each has a weight for every index and asset. */
  funds?: number[][];
}

/** One index's recursion. Its numbers follow assembly/layout.ts. */
export interface Recursion {
  shape: PathShape;
  /** By the names that its formulas read. */
  constants: Record<string, number>;
  /** Set where the kernel has a hand-tuned loop that is quicker than the compiled one. */
  tuned?: { loop: 'garchSteps' | 'gjrSteps' | 'logarithmicSteps'; coefficients: number[] };
  /** The first value of each row that the loop uses. */
  start: number[];
  /** A distribution, or standardised residuals in rising order. */
  shocks: ShockShape | Float64Array;
  /** The three thresholds between the tiers of a shift, as levels of the recursion. */
  tierLevels?: number[];
  /** The past days' x / h, in the rising order of their residuals. */
  ratios?: Float64Array;
}

/** M = W + A o v v' + B o M, as lower triangles. */
export interface Correlation {
  /** W, A and B of each element in turn. */
  weights: number[];
  start: number[];
  isCovariance: boolean;
}

/** Models that step at the frequency of their data: by day, or by month for a monthly history. */
export interface RecursiveRecipe {
  kind: 'recursive';
  seed: number;
  volatilityScale: number;
  recursions: Recursion[];
  correlation?: Correlation;
  /** The step on which each date of the horizon falls. */
  steps: number[];
  /** For each index, the log level at each date on the path without volatility. */
  drifts: number[][];
  /** Under a blended drift: for each index, the deviation of that log level from path to path. */
  driftDeviations?: number[][];
  /** With those deviations: the normal distribution that a path's drift is drawn from. */
  driftDraws?: ShockShape;
  assets?: AssetRecipe;
  shift?: Shift;
}

/** The two-regime model, and the lognormal one as a single regime. Figures are monthly decimals. */
export interface MonthlyRecipe {
  kind: 'monthly';
  seed: number;
  /** Always normal. */
  shocks?: ShockShape;
  /** A regime's mean is in excess of the drift. */
  regimes: { mean: number; deviation: number }[];
  switching?: { p12: number; p21: number };
  /** The months from today to each date. A term in days gives a fraction. */
  steps: number[];
  drifts: number[];
  /** As for a recursive recipe of one index. */
  driftDeviations?: number[][];
  driftDraws?: ShockShape;
  /** Where option prices set the volatility: the one regime of each month in turn. */
  byMonth?: MonthlyRecipe['regimes'];
  assets?: AssetRecipe;
  shift?: Shift;
}

export interface FileRecipe {
  kind: 'file';
  /** `levels[month * availablePaths + path]`, from month 1. */
  levels: Float64Array;
  /** Further series: those of other files, laid out like `levels`, or one level a month that all paths share. */
  further?: (Float64Array | number[])[];
}

export type Recipe = RecursiveRecipe | MonthlyRecipe | FileRecipe;

export function sharedNumbers(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}
