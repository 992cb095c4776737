import type { IsoDate } from '../../market/types.ts';
import { counted } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { listed } from '../tables/cells.ts';
import { spacingOf } from './frequency.ts';
import { type DailySeries, findSpikes, isCarriedForward, lastOfEachDay, subset } from './oddities.ts';
import { describeSpacing, describeSpikes, findingsOf, isFinding } from './quality.ts';
import type { DroppedRow, PriceSelection, SelectedPrices, SeriesReading } from '../types.ts';

/** The daily series that a study works on: one value a day, less what is dropped, within the range. */
export function selectPrices(reading: SeriesReading, selection: PriceSelection = {}): SelectedPrices {
  const { name, kind, quality } = reading;
  const { from, to } = selection;
  const drop = {
    carriedForward: selection.drop?.carriedForward ?? quality.calendarDays,
    spikes: selection.drop?.spikes ?? false,
    dates: selection.drop?.dates ?? [],
  };
  const inRange = (date: IsoDate): boolean => (from === undefined || date >= from) && (to === undefined || date <= to);
  const dropped: DroppedRow[] = [];
  const without = (series: DailySeries, reason: DroppedRow['reason'], test: (t: number) => boolean): DailySeries =>
    subset(series, (t) => {
      if (!test(t)) return true;
      const date = series.dates[t];
      if (inRange(date)) dropped.push({ date, row: series.sourceRows[t], value: series.values[t], reason });
      return false;
    });

  // Drop carried-forward rows before finding spikes, or a Friday spike would be hidden by its weekend copies.
  const daily = lastOfEachDay(reading);
  const traded = without(daily, 'carried-forward', (t) => drop.carriedForward && isCarriedForward(daily, t));
  const chosenDates = new Set(drop.dates);
  const chosen = without(traded, 'chosen', (t) => chosenDates.has(traded.dates[t]));
  const spikes = findSpikes(chosen, kind);
  const spikeDates = new Set(drop.spikes ? spikes.map(({ date }) => date) : []);
  const all = without(chosen, 'spike', (t) => spikeDates.has(chosen.dates[t]));
  const prices = subset(all, (t) => inRange(all.dates[t]));
  if (prices.dates.length === 0) {
    const range = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ') || 'left after the drops';
    throw new InputError(
      `${name} has no values ${range}. It runs from ${quality.first.date} to ${quality.last.date}.`,
      {
        field: from ? 'data.from' : to ? 'data.to' : 'data.drop',
      },
    );
  }

  const spacing = spacingOf(prices.days);
  const spikesInRange = spikes.filter(({ date }) => inRange(date));
  const warnings: Warning[] = quality.warnings.filter((warning) => !isFinding(warning));
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const datesDropped = (reason: DroppedRow['reason']): IsoDate[] =>
    dropped.filter((row) => row.reason === reason).map(({ date }) => date);
  if (reading.minutes)
    warn('intraday-prices', `${name} is intraday, so the last price of each day stands as its close.`);
  const filler = datesDropped('carried-forward').length;
  if (filler > 0 && quality.calendarDays) {
    warn(
      'calendar-days',
      `${name} carries values through weekends and holidays. ${counted(filler, 'such row')} ${filler === 1 ? 'was' : 'were'} dropped.`,
    );
  } else if (filler > 0)
    warn('repeats-dropped', `Dropped from ${name}: ${counted(filler, 'row')} repeating the previous value.`);
  if (drop.spikes && spikesInRange.length > 0)
    warn('spikes-dropped', `Dropped from ${name}: ${describeSpikes(spikesInRange)}.`);
  if (datesDropped('chosen').length > 0)
    warn('dates-dropped', `Dropped from ${name} by choice: ${listed(datesDropped('chosen'))}.`);
  const present = new Set(chosenDates.size > 0 ? daily.dates : []);
  const absent = [...chosenDates].filter((date) => !present.has(date));
  if (absent.length > 0)
    warn('dates-not-found', `${name} has no value on ${listed(absent)}, so there was nothing to drop there.`);
  warnings.push(
    ...findingsOf(name, kind, prices, {
      ...spacing,
      calendarDays: quality.calendarDays,
      spikes: drop.spikes ? [] : spikesInRange,
    }),
  );

  return {
    prices: { dates: prices.dates, values: prices.values },
    all: { dates: all.dates, values: all.values },
    frequency: spacing.frequency,
    dailyFrom: spacing.dailyFrom,
    dropped: dropped.sort((a, b) => (a.date < b.date ? -1 : 1)),
    drop,
    warnings,
  };
}

/** For a model of daily returns. `field` is the study section that names the prices. */
export function requireDaily(selected: SelectedPrices, field = 'data'): void {
  const { frequency, dailyFrom } = selected;
  if (frequency === 'daily') return;
  const remedy = dailyFrom
    ? `Start the range on ${dailyFrom} or later`
    : frequency === 'mixed'
      ? 'Choose a range in which they are daily, or import daily prices'
      : 'Import daily prices';
  throw new InputError(
    `The prices are ${describeSpacing(selected)}, and this model needs daily ones. ${remedy}, or use the two-regime model, which works on month ends.`,
    { field: `${field}.${dailyFrom ? 'from' : 'file'}` },
  );
}
