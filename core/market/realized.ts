// Realized variance from intraday prices, in percent squared a day.
import { innerProduct, quantileSorted, sampleVariance, sortedCopy, varies } from '../math/sample.ts';
import { counted } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { daysBetween } from './calendar.ts';
import { percentReturn } from './returns.ts';
import type { DatedSeries, IsoDate } from './types.ts';

/** One entry a price, in order of time. */
export interface IntradayPrices {
  dates: IsoDate[];
  /** Since midnight, with seconds as a fraction. */
  minutes: ArrayLike<number>;
  prices: ArrayLike<number>;
}

export interface RealizedOptions {
  /** `trimmed` unless given: m times the sample variance of the day's m returns without the first and the last. */
  estimator?: 'trimmed' | 'sum-of-squares';
  /** Whether to adjust for overnight returns. True unless given. */
  overnight?: boolean;
}

/** One entry a day. The returns are percent log returns, NaN where they are not known. */
export interface OvernightParts {
  unadjusted: Float64Array;
  openToClose: Float64Array;
  closeToOpen: Float64Array;
}

/**
 * A volatility measure. If it has an overnight adjustment, it keeps the parts, so that the factor can be re-estimated
 * for each sample.
 */
export interface Measure extends DatedSeries {
  overnight?: OvernightParts & { factor: number };
}

interface TradingDay {
  date: IsoDate;
  returns: Float64Array;
  openToClose: number;
  closeToOpen: number;
  /** The median minutes between the sampled prices. */
  spacing: number;
}

const STEP_MINUTES = 5;
const FEWEST_RETURNS = 4;
/** A longer gap than any holiday means missing days, so the move across it is not an overnight return. */
const LONGEST_NIGHT_DAYS = 10;
const FIELD = 'model.regressor.file';

/**
 * (v_oc + v_co) / v_oc, where v_oc and v_co are the sample variances of the open-to-close and close-to-open returns.
 */
export function overnightFactor(openToClose: Float64Array, closeToOpen: Float64Array): number {
  const [days, nights] = [openToClose, closeToOpen].map((returns) => returns.filter(Number.isFinite));
  if (nights.length < 2 || !varies(days)) {
    throw new InputError(
      'Allowing for the overnight move takes intraday prices on at least 3 days in a row. Add more days, or turn the ' +
        'overnight adjustment off.',
      { field: FIELD },
    );
  }
  return 1 + sampleVariance(nights) / sampleVariance(days);
}

/**
 * The day's first price, then the last at or before each five-minute mark. Marks with no new price, as at lunch, are
 * skipped.
 */
function sampledRows(minutes: ArrayLike<number>, start: number, end: number): number[] {
  const markOf = (row: number): number => Math.ceil(minutes[row] / STEP_MINUTES - 1e-6);
  const rows = [start];
  for (let row = start + 1; row < end; row++) {
    const lastForItsMark = row === end - 1 || markOf(row + 1) !== markOf(row);
    if (lastForItsMark && minutes[row] > minutes[start]) rows.push(row);
  }
  return rows;
}

function median(values: number[]): number {
  return quantileSorted(sortedCopy(values), 0.5);
}

function checkPrices({ dates, minutes, prices }: IntradayPrices): void {
  for (let row = 0; row < dates.length; row++) {
    if (!(prices[row] > 0 && prices[row] < Infinity)) {
      throw new InputError(`An intraday price on ${dates[row]} is not a positive number. Correct or remove it.`, {
        field: FIELD,
      });
    }
    if (row > 0 && (dates[row] === dates[row - 1] ? minutes[row] < minutes[row - 1] : dates[row] < dates[row - 1])) {
      throw new InputError(`The intraday prices are out of order on ${dates[row]}. Sort them by date and time.`, {
        field: FIELD,
      });
    }
  }
}

function tradingDays({ dates, minutes, prices }: IntradayPrices): TradingDay[] {
  const days: TradingDay[] = [];
  for (let start = 0, end = 0; start < dates.length; start = end) {
    while (dates[end] === dates[start]) end++;
    const rows = sampledRows(minutes, start, end);
    const later = rows.slice(1);
    const followsNight = start > 0 && daysBetween(dates[start - 1], dates[start]) <= LONGEST_NIGHT_DAYS;
    days.push({
      date: dates[start],
      returns: Float64Array.from(later, (row, i) => percentReturn(prices[rows[i]], prices[row])),
      openToClose: percentReturn(prices[start], prices[end - 1]),
      closeToOpen: followsNight ? percentReturn(prices[start - 1], prices[start]) : NaN,
      spacing: median(later.map((row, i) => minutes[row] - minutes[rows[i]])),
    });
  }
  return days;
}

function coverageWarnings(kept: TradingDay[], skipped: TradingDay[]): Warning[] {
  const warnings: Warning[] = [];
  const listed = (days: TradingDay[]): string => `${counted(days.length, 'day')} (first on ${days[0].date})`;
  if (skipped.length > 0) {
    warnings.push({
      code: 'realized-days-skipped',
      message: `There is no realized variance for ${listed(skipped)} with fewer than ${FEWEST_RETURNS + 1} prices, or no move at all.`,
    });
  }
  // A half day has a little under half the usual returns, and is no cause for a warning.
  const usualReturns = median(kept.map((day) => day.returns.length));
  const thin = kept.filter((day) => day.returns.length < usualReturns / 3);
  if (thin.length > 0) {
    warnings.push({
      code: 'realized-thin-days',
      message: `Realized variance may be too low on ${listed(thin)} with under a third of the usual number of prices.`,
    });
  }
  const spacing = Math.round(median(kept.map((day) => day.spacing)));
  if (spacing > STEP_MINUTES) {
    warnings.push({
      code: 'realized-coarse-prices',
      message: `The intraday prices are ${spacing} minutes apart, not ${STEP_MINUTES}, so each day's realized variance is less precise.`,
    });
  }
  return warnings;
}

export function realizedVariance(
  intraday: IntradayPrices,
  { estimator = 'trimmed', overnight = true }: RealizedOptions = {},
): { measure: Measure; warnings: Warning[] } {
  checkPrices(intraday);
  const isUsable = ({ returns }: TradingDay): boolean => returns.length >= FEWEST_RETURNS && varies(returns);
  const all = tradingDays(intraday);
  const days = all.filter(isUsable);
  if (days.length === 0) {
    throw new InputError(
      `No day has the ${FEWEST_RETURNS + 1} or more moving prices that realized variance needs. Give a file of ` +
        'five-minute or finer prices, with their times.',
      { field: FIELD },
    );
  }
  const dates = days.map((day) => day.date);
  const unadjusted = Float64Array.from(days, ({ returns }) =>
    estimator === 'trimmed' ? returns.length * sampleVariance(returns.subarray(1, -1)) : innerProduct(returns, returns),
  );
  const skipped = all.filter((day) => !isUsable(day));
  const warnings = coverageWarnings(days, skipped);
  if (!overnight) return { measure: { dates, values: unadjusted }, warnings };
  const openToClose = Float64Array.from(days, (day) => day.openToClose);
  const closeToOpen = Float64Array.from(days, (day) => day.closeToOpen);
  const factor = overnightFactor(openToClose, closeToOpen);
  const values = unadjusted.map((variance) => factor * variance);
  return { measure: { dates, values, overnight: { unadjusted, openToClose, closeToOpen, factor } }, warnings };
}
