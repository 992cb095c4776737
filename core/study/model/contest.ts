// From a study's prices and measures to the forecast contest.
import { MOST_CARRIED_DAYS } from '../../market/carry.ts';
import { rangeVariances } from '../../market/ranges.ts';
import type { DatedSeries, IsoDate } from '../../market/types.ts';
import { VARIANCE_KINDS } from '../../models/variance/list.ts';
import type { Warning } from '../../runtime/problems.ts';
import { runContest } from '../../validation/contest/contest.ts';
import type { ContestResult, ContestSettings, DailyMeasures } from '../../validation/contest/types.ts';
import { jobOf, type Run } from '../engine.ts';
import { loadPrices } from '../data/prices.ts';
import { measureSource, samplerOf, specOf } from './samples.ts';
import type { StudyModel } from '../schema/base.ts';
import { modelSchema } from '../schema/model.ts';
import { loadMeasure, placedAt } from '../data/sources.ts';
import { modelName } from '../words/model.ts';

/** The asymmetric models use t shocks, so that a single crash does not determine their asymmetry. */
const WITH_T_SHOCKS = ['gjr', 'egarch', 'aparch'];

/** Every daily variance model. */
function entrants(): StudyModel[] {
  return VARIANCE_KINDS.filter((variance) => variance !== 'rsln').map((variance) =>
    modelSchema.parse({ variance, distribution: WITH_T_SHOCKS.includes(variance) ? 't' : 'normal' }),
  );
}

/** The value of each date, or the last before it while that is at most `carriedDays` of these dates old. */
function onDates(measure: DatedSeries, dates: IsoDate[], carriedDays: number): Float64Array {
  const values = new Map(measure.dates.map((date, row) => [date, measure.values[row]]));
  let [last, age] = [NaN, 0];
  return Float64Array.from(dates, (date) => {
    [last, age] = values.has(date) ? [values.get(date)!, 0] : [last, age + 1];
    return age <= carriedDays ? last : NaN;
  });
}

export async function contestOf(run: Run, settings: ContestSettings): Promise<ContestResult> {
  const [index] = await loadPrices(run);
  const { sample, prices } = (await samplerOf(run, modelSchema.parse({}), index))();
  const { bars, dates } = index.reading;
  const range = bars && rangeVariances(prices, dates, bars);
  const measures: DailyMeasures = range?.some(Number.isFinite) ? { range } : {};
  const warnings: Warning[] = [];
  for (const kind of ['implied', 'realized'] as const) {
    const source = measureSource(run.study, kind);
    if (!source) continue;
    const loaded = await placedAt(source.section, () => loadMeasure(run, kind, source.reference));
    // Use unadjusted realized variance: the overnight factor is estimated from the whole file, so it would look ahead.
    const values = loaded.measure.overnight?.unadjusted ?? loaded.measure.values;
    measures[kind] = onDates({ ...loaded.measure, values }, sample.dates, kind === 'implied' ? MOST_CARRIED_DAYS : 0);
    warnings.push(...loaded.warnings);
  }
  const models = entrants().map((model) => ({
    forecaster: model.variance,
    name: modelName(model),
    spec: specOf(model),
    sample,
  }));
  const result = await runContest(
    { ...settings, sample, models, measures },
    jobOf(run, 'Forecasting from each past day'),
  );
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
