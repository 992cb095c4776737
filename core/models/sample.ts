// Turns prices, and the series that explain them, into the sample that a model is fitted to.
import { addMonths, monthNumber } from '../market/calendar.ts';
import { carriedRows, type NamedDates } from '../market/carry.ts';
import { HISTORICAL_WINDOW, historicalVariance } from '../market/measures.ts';
import { type Measure, overnightFactor, type OvernightParts } from '../market/realized.ts';
import { monthEndPrices, percentReturns } from '../market/returns.ts';
import type { DatedSeries, IsoDate, MeasureKind, ReturnKind } from '../market/types.ts';
import { counted } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import type { Sample } from './types.ts';

export interface SampleRequest {
  /** The prices of the chosen range. */
  prices: DatedSeries;
  /**
   * Prices before the range, to start historical variance and lagged series. Later ones are ignored, so a whole file
   * will do.
   */
  earlierPrices?: DatedSeries;
  returns: ReturnKind;
  step: Sample['step'];
  tradingDaysPerYear: number;
  /** Realized and implied variance come with their `measure`. Historical variance is computed from the prices. */
  regressor?: { kind: MeasureKind; measure?: Measure };
  /** `lag` is in trading days: 0 explains a return by the same day's value, 1 by the day before's. */
  explanatory?: { name: string; series: DatedSeries; lag: number }[];
}

export interface BuiltSample {
  sample: Sample;
  /** The prices behind the returns, after any cut: one more than the returns. */
  prices: DatedSeries;
  warnings: Warning[];
}

/**
 * An input series, which the return of trading day t reads at day t - lag. It must reach to `lastLag` days before the
 * last return.
 */
interface Term extends NamedDates {
  lag: number;
  lastLag: number;
}

/** Trading days, as places in the calendar, of the first and the last return. */
interface Span {
  first: number;
  last: number;
}

const MEASURE_LABELS: Record<MeasureKind, string> = {
  historical: `the historical variance of ${HISTORICAL_WINDOW} returns`,
  realized: 'the realized variance',
  implied: 'the implied volatility',
};

function monthlySample({ prices, returns, tradingDaysPerYear, regressor, explanatory }: SampleRequest): BuiltSample {
  if (regressor || explanatory?.length) {
    throw new InputError('A monthly model takes no regressor or explanatory series. Remove it, or use a daily model.', {
      field: regressor ? 'model.regressor' : 'model.explanatory',
    });
  }
  const monthEnds = monthEndPrices(prices);
  const { dates, values } = percentReturns(monthEnds, returns);
  const gap = dates.findIndex((date, t) => monthNumber(date) > monthNumber(monthEnds.dates[t]) + 1);
  if (gap >= 0) {
    throw new InputError(
      `There is no price in ${addMonths(monthEnds.dates[gap], 1).slice(0, 7)}, and a monthly model needs one in every ` +
        `month. Add it, or start the sample on ${dates[gap]} or later.`,
      { field: 'data.from' },
    );
  }
  const lastDate = prices.dates.at(-1);
  const message = `The prices stop on ${lastDate}, before the month's end, so that month is left out of the fit.`;
  const warnings = lastDate === monthEnds.dates.at(-1) ? [] : [{ code: 'last-month-incomplete', message }];
  return { sample: { dates, returns: values, step: 'month', tradingDaysPerYear }, prices: monthEnds, warnings };
}

function withRunUp(prices: DatedSeries, earlier: DatedSeries = prices): DatedSeries {
  const dates = earlier.dates.filter((date) => date < prices.dates[0]);
  const values = new Float64Array(dates.length + prices.values.length);
  values.set(earlier.values.subarray(0, dates.length));
  values.set(prices.values, dates.length);
  return { dates: dates.concat(prices.dates), values };
}

function measureOf({ kind, measure }: NonNullable<SampleRequest['regressor']>, returns: DatedSeries): Measure {
  if (kind === 'historical') return historicalVariance(returns);
  if (measure) return measure;
  throw new InputError(`The model uses ${MEASURE_LABELS[kind]}, but no file gives it. Choose that file.`, {
    field: 'model.regressor.file',
  });
}

/** Narrows the span to the returns for which the term is known, and warns of the returns lost. */
function cutTo(term: Term, calendar: IsoDate[], span: Span, warnings: Warning[]): Span {
  const { label, field, dates } = term;
  const firstCovered = calendar.findIndex((date) => date >= dates[0]);
  const lastCovered = calendar.findLastIndex((date) => date <= dates[dates.length - 1]);
  const first = Math.max(span.first, firstCovered + term.lag);
  const last = Math.min(span.last, lastCovered + term.lastLag);
  if (firstCovered < 0 || lastCovered < 0 || first > last) {
    const known = dates.length > 0 ? `runs from ${dates[0]} to ${dates.at(-1)}` : 'has no values';
    throw new InputError(
      `No return is left to fit: the prices run from ${calendar[span.first - 1]} to ${calendar[span.last]}, and ` +
        `${label} ${known}. Choose dates that both cover.`,
      { field },
    );
  }
  const cut = (count: number, side: string, reason: string): void => {
    const message = `The sample loses ${counted(count, 'return')} at its ${side}, because ${label} ${reason}.`;
    if (count > 0) warnings.push({ code: `sample-cut-${side}`, message });
  };
  cut(first - span.first, 'start', `begins on ${dates[0]}`);
  cut(span.last - last, 'end', `stops on ${dates.at(-1)}. Forecasts start from ${calendar[last]}`);
  return { first, last };
}

