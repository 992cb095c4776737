// What the charts of a reserve show. Each builder takes a result, and gives the props of a chart.
import type { DatedSeries } from '../../core/market/types.ts';
import type { BookSummary, Fan, LossHistogram, Reserve } from '../../core/reserving/types.ts';
import { amount, percent } from '../../core/runtime/format.ts';
import type { StudyResult } from '../../core/study/result.ts';
import type { Study } from '../../core/study/schema.ts';
import { amountAxis } from '../charts/amounts.ts';
import type { ChartSpec, Marker, Series } from '../charts/types.ts';
import { withSyntheticMark } from './marks.ts';

const DAY_MS = 86_400_000;
const DAYS_IN_YEAR = 365.25;
/** The history shown is this many times the term, and at least half a year. */
const HISTORY_TERMS = 1.5;

/** The result of a study that has policies. */
export type ReserveResult = StudyResult & Required<Pick<StudyResult, 'meanLoss' | 'reserves' | 'book' | 'shares'>>;

export function hasReserve(result: StudyResult | undefined): result is ReserveResult {
  return result?.book !== undefined;
}

export function chartLabel(title: string, { data }: StudyResult): string {
  return withSyntheticMark(title, data?.synthetic);
}

/** Null where today's level is not known. */
export function todaysLevel({ data }: StudyResult, { projection }: Study): number | null {
  return projection.indexLevel ?? data?.lastClose ?? null;
}

/** A level of the index or, where today's is not known, a share of it. */
export function levelText(factor: number, today: number | null): string {
  return today === null ? percent(factor, 1) : amount(factor * today, today);
}

/**
 * The index at maturity, over today's, at which a single policy's fund equals its maturity guarantee. There is none
 * where that depends on the way there, or on another index.
 */
export function breakEvenFactor({ book }: ReserveResult, { policies, projection }: Study): number | undefined {
  if (!Array.isArray(policies) || policies.length !== 1) return undefined;
  const [{ fund, maturityBenefit, rollUp, fee, withdrawal, contribution, ratchet, weights = {} }] = policies;
  const holdsOthers = Object.entries(weights).some(
    ([name, share]) => share > 0 && name !== book.pathSummary.indices[0],
  );
  if (!fund || !maturityBenefit || withdrawal || contribution || ratchet || holdsOthers) return undefined;
  const years = book.totals.longestTermYears;
  const guarantee = maturityBenefit * (1 + rollUp) ** Math.ceil(years);
  return guarantee / (fund * ((1 - fee) * (1 + projection.dividendYield)) ** years);
}

/** Whole months fall on the same day of the month, or on the month's last. */
function dateAfter(date: string, years: number): string {
  const [year, month, day] = date.split('-').map(Number);
  const months = Math.round(12 * years);
  const time =
    Math.abs(12 * years - months) < 1e-9
      ? Math.min(Date.UTC(year, month - 1 + months, day), Date.UTC(year, month + months, 0))
      : Date.parse(date) + Math.round(years * DAYS_IN_YEAR) * DAY_MS;
  return new Date(time).toISOString().slice(0, 10);
}

/** Bands, widest first, and then the median. `x` has one entry for each of the fan's times. */
function fanSeries({ percentiles }: Fan, x: Series['x'], scale: number): Series[] {
  const levels = percentiles.map(({ factors }) => factors.map((factor) => factor * scale));
  const middle = (percentiles.length - 1) / 2;
  const bands = percentiles.slice(0, middle).map(({ percentile }, i): Series => {
    const label = `${percent(percentile)} to ${percent(1 - percentile)}`;
    return { label, kind: 'band', x, base: levels[i], y: levels[levels.length - 1 - i], colour: 0 };
  });
  return [...bands, { label: 'Median', x, y: levels[middle], colour: 0 }];
}

function recentHistory({ dates, values }: DatedSeries, termYears: number, label: string): Series {
  const from = dateAfter(dates.at(-1)!, -Math.max(HISTORY_TERMS * termYears, 0.5));
  const first = dates.findIndex((date) => date >= from);
  return { label, x: dates.slice(first), y: values.slice(first), colour: 'text', width: 1 };
}

