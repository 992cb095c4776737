import type { ReturnKind } from '../market/types.ts';
import type { Fit } from '../models/types.ts';
import type { Warning } from '../runtime/problems.ts';
import type { RateFan } from './assets/types.ts';
import type { Recipe } from './recipe.ts';

/** The prior of a credibility blend: the price index's median annual growth, and the standard deviation of its log. */
export interface BlendedDrift {
  prior: number;
  priorDeviation: number;
}

export type Drift = 'historical' | 'fitted' | 'risk-neutral' | { annualReturn: number } | BlendedDrift;

/** The result of blending. Returns and deviations are annual and logarithmic, before any `driftShift`. */
export interface Blend {
  /** The index's name, where some other index has a drift of its own. */
  index?: string;
  /** Null without prices. */
  history: { logReturn: number; standardError: number } | null;
  priorLogReturn: number;
  priorDeviation: number;
  /** The credibility Z. The prior has the rest. */
  historyWeight: number;
  /** Each path draws its own drift from a normal distribution with this mean and deviation. */
  meanLogDrift: number;
  deviation: number;
}

/** How a fit becomes paths. Rates are annual decimals. */
export interface PathSettings {
  seed: number;
  drift: Drift;
  /** Added to the annual log drift, whichever drift is chosen. */
  driftShift: number;
  /** Multiplies every shock's deviation. */
  volatilityScale: number;
  start: 'forecast' | 'long-run';
  shocks: 'parametric' | 'resampled';
  /** Paths are of the price index. The yield is taken off the risk-neutral drift and off assets' total returns. */
  dividendYield: number;
  /**
   * For the risk-neutral drift, cash, bonds and random interest: one flat rate, or annual effective spot rates for
   * years 1, 2, ...
   */
  discountRate: number | number[];
}

/** One index of a projection. */
export interface IndexModel {
  name: string;
  fit: Fit;
  /** Mean daily percent log return of the history, also where the fit is monthly. Absent without one. */
  historicalMean?: number;
  /** The standard error of that mean. Without it, a blended drift gives the history no weight. */
  historicalError?: number;
  /** What the fit was made on: log returns unless given. A fit on simple returns is refused. */
  returns?: ReturnKind;
  /** The index's own drift and dividend yield, in place of the settings'. Both are ignored on risk-neutral paths. */
  drift?: Exclude<Drift, 'risk-neutral' | BlendedDrift>;
  dividendYield?: number;
}

/** The dates at which paths are observed: month ends 1 to `months`, then each of `days` (trading days, rising). */
export interface Horizon {
  months: number;
  days: number[];
}

/** The levels of `count` paths at the dates of a horizon. */
export interface PathBlock {
  count: number;
  /**
   * Level over today's: `levels[(series * dates + date) * count + path]`, with `dates = months + days.length`.
   * `seriesCount` says what the series are.
   */
  levels: Float64Array;
  /** How many of these paths reached a cap. */
  capped: number;
  /** Where the shocks are shifted: each path's log likelihood ratio, as shift.ts defines it. */
  logRatios?: Float64Array;
}

/** Consecutive paths, or a rising list of path numbers. */
export type PathNumbers = { first: number; count: number } | Uint32Array;

/** A block is valid only until the next call, and the maker only until this thread prepares another. */
export type BlockMaker = (paths: PathNumbers) => PathBlock;

/** What the user is told about a source of paths. Plain JSON. */
export interface PathSummary {
  /** All that a fund can hold: the indices, then any assets. */
  indices: string[];
  /**
   * Annual growth of the first index's median. Null under the risk-neutral drift, or where the variance or a regressor
   * enters the drift.
   */
  annualDrift: number | null;
  /** Under a blended drift: one for each index that has no drift of its own. */
  blends?: Blend[];
  /** Where interest is random. */
  rateFan?: RateFan;
  warnings: Warning[];
}

/** All that is needed to make any path, on any thread. It is cheap to send with every block. */
export interface PathSource {
  /** A hash of all that decides the paths. It leaves out the horizon, unless the shocks are shifted. */
  key: string;
  horizon: Horizon;
  summary: PathSummary;
  /** How many paths a file holds. Absent for simulated paths. */
  availablePaths?: number;
  recipe: Recipe;
}
