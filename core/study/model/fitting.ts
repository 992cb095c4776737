import { percentReturns } from '../../market/returns.ts';
import type { DatedSeries } from '../../market/types.ts';
import { sampleDeviation } from '../../math/sample.ts';
import { fitCovariance } from '../../models/covariance/fit.ts';
import type { CovarianceFit } from '../../models/covariance/types.ts';
import { fitModel, givenModel } from '../../models/fit.ts';
import type { Fit, FitSummary } from '../../models/types.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { IndexModel } from '../../simulation/types.ts';
import { severalIndexWarnings, unitWarnings } from '../reserve/cautions.ts';
import { type Run, stage } from '../engine.ts';
import { longRunWarnings } from './long-run.ts';
import { dailyMeanReturn, type IndexPrices, loadPrices, summariseData } from '../data/prices.ts';
import type { DataSummary } from '../data/summary.ts';
import { samplerOf, specOf } from './samples.ts';
import type { BaseStudy } from '../schema/base.ts';

export interface FittedStudy {
  /** The study's own index first. */
  indices: IndexModel[];
  /**
   * The prices used in the fit, up to the day on which paths start. Absent, like `data`, for a model without prices.
   */
  prices?: DatedSeries;
  data?: DataSummary;
  covariance?: CovarianceFit;
  warnings: Warning[];
}

/** Only a study on imported paths can do without a model. */
export function hasModel({ data, model, projection }: BaseStudy): boolean {
  return Boolean(data ?? model.parameters) || !projection.file;
}

export function summariseFit(fit: Fit): FitSummary {
  const { spec, tradingDaysPerYear, sample, residuals, variances, nextMean, covariance, ...summary } = fit;
  return summary;
}

/** The standard error of the mean daily percent log return. Prices that are not daily are spread over trading days. */
function meanError(prices: DatedSeries, index: IndexPrices, tradingDaysPerYear: number): number | undefined {
  const { values } = percentReturns(prices, 'log');
  if (values.length < 2) return undefined;
  const { years } = summariseData(index, prices, tradingDaysPerYear);
  const days = index.frequency === 'daily' ? values.length : years * tradingDaysPerYear;
  return (sampleDeviation(values) * Math.sqrt(values.length)) / days;
}

/** A fit in the form that the simulation takes. `prices` are the prices that it was fitted to. */
export function indexModelOf(study: BaseStudy, index: IndexPrices, prices: DatedSeries, fit: Fit): IndexModel {
  const historicalMean = dailyMeanReturn(prices, index.frequency, study.projection.tradingDaysPerYear);
  const historicalError = meanError(prices, index, study.projection.tradingDaysPerYear);
  return { name: index.name, fit, historicalMean, historicalError, returns: study.data?.returns };
}

function withoutData({ model, projection, indices }: BaseStudy): FittedStudy {
  if (!model.parameters) {
    throw new InputError('There is nothing to fit. Give a price file, or every parameter of the model.', {
      field: 'data',
    });
  }
  if (indices) throw new InputError('Several indices need the prices of the first one too.', { field: 'data' });
  if (model.explanatory?.length) {
    throw new InputError('Explanatory series need the prices that they explain.', { field: 'model.explanatory' });
  }
  const fit = givenModel(specOf(model), projection.tradingDaysPerYear);
  return { indices: [{ name: 'HSI', fit }], warnings: [...fit.warnings, ...unitWarnings(fit)] };
}

function refuseOwnTerms({ model }: BaseStudy): void {
  const given = { regressor: model.regressor, explanatory: model.explanatory?.[0], nextVariance: model.nextVariance };
  const term = Object.entries(given).find(([, value]) => value !== undefined)?.[0];
  if (term) {
    throw new InputError(
      'This setting applies to a single index, but the model is fitted to several. Remove the setting, or the other indices.',
      {
        field: `model.${term}`,
      },
    );
  }
}

async function fitIndex(
  run: Run,
  index: IndexPrices,
): Promise<{ model: IndexModel; prices: DatedSeries; warnings: Warning[] }> {
  const built = (await samplerOf(run, run.study.model, index))();
  const fit = fitModel(built.sample, specOf(run.study.model));
  // A monthly fit leaves out an incomplete last month, but the projection still starts from the last close.
  const prices = built.sample.step === 'day' ? built.prices : index.prices;
  const warnings = [
    ...index.warnings,
    ...built.warnings,
    ...fit.warnings,
    ...unitWarnings(fit),
    ...longRunWarnings(fit),
  ];
  return { model: indexModelOf(run.study, index, prices, fit), prices, warnings };
}

export function fitStudy(run: Run): Promise<FittedStudy> {
  const { study } = run;
  return stage(run, 'model', async () => {
    if (!study.data) return withoutData(study);
    if (study.indices) refuseOwnTerms(study);
    const [first, ...others] = await loadPrices(run);
    const { model, prices, warnings } = await fitIndex(run, first);
    const indices = [model];
    for (const index of others) {
      const other = await fitIndex(run, index);
      indices.push(other.model);
      warnings.push(...other.warnings.map(({ code, message }) => ({ code, message: `${index.name}: ${message}` })));
    }
    const data = summariseData(first, prices, study.projection.tradingDaysPerYear);
    if (!study.indices) return { indices, prices, data, warnings };
    const { covariance: kind, window, lambda } = study.indices;
    const covariance = fitCovariance(indices, { kind, window, lambda });
    warnings.push(...covariance.summary.warnings, ...severalIndexWarnings(study));
    return { indices, prices, data, covariance, warnings };
  });
}