/** `prices` are those behind the result. Without a price history, time runs in years from today. */
export function fanChart(result: ReserveResult, study: Study, prices?: DatedSeries): ChartSpec {
  const { data, book, reserves } = result;
  const { fan } = book;
  const today = todaysLevel(result, study);
  const scale = today ?? 1;
  const x = data ? fan.years.map((years) => dateAfter(data.lastDate, years)) : fan.years;
  const [{ adverseFactor }] = reserves;
  const breakEven = breakEvenFactor(result, study);

  const markers: Marker[] = [
    {
      label: `Adverse level ${levelText(adverseFactor, today)}`,
      x: x.at(-1),
      y: adverseFactor * scale,
      colour: 'fail',
    },
  ];
  if (breakEven) markers.push({ label: `Guarantee ${levelText(breakEven, today)}`, y: breakEven * scale, colour: 1 });
  const series = fanSeries(fan, x, scale);
  if (data && prices) {
    series.unshift(recentHistory(prices, fan.years.at(-1)!, data.synthetic ? 'Synthetic history' : 'History'));
    markers.push({ label: 'Today', x: data.lastDate, colour: 'muted' });
  }
  return {
    label: chartLabel('Index projection', result),
    series,
    markers,
    x: { title: data ? 'Date' : 'Years from today' },
    y: {
      title: today === null ? 'Share of today’s level (log scale)' : 'Index level (log scale)',
      format: today === null ? (factor) => percent(factor) : undefined,
      detail: (level) => levelText(level / scale, today),
      log: true,
    },
  };
}

/** Where the losses that are in no bar lie, in a sentence. */
export function unbinnedText({ edges, zero, below, above }: LossHistogram): string {
  const share = (value: number): string => (value < 0.0001 ? 'under 0.01%' : percent(value, value < 0.01 ? 2 : 1));
  const parts = [
    zero > 0 && `${zero < 1 && zero > 0.999 ? 'over 99.9%' : share(zero)} of paths with no loss`,
    below > 0 && `${share(below)} below ${amount(edges[0])}`,
    above > 0 && `${share(above)} above ${amount(edges.at(-1))}`,
  ].filter(Boolean);
  return parts.length > 0 ? `Not drawn: ${parts.join(', ')}.` : 'Every path is drawn.';
}

function lossSeries({ edges, shares }: LossHistogram): Series {
  const x = shares.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
  return { label: 'Share of paths', kind: 'histogram', x, y: shares };
}

function reserveMarkers({ quantile, cte }: Reserve): Marker[] {
  return [
    { label: `Quantile ${amount(quantile.value, cte.value)}`, x: quantile.value, colour: 'text' },
    { label: `CTE ${amount(cte.value)}`, x: cte.value, colour: 'fail' },
  ];
}

export function lossChart(result: ReserveResult, { basis }: Study): ChartSpec {
  const { histogram } = result.book;
  const measure = basis.loss === 'present-value' ? 'Present value of loss' : 'Greatest deficiency';
  return {
    label: chartLabel('Loss distribution', result),
    series: [lossSeries(histogram)],
    markers: reserveMarkers(result.reserves[0]),
    x: amountAxis(histogram.edges[0] < 0 ? `${measure} (below 0, a profit)` : measure),
    y: { title: 'Share of paths', format: (share) => percent(share), detail: (share) => percent(share, 3) },
  };
}

export function curveSeries(curve: BookSummary['curve'], measure: 'quantile' | 'cte', label: string): Series {
  return { label, x: curve.map(({ confidence }) => confidence), y: curve.map((point) => point[measure]) };
}

export function curveChart(result: ReserveResult): ChartSpec {
  const { curve } = result.book;
  return {
    label: chartLabel('Reserve against confidence', result),
    series: [curveSeries(curve, 'quantile', 'Quantile reserve'), curveSeries(curve, 'cte', 'CTE')],
    markers: result.reserves.slice(0, 4).map(({ confidence, quantile }) => ({
      label: percent(confidence),
      x: confidence,
      y: quantile.value,
      colour: 0,
    })),
    x: { title: 'Confidence', format: (level) => percent(level) },
    y: { ...amountAxis('Reserve'), min: 0 },
  };
}
