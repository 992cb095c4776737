import type { IsoDate } from '../../market/types.ts';
import type { ModelSpec, Sample } from '../../models/types.ts';
import type { Warning } from '../../runtime/problems.ts';

export interface Forecaster {
  /** Its key in the result's rows. */
  forecaster: string;
  name: string;
}

export interface ContestModel extends Forecaster {
  spec: ModelSpec;
  /** On the same dates as the contest's. */
  sample: Sample;
}

/** For each return: a daily variance in percent squared, known at that day's close. NaN where there is none. */
export interface DailyMeasures {
  range?: Float64Array;
  realized?: Float64Array;
  implied?: Float64Array;
}

export interface ContestSettings {
  days: number[];
  from?: IsoDate;
  refitEvery: number;
}

/** An origin is the place of the first return that a forecast covers. The last origin is the day after the sample. */
export interface Schedule {
  days: number[];
  firstOrigin: number;
  refitEvery: number;
}

/** For each horizon, the mean daily variance forecast from each origin in turn. NaN where there is no forecast. */
export type Forecasts = Float64Array[];

export interface Entry extends Forecaster {
  forecasts: Forecasts;
}

export interface ContestRow extends Forecaster {
  days: number;
  origins: number;
  qlike: number;
  rank: number;
  /** The QLIKE over that of `garch`, less 1. */
  againstGarch: number | null;
  /** Diebold and Mariano's, two-sided. Null against itself, and where the record is too short. */
  pValueAgainstBest: number | null;
  pValueAgainstGarch: number | null;
  /** Its forecast for the days after the last price, as an annual decimal. */
  volatility: number | null;
}

/**
 * The best forecaster's volatility for the days after the last price. The interval comes from the 5th and 95th
 * percentiles of its past ratios of outcome to forecast.
 */
export interface Outlook extends Forecaster {
  days: number;
  volatility: number;
  low: number;
  high: number;
  /** The number of non-overlapping periods of this length in the record. */
  independentWindows: number;
}

/** Annual volatilities, from evenly spaced origins. */
export interface ContestSeries {
  days: number;
  dates: IsoDate[];
  outcomes: number[];
  forecasts: Record<string, number[]>;
}

export interface ContestResult {
  /** By horizon, the best first. */
  rows: ContestRow[];
  outlook: Outlook[];
  series: ContestSeries[];
  /** The first origin, and the last price. */
  firstDate: IsoDate;
  lastDate: IsoDate;
  /** The number of days on which HAR used each kind of measure. */
  measuredDays: { range: number; realized: number; squaredReturn: number };
  warnings: Warning[];
}
