// The long series behind a study, for charts and sheets. They are not part of a result.
import type { DroppedRow, QualityReport, SeriesLayout } from '../../import/types.ts';
import { describeSeries, type SeriesCharts, seriesCharts, type SeriesDescription } from '../../market/describe.ts';
import { annualVolatility, HISTORICAL_WINDOW, historicalVariance, movingVariance } from '../../market/measures.ts';
import { percentReturns } from '../../market/returns.ts';
import { between } from '../../market/series.ts';
import type { DatedSeries } from '../../market/types.ts';
import type { CovarianceSummary } from '../../models/covariance/types.ts';
import { diagnoseFit, type FitDiagnostics } from '../../models/diagnostics.ts';
import { annualVolatilityOf, forecastVariance, termStructure } from '../../models/forecast.ts';
import { stepsPerYear } from '../../models/spec.ts';
import type { Fit, FitSummary } from '../../models/types.ts';
import { InputError, type Problem, toProblem, type Warning } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import { fitStudy, summariseFit } from '../model/fitting.ts';
import { type IndexPrices, loadPrices, summariseData } from './prices.ts';
import type { DataSummary } from './summary.ts';
import { distinctWarnings } from '../run.ts';
import { measureSource } from '../model/samples.ts';
import { loadMeasure, loadSeries, placedAt } from './sources.ts';

const USUAL_MOVING_WINDOW = 90;
const FORECAST_YEARS = 2;

export interface DescribedSeries {
  key: 'returns' | 'squared-returns' | 'historical' | 'moving' | 'realized' | 'implied';
  label: string;
  unit: 'percent' | 'percent squared' | 'annual percent';
  series: DatedSeries;
  description: SeriesDescription;
  charts: SeriesCharts;
}

export interface IndexView {
  name: string;
  summary: DataSummary;
  layout: SeriesLayout;
  quality: QualityReport;
  dropped: DroppedRow[];
  prices: DatedSeries;
  priceWarnings: Warning[];
}

export interface DataView extends IndexView {
  otherIndices: IndexView[];
  /** Each measure whose file could be read. */
  measureFiles: { kind: 'implied' | 'realized'; intraday: boolean; warnings: Warning[] }[];
  /** Returns, squared returns and then, for daily prices, each volatility measure over the range. */
  series: DescribedSeries[];
  /** The warnings of every index and measure. */
  warnings: Warning[];
  /** A measure that cannot be read does not hide the prices. */
  problems: Problem[];
}

/** Volatilities are annual decimals. */
export interface ModelView {
  fit: FitSummary;
  diagnostics: FitDiagnostics;
  /** Null for a model given without data. */
  fitted: DatedSeries | null;
  /** For steps 1, 2, ...: that step's volatility, and the average up to it (the term structure). */
  forecast: { step: 'day' | 'month'; years: number[]; volatility: number[]; termStructure: number[] };
  otherFits: { name: string; fit: FitSummary }[];
  covariance: CovarianceSummary | null;
  warnings: Warning[];
}

function described(
  key: DescribedSeries['key'],
  label: string,
  unit: DescribedSeries['unit'],
  series: DatedSeries,
): DescribedSeries {
  return { key, label, unit, series, description: describeSeries(series.values), charts: seriesCharts(series.values) };
}

function indexView(index: IndexPrices, tradingDaysPerYear: number): IndexView {
  const { name, reading, dropped, prices, warnings } = index;
  const summary = summariseData(index, prices, tradingDaysPerYear);
  return { name, summary, layout: reading.layout, quality: reading.quality, dropped, prices, priceWarnings: warnings };
}

export type PriceHistory = Pick<IndexView, 'summary' | 'prices'>;

/** The prices alone, for a chart that needs none of their statistics. */
export async function priceHistory(run: Run): Promise<PriceHistory> {
  const [index] = await loadPrices(run);
  const { summary, prices } = indexView(index, run.study.projection.tradingDaysPerYear);
  return { summary, prices };
}

export async function dataView(run: Run): Promise<DataView> {
  const { data, measures, projection } = run.study;
  const [index, ...others] = await loadPrices(run);
  const own = indexView(index, projection.tradingDaysPerYear);
  const { summary } = own;
  const returns = percentReturns(index.prices, data?.returns);
  const series = [
    described('returns', 'Returns', 'percent', returns),
    described('squared-returns', 'Squared returns', 'percent squared', {
      ...returns,
      values: returns.values.map((r) => r * r),
    }),
  ];
  const addMeasure = (key: DescribedSeries['key'], label: string, dailyVariances: DatedSeries): void => {
    const { dates, values } = between(dailyVariances, summary.firstDate, summary.lastDate);
    const volatilities = values.map((variance) => 100 * annualVolatility(variance, projection.tradingDaysPerYear));
    if (dates.length > 0) series.push(described(key, label, 'annual percent', { dates, values: volatilities }));
  };
  if (index.frequency === 'daily') {
    const window = measures?.window ?? USUAL_MOVING_WINDOW;
    addMeasure('historical', `Historical volatility, ${HISTORICAL_WINDOW} days`, historicalVariance(returns));
    addMeasure('moving', `Moving volatility, ${window} days`, movingVariance(returns, window));
  }
  const measureFiles: DataView['measureFiles'] = [];
  const problems: Problem[] = [];
  for (const [kind, label] of [
    ['realized', 'Realized volatility'],
    ['implied', 'Implied volatility'],
  ] as const) {
    const source = measureSource(run.study, kind);
    if (!source) continue;
    try {
      const { minutes } = await placedAt(source.section, () => loadSeries(run, source.reference, kind));
      const warnings: Warning[] = [];
      measureFiles.push({ kind, intraday: minutes !== null, warnings });
      const loaded = await placedAt(source.section, () => loadMeasure(run, kind, source.reference));
      addMeasure(kind, label, loaded.measure);
      warnings.push(...loaded.warnings);
      if (series.at(-1)?.key !== kind) {
        warnings.push({
          code: 'measure-outside-range',
          message: `${source.reference.file} has no date within the range of the prices.`,
        });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(toProblem(error));
    }
  }
  const otherIndices = others.map((other) => indexView(other, projection.tradingDaysPerYear));
  const warnings = distinctWarnings([index, ...others, ...measureFiles].flatMap((each) => each.warnings));
  return { ...own, otherIndices, measureFiles, series, warnings, problems };
}

function forecastOf(fit: Fit): ModelView['forecast'] {
  const steps = FORECAST_YEARS * stepsPerYear(fit);
  return {
    step: stepsPerYear(fit) === 12 ? 'month' : 'day',
    years: Array.from({ length: steps }, (_, k) => (k + 1) / stepsPerYear(fit)),
    volatility: forecastVariance(fit, steps).map((variance) => annualVolatilityOf(fit, variance)),
    termStructure: termStructure(fit, steps),
  };
}

export async function modelView(run: Run): Promise<ModelView> {
  const { indices, covariance, warnings } = await fitStudy(run);
  const [{ fit }, ...others] = indices;
  const volatilities = fit.variances.map((variance) => annualVolatilityOf(fit, variance));
  return {
    fit: summariseFit(fit),
    diagnostics: diagnoseFit(fit),
    fitted: fit.sample ? { dates: fit.sample.dates, values: volatilities } : null,
    forecast: forecastOf(fit),
    otherFits: others.map((other) => ({ name: other.name, fit: summariseFit(other.fit) })),
    covariance: covariance?.summary ?? null,
    warnings: distinctWarnings(warnings),
  };
}
