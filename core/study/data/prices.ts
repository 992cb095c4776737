import { selectPrices } from '../../import/series/select.ts';
import type { SelectedPrices, SeriesReading } from '../../import/types.ts';
import { daysBetween, monthNumber, STALE_DAYS } from '../../market/calendar.ts';
import { onSharedDates } from '../../market/series.ts';
import type { DatedSeries, Frequency, IsoDate } from '../../market/types.ts';
import { expm1, log } from '../../math/elementary.ts';
import { counted, whole } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { type Run, stage } from '../engine.ts';
import { inputFile } from '../inputs.ts';
import type { DataSummary } from './summary.ts';
import { loadSeries, placedAt } from './sources.ts';
import { isSynthetic, SYNTHETIC_WARNING } from './synthetic.ts';

const DAYS_PER_YEAR = 365.25;

/** One index of the study. With several, `prices` holds only the dates that all of them have. */
export interface IndexPrices extends SelectedPrices {
  name: string;
  /** The section of the study that names it. */
  section: string;
  file: string;
  synthetic: boolean;
  reading: SeriesReading;
}

function yearsOf({ dates }: DatedSeries): number {
  return daysBetween(dates[0], dates[dates.length - 1]) / DAYS_PER_YEAR;
}

/** The mean percent log return of a trading day. Prices that are not daily are spread over the days that they span. */
export function dailyMeanReturn(prices: DatedSeries, frequency: Frequency, tradingDaysPerYear: number): number {
  const { dates, values } = prices;
  const last = dates.length - 1;
  const years = frequency === 'monthly' ? (monthNumber(dates[last]) - monthNumber(dates[0])) / 12 : yearsOf(prices);
  return (100 * log(values[last] / values[0])) / (frequency === 'daily' ? last : years * tradingDaysPerYear);
}

export function summariseData(index: IndexPrices, prices: DatedSeries, tradingDaysPerYear: number): DataSummary {
  const last = prices.dates.length - 1;
  return {
    file: index.file,
    synthetic: index.synthetic,
    frequency: index.frequency,
    prices: prices.dates.length,
    firstDate: prices.dates[0],
    lastDate: prices.dates[last],
    lastClose: prices.values[last],
    years: yearsOf(prices),
    annualReturn: expm1((tradingDaysPerYear * dailyMeanReturn(prices, index.frequency, tradingDaysPerYear)) / 100),
    drop: index.drop,
    droppedRows: index.dropped.length,
  };
}

function calendarWarning({ prices, frequency }: IndexPrices, tradingDaysPerYear: number): Warning[] {
  const years = yearsOf(prices);
  const found = (prices.dates.length - 1) / years;
  if (frequency !== 'daily' || years < 2 || Math.abs(found / tradingDaysPerYear - 1) < 0.04) return [];
  const message =
    `The prices have ${whole(found)} days a year, but the study counts ${tradingDaysPerYear}, so annual drift and ` +
    'volatility differ from those of the history. Check the trading days a year, and the file for gaps or carried-forward prices.';
  return [{ code: 'trading-days-differ', message }];
}

function ageWarning({ prices }: IndexPrices, valuationDate: IsoDate | undefined): Warning[] {
  const last = prices.dates.at(-1)!;
  const age = valuationDate ? daysBetween(last, valuationDate) : 0;
  if (age <= STALE_DAYS && age >= 0) return [];
  const message =
    age < 0
      ? `The prices run to ${last}, past the valuation date, so the fit uses prices that were not yet known. Clear the last date.`
      : `The last price is that of ${last}, ${whole(age)} days before the valuation date, so the index level and the starting volatility are not that day's. Add the later prices.`;
  return [{ code: 'prices-date', message }];
}

function keepSharedDates(indices: IndexPrices[]): IndexPrices[] {
  const shared = onSharedDates(indices.map((index) => index.prices));
  const kept = shared[0].dates;
  if (kept.length < 2) throw new InputError('The indices have no run of dates in common.', { field: 'indices.others' });
  const lost = indices[0].prices.dates.length - kept.length;
  const message =
    `All indices are fitted on the dates that they share, ${kept[0]} to ${kept.at(-1)}, which leaves out ` +
    `${counted(lost, 'price')} of ${indices[0].name}.`;
  return indices.map((index, i) => ({
    ...index,
    prices: shared[i],
    warnings: i === 0 && lost > 0 ? [...index.warnings, { code: 'shared-dates-only', message }] : index.warnings,
  }));
}

/** The study's own index first, then the others. */
export function loadPrices(run: Run): Promise<IndexPrices[]> {
  const { data, indices, projection, valuationDate } = run.study;
  if (!data) throw new InputError('This needs a history of prices. Give the study a price file.', { field: 'data' });
  const to = data.to ?? valuationDate;
  const sources = [
    { ...data, to, section: 'data' },
    ...(indices?.others ?? []).map((other, i) => ({
      ...other,
      from: data.from,
      to,
      section: `indices.others.${i}`,
    })),
  ];
  return stage(run, 'data', async () => {
    const loaded: IndexPrices[] = [];
    for (const source of sources) {
      const { name, section, file } = source;
      if (loaded.some((index) => index.name.toLowerCase() === name.toLowerCase())) {
        throw new InputError(`Two indices are named ${name}. Give each its own name.`, { field: `${section}.name` });
      }
      const reading = await placedAt(section, () => loadSeries(run, source, 'prices'));
      if (!data.to && to && to < reading.dates[0]) {
        const message = `The prices in ${file} start on ${reading.dates[0]}, after the valuation date. Correct that date.`;
        throw new InputError(message, { field: 'valuationDate' });
      }
      const selected = await placedAt(section, () => selectPrices(reading, source));
      if (selected.prices.dates.length < 2) {
        const found = counted(selected.prices.dates.length, 'price');
        throw new InputError(`${file} has ${found} in the chosen dates, which gives no return.`, {
          field: `${section}.file`,
        });
      }
      const synthetic = isSynthetic(inputFile(run.files, file).bytes);
      const warnings = synthetic ? [SYNTHETIC_WARNING, ...selected.warnings] : selected.warnings;
      loaded.push({ ...selected, name, section, file, synthetic, reading, warnings });
    }
    const [own, ...others] = loaded.length > 1 ? keepSharedDates(loaded) : loaded;
    const warnings = [
      ...own.warnings,
      ...calendarWarning(own, projection.tradingDaysPerYear),
      ...ageWarning(own, valuationDate),
    ];
    return [{ ...own, warnings }, ...others];
  });
}