/** `values` has an entry for the eve of each return, and one more for the last day. */
function regressorFrom(values: Float64Array): NonNullable<Sample['regressor']> {
  return { lagged: values.slice(0, -1), next: values[values.length - 1] };
}

function adjustedForNights(overnight: OvernightParts): Sample['regressor'] {
  const factor = overnightFactor(overnight.openToClose, overnight.closeToOpen);
  return { ...regressorFrom(overnight.unadjusted.map((variance) => factor * variance)), overnight };
}

/** `rows` are the measure's rows for each of the price `dates`. */
function lineUp(measure: Measure, rows: number[], dates: IsoDate[]): Sample['regressor'] {
  const { overnight } = measure;
  if (!overnight) return regressorFrom(Float64Array.from(rows, (row) => measure.values[row]));
  const isOwn = (day: number): boolean => measure.dates[rows[day]] === dates[day];
  const returnRows = rows.slice(1);
  return adjustedForNights({
    unadjusted: Float64Array.from(rows, (row) => overnight.unadjusted[row]),
    openToClose: Float64Array.from(returnRows, (row, t) => (isOwn(t + 1) ? overnight.openToClose[row] : NaN)),
    closeToOpen: Float64Array.from(returnRows, (row, t) =>
      isOwn(t) && isOwn(t + 1) ? overnight.closeToOpen[row] : NaN,
    ),
  });
}

function explanatoryTerm({ name, series, lag }: NonNullable<SampleRequest['explanatory']>[number], i: number): Term {
  const field = `model.explanatory.${i}`;
  if (!Number.isInteger(lag) || lag < 0) {
    throw new InputError(`The lag of "${name}" must be a whole number of trading days, 0 or more.`, {
      field: `${field}.lag`,
    });
  }
  return { label: `the series "${name}"`, field, dates: series.dates, lag, lastLag: lag };
}

export function buildSample(request: SampleRequest): BuiltSample {
  const { prices, regressor, explanatory = [], tradingDaysPerYear } = request;
  if (prices.dates.length < 2) {
    throw new InputError(
      `The chosen dates hold ${counted(prices.dates.length, 'price')}, which gives no return. Widen the range.`,
      { field: 'data.from' },
    );
  }
  if (request.step === 'month') return monthlySample(request);

  const history = withRunUp(prices, request.earlierPrices);
  const calendar = history.dates;
  const returns = percentReturns(history, request.returns);
  const measure = regressor && measureOf(regressor, returns);
  const terms = explanatory.map(explanatoryTerm);
  if (measure) {
    const label = MEASURE_LABELS[regressor.kind];
    terms.push({ label, field: 'model.regressor', dates: measure.dates, lag: 1, lastLag: 0 });
  }

  const warnings: Warning[] = [];
  const whole = { first: calendar.length - prices.dates.length + 1, last: calendar.length - 1 };
  const { first, last } = terms.reduce((span, term) => cutTo(term, calendar, span, warnings), whole);
  const termRows = terms.map((term) => {
    const carried = carriedRows(term, calendar, first - term.lag, last - term.lastLag);
    warnings.push(...carried.warnings);
    return carried.rows;
  });

  const used = { dates: calendar.slice(first - 1, last + 1), values: history.values.slice(first - 1, last + 1) };
  const sample: Sample = {
    dates: used.dates.slice(1),
    returns: returns.values.slice(first - 1, last),
    step: 'day',
    tradingDaysPerYear,
  };
  if (measure) sample.regressor = lineUp(measure, termRows[explanatory.length], used.dates);
  if (explanatory.length > 0) {
    sample.explanatory = explanatory.map(({ name, series }, i) => ({
      name,
      values: Float64Array.from(termRows[i], (row) => series.values[row]),
    }));
  }
  return { sample, prices: used, warnings };
}

/** The returns numbered `start` to `end - 1`, with no data that was unknown at the close of the last of them. */
export function sliceSample(sample: Sample, start: number, end: number): Sample {
  const { regressor, explanatory } = sample;
  const slice: Sample = { ...sample, dates: sample.dates.slice(start, end), returns: sample.returns.slice(start, end) };
  if (regressor?.overnight) {
    const { unadjusted, openToClose, closeToOpen } = regressor.overnight;
    slice.regressor = adjustedForNights({
      unadjusted: unadjusted.slice(start, end + 1),
      openToClose: openToClose.slice(start, end),
      closeToOpen: closeToOpen.slice(start, end),
    });
  } else if (regressor) {
    slice.regressor = { lagged: regressor.lagged.slice(start, end), next: regressor.lagged[end] ?? regressor.next };
  }
  if (explanatory)
    slice.explanatory = explanatory.map(({ name, values }) => ({ name, values: values.slice(start, end) }));
  return slice;
}
