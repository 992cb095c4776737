// Volatility measures. Each is a variance of one day's return, in percent squared, dated by the last day that it uses.
import { quantileSorted, sampleVariance, sortedCopy } from '../math/sample.ts';
import { counted, percent, significant } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { pickRows } from './series.ts';
import { type DatedSeries, MEASURE_UNITS, type MeasureUnit } from './types.ts';

export const HISTORICAL_WINDOW = 30;

/** The sample variance of the last `window` returns, today's included. Empty where there are fewer. */
export function movingVariance(returns: DatedSeries, window: number): DatedSeries {
  if (!Number.isInteger(window) || window < 2) {
    throw new InputError(`A moving window needs a whole number of days, 2 or more, and ${window} was given.`);
  }
  const dates = returns.dates.slice(window - 1);
  return { dates, values: Float64Array.from(dates, (_, t) => sampleVariance(returns.values.subarray(t, t + window))) };
}

export function historicalVariance(returns: DatedSeries): DatedSeries {
  return movingVariance(returns, HISTORICAL_WINDOW);
}

/** A daily variance in percent squared, as an annual decimal: 0.2 for 20%. */
export function annualVolatility(dailyVariance: number, tradingDaysPerYear: number): number {
  return Math.sqrt(dailyVariance * tradingDaysPerYear) / 100;
}

const UNITS: Record<MeasureUnit, { label: string; toDailyVariance: (value: number, days: number) => number }> = {
  'annual-volatility-percent': { label: 'annual volatility in points', toDailyVariance: (x, days) => x ** 2 / days },
  'annual-volatility-decimal': {
    label: 'annual volatility as a decimal',
    toDailyVariance: (x, days) => (100 * x) ** 2 / days,
  },
  'annual-variance-decimal': { label: 'annual variance as a decimal', toDailyVariance: (x, days) => (1e4 * x) / days },
  'daily-volatility-percent': { label: 'daily volatility in percent', toDailyVariance: (x) => x ** 2 },
  'daily-volatility-decimal': { label: 'daily volatility as a decimal', toDailyVariance: (x) => (100 * x) ** 2 },
  'daily-variance-percent': { label: 'daily variance in percent squared', toDailyVariance: (x) => x },
  'daily-variance-decimal': { label: 'daily variance as a decimal', toDailyVariance: (x) => 1e4 * x },
};

const USUAL_UNIT = { implied: 'annual-volatility-percent', realized: 'daily-variance-decimal' } as const;

/** The annual volatility that an equity index can have on a typical day. */
const PLAUSIBLE = { low: 0.05, high: 0.8 };

export interface ReadyMeasureOptions {
  kind: 'implied' | 'realized';
  tradingDaysPerYear: number;
  /** Unless given: points for implied volatility, and a decimal daily variance for realized. */
  unit?: MeasureUnit;
}

/** The unit is never guessed: if the values are implausible in the default unit, the user is asked. */
function checkUnit(median: number, { kind, tradingDaysPerYear, unit }: ReadyMeasureOptions): Warning[] {
  const volatilityIn = (candidate: MeasureUnit): number =>
    annualVolatility(UNITS[candidate].toDailyVariance(median, tradingDaysPerYear), tradingDaysPerYear);
  const isPlausible = (candidate: MeasureUnit): boolean =>
    volatilityIn(candidate) >= PLAUSIBLE.low && volatilityIn(candidate) <= PLAUSIBLE.high;
  const assumed = unit ?? USUAL_UNIT[kind];
  if (isPlausible(assumed)) return [];
  const finding =
    `The ${kind} series has a typical value of ${significant(median)}. As ${UNITS[assumed].label}, that means a ` +
    `volatility of ${percent(volatilityIn(assumed), 1)} a year, which is unlikely for an index.`;
  if (unit) return [{ code: 'measure-implausible', message: `${finding} Check the column and its unit.` }];
  const offered = MEASURE_UNITS.filter((candidate) => candidate === assumed || isPlausible(candidate));
  throw new InputError(`${finding} Check the column, or state its "unit": ${offered.join(', ')}.`, {
    field: 'model.regressor.unit',
    question: {
      option: 'unit',
      prompt: `In what unit is the ${kind} series?`,
      choices: offered.map((value) => ({
        value,
        label: `It is ${UNITS[value].label} (typically ${percent(volatilityIn(value), 1)} a year)`,
      })),
    },
  });
}

/** Converts implied volatility, or precomputed realized variance, to daily variance in percent squared. */
export function readyMeasure(
  series: DatedSeries,
  options: ReadyMeasureOptions,
): { measure: DatedSeries; warnings: Warning[] } {
  const { kind, tradingDaysPerYear, unit = USUAL_UNIT[kind] } = options;
  const field = 'model.regressor.column';
  const unusable = series.values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (unusable >= 0) {
    throw new InputError(
      `The ${kind} series is ${series.values[unusable]} on ${series.dates[unusable]}, but a volatility is a ` +
        'positive number. Check that this is the right column.',
      { field },
    );
  }
  const { dates, values } = pickRows(
    series,
    [...series.dates.keys()].filter((row) => series.values[row] > 0),
  );
  if (dates.length === 0) {
    throw new InputError(`The ${kind} series has no value above zero. Check that this is the right column.`, { field });
  }
  const warnings = checkUnit(quantileSorted(sortedCopy(values), 0.5), options);
  const zeros = series.dates.length - dates.length;
  if (zeros > 0) {
    const first = series.dates[series.values.indexOf(0)];
    warnings.push({
      code: 'measure-zeros',
      message: `The ${kind} series is zero on ${counted(zeros, 'day')}, first on ${first}. A zero is taken as missing.`,
    });
  }
  const dailyVariances = values.map((value) => UNITS[unit].toDailyVariance(value, tradingDaysPerYear));
  return { measure: { dates, values: dailyVariances }, warnings };
}
