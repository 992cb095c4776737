// The charts of a reserve.
import type { DatedSeries } from '../../market/types.ts';
import { LEVEL, money, percentage } from '../../report/formats.ts';
import type { Chart, Marker, Series } from '../../report/types.ts';
import type { BookSummary, Fan, LossHistogram } from '../../reserving/types.ts';
import { amount, percent } from '../../runtime/format.ts';
import { bookedOf, inCurrency, isRiskNeutral, measureName, MEASURES } from '../reports/measures.ts';
import type { ReserveResult, StudyResult } from '../result.ts';
import type { Study } from '../schema.ts';

const DAY_MS = 86_400_000;
const DAYS_IN_YEAR = 365.25;
/** The history shown is this many times the term, and at least half a year. */
const HISTORY_TERMS = 1.5;

/** Null where today's level is not known. */
export function todaysLevel({ data }: StudyResult, { projection }: Study): number | null {
  return projection.indexLevel ?? data?.lastClose ?? null;
}

/** A level of the index or, where today's is not known, a share of it. */
export function levelText(factor: number, today: number | null): string {
  return today === null ? percent(factor, 1) : amount(factor * today, today);
}

/**
 * The index at maturity, over today's, at which a single policy's fund equals its maturity guarantee. There is none if
 * that depends on the path, or on another index.
 */
