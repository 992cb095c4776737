/** A calendar date as YYYY-MM-DD, never an instant. */
export type IsoDate = string;

export type Frequency = 'daily' | 'weekly' | 'monthly' | 'intraday' | 'mixed';

/** Percent returns: 100 ln(P / P_1), or 100 (P / P_1 - 1). */
export type ReturnKind = 'log' | 'simple';

/** One value a date, in rising order of date. */
export interface DatedSeries {
  dates: IsoDate[];
  values: Float64Array;
}

/** The open, high and low that go with a series of closes. All three are NaN on a day without a valid range. */
export interface Bars {
  open: Float64Array;
  high: Float64Array;
  low: Float64Array;
}

export type MeasureKind = 'historical' | 'realized' | 'implied';

/** The units in which a file may give a volatility measure. */
export const MEASURE_UNITS = [
  'annual-volatility-percent',
  'annual-volatility-decimal',
  'annual-variance-decimal',
  'daily-volatility-percent',
  'daily-volatility-decimal',
  'daily-variance-percent',
  'daily-variance-decimal',
] as const;

export type MeasureUnit = (typeof MEASURE_UNITS)[number];
