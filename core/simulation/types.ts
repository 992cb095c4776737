import type { ReturnKind } from '../market/types.ts';
import type { Fit } from '../models/types.ts';
import type { Warning } from '../runtime/problems.ts';
import type { RateFan } from './assets/types.ts';
import type { Recipe } from './recipe.ts';

/** A view of the price index's median growth a year, and the deviation of its logarithm, to weigh the history against. */
export interface BlendedDrift {
  prior: number;
  priorDeviation: number;
}

export type Drift = 'historical' | 'fitted' | 'risk-neutral' | { annualReturn: number } | BlendedDrift;

/** How a blended drift came out. Returns and their deviations are logarithmic, a year, and before any shift. */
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
  /** For the risk-neutral drift only: paths are of the price index, without dividends. */
  dividendYield: number;
  /** For the risk-neutral drift only: one flat rate, or annual effective spot rates for years 1, 2, ... */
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
  /** Its own, in place of the settings'. Risk-neutral paths take no notice of the drift. */
  drift?: Exclude<Drift, 'risk-neutral' | BlendedDrift>;
  dividendYield?: number;
}

/** The dates at which paths are observed: month ends 1 to `months`, then each of `days` (trading days, rising). */
export interface Horizon {
  months: number;
  days: number[];
}

/** Paths `firstPath` to `firstPath + count - 1`, at the dates of a horizon. */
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

/** Paths from a first one on, or chosen by rising number. */
export type PathNumbers = { first: number; count: number } | Uint32Array;

/** Its blocks last only until the next call, and it lasts only until this thread prepares another. */
export type BlockMaker = (paths: PathNumbers) => PathBlock;

/** What the user is told about a source of paths. Plain JSON. */
export interface PathSummary {
  /** All that a fund can hold: the indices, then any assets. */
  indices: string[];
  /** Annual growth of the first index's median, exp(D m) - 1, where the drift has a simple value. */
  annualDrift: number | null;
  /** For each index, under a blended drift. */
  blends?: Blend[];
  /** Where interest is random. */
  rateFan?: RateFan;
  warnings: Warning[];
}

/** All that is needed to make any path, on any thread. It is cheap to send with every block. */
export interface PathSource {
  /** A hash of all that decides the paths, except the horizon. */
  key: string;
  horizon: Horizon;
  summary: PathSummary;
  /** How many paths a file holds. Simulated paths have no end. */
  availablePaths?: number;
  recipe: Recipe;
}