export function breakEvenFactor(
  { book }: ReserveResult,
  { policies, products, projection }: Study,
): number | undefined {
  if (!Array.isArray(policies) || policies.length !== 1) return undefined;
  // A product has rules of its own, and a duration moves the anniversaries of a roll-up.
  if (products?.length || (policies[0].rollUp && policies[0].durationMonths !== undefined)) return undefined;
  const [{ fund, maturityBenefit, rollUp, fee, withdrawal, contribution, ratchet, weights = {} }] = policies;
  const holdsOthers = Object.entries(weights).some(
    ([name, share]) => share > 0 && name !== book.pathSummary.indices[0],
  );
  if (!fund || !maturityBenefit || withdrawal || contribution || ratchet || holdsOthers) return undefined;
  if (policies[0].fundName !== undefined && book.pathSummary.indices.length > 1) return undefined;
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
export function fanSeries({ percentiles }: Pick<Fan, 'percentiles'>, x: Series['x'], scale: number): Series[] {
  const levels = percentiles.map(({ factors }) => factors.map((factor) => factor * scale));
  const middle = (percentiles.length - 1) / 2;
  const bands = percentiles.slice(0, middle).map(({ percentile }, i): Series => {
    const label = `${percent(percentile)} to ${percent(1 - percentile)}`;
    return { label, kind: 'band', x, base: levels[i], y: levels[levels.length - 1 - i], colour: 0 };
  });
  return [...bands, { label: 'Median', x, y: levels[middle], colour: 0 }];
}

/** The adverse paths, without the very worst, which would stretch the axis and flatten the fan. */
function adverseSeries({ book, reserves }: ReserveResult, x: Series['x'], scale: number): Series[] {
  const [{ confidence, quantile }] = reserves;
  const setter = { label: `Path at the ${percent(confidence)} loss`, colour: 'fail', width: 1.3 } as const;
  return (book.fan.adversePaths ?? []).slice(1).map(({ loss, factors }) => ({
    ...(loss === quantile.value ? setter : { label: 'Paths that lose more', colour: 'muted', width: 0.7 }),
    x,
    y: factors.map((factor) => factor * scale),
  }));
}

function recentHistory({ dates, values }: DatedSeries, termYears: number, label: string): Series {
  const from = dateAfter(dates.at(-1)!, -Math.max(HISTORY_TERMS * termYears, 0.5));
  const first = dates.findIndex((date) => date >= from);
  return { label, x: dates.slice(first), y: values.slice(first), colour: 'text', width: 1 };
}

/** `prices` are those behind the result. Without a price history, time runs in years from today. */
export function fanChart(result: ReserveResult, study: Study, prices?: DatedSeries): Chart {
  const { data, book, reserves } = result;
  const { fan } = book;
  const today = todaysLevel(result, study);
  const scale = today ?? 1;
  const x = data ? fan.years.map((years) => dateAfter(data.lastDate, years)) : fan.years;
  const { adverseFactor } = reserves[bookedOf(study).place];
  const breakEven = breakEvenFactor(result, study);

  const label = `Adverse level ${levelText(adverseFactor, today)}`;
  const markers: Marker[] = [{ label, x: x.at(-1), y: adverseFactor * scale, colour: 'fail' }];
  if (breakEven) markers.push({ label: `Guarantee ${levelText(breakEven, today)}`, y: breakEven * scale, colour: 1 });
  const series = [...fanSeries(fan, x, scale), ...adverseSeries(result, x, scale)];
  if (data && prices) {
    series.unshift(recentHistory(prices, fan.years.at(-1)!, data.synthetic ? 'Synthetic history' : 'History'));
    markers.push({ label: 'Today', x: data.lastDate, colour: 'muted' });
  }
  return {
    kind: 'chart',
    label: 'Index projection',
    series,
    markers,
    x: { title: data ? 'Date' : 'Years from today' },
    y:
      today === null
        ? { title: 'Share of today’s level', format: percentage(1), log: true }
        : { title: 'Index level', format: money([today]), log: true },
    height: 235,
    zoom: true,
  };
}

/** A sentence on the losses that fall outside the histogram's bars. */
export function unbinnedText({ edges, zero, below, above }: LossHistogram): string {
  const share = (value: number): string => (value < 0.0001 ? 'under 0.01%' : percent(value, value < 0.01 ? 2 : 1));
  const parts = [
    zero > 0 && `${zero < 1 && zero > 0.999 ? 'over 99.9%' : share(zero)} of paths with no loss`,
    below > 0 && `${share(below)} below ${amount(edges[0])}`,
    above > 0 && `${share(above)} above ${amount(edges.at(-1))}`,
  ].filter(Boolean);
  return parts.length > 0 ? `Not drawn: ${parts.join(', ')}.` : 'Every path is drawn.';
}

export function lossChart({ book, reserves }: ReserveResult, study: Study): Chart {
  const { edges, shares } = book.histogram;
  const { quantile, cte } = reserves[bookedOf(study).place];
  const loss = inCurrency(
    study.basis.loss === 'present-value' ? 'Present value of loss' : 'Greatest deficiency',
    study,
  );
  const middles = shares.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
  return {
    kind: 'chart',
    label: 'Loss distribution',
    series: [{ label: 'Share of paths', kind: 'histogram', x: middles, y: shares }],
    markers: [
      { label: `Quantile ${amount(quantile.value, cte.value)}`, x: quantile.value, colour: 'text' },
      { label: `CTE ${amount(cte.value)}`, x: cte.value, colour: 'fail' },
    ],
    x: { title: edges[0] < 0 ? `${loss} (below 0, a profit)` : loss, format: money(edges) },
    y: { title: 'Share of paths', format: percentage(3) },
    height: 215,
  };
}

function curveSeries(curve: BookSummary['curve'], measure: 'quantile' | 'cte', label: string): Series {
  return { label, x: curve.map(({ confidence }) => confidence), y: curve.map((point) => point[measure]) };
}

export function curveChart({ book: { curve }, reserves }: ReserveResult, study: Study): Chart {
  const subject = isRiskNeutral(study) ? 'Loss' : 'Reserve';
  return {
    kind: 'chart',
    label: `${subject} against confidence`,
    series: MEASURES.map((measure) => curveSeries(curve, measure, measureName(measure, study))),
    markers: reserves
      .slice(0, 4)
      .map(({ confidence, quantile }) => ({ label: percent(confidence), x: confidence, y: quantile.value, colour: 0 })),
    x: { title: 'Confidence', format: LEVEL },
    y: { title: inCurrency(subject, study), format: money(curve.map(({ cte }) => cte)), min: 0 },
    height: 190,
  };
}
