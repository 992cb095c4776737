// From a study's model section to what the fit takes: a specification and a sample.
import { requireDaily } from '../../import/series/select.ts';
import type { DatedSeries } from '../../market/types.ts';
import { buildSample, type BuiltSample, type SampleRequest } from '../../models/sample.ts';
import type { ModelSpec, Sample } from '../../models/types.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import type { IndexPrices } from '../data/prices.ts';
import type { BaseStudy, StudyModel } from '../schema/base.ts';
import { loadMeasure, loadSeries, type MeasureReference, placedAt } from '../data/sources.ts';

export function specOf({ regressor, explanatory, source, ...spec }: StudyModel): ModelSpec {
  return regressor ? { ...spec, regressor: { kind: regressor.kind, in: regressor.in } } : spec;
}

/** The file of a volatility measure: the regressor's own, or else the one under `measures`. */
export function measureSource(
  study: BaseStudy,
  kind: 'implied' | 'realized',
  { regressor }: StudyModel = study.model,
): { section: string; reference: MeasureReference } | undefined {
  if (regressor?.kind === kind && regressor.file) {
    return { section: 'model.regressor', reference: { ...regressor, file: regressor.file } };
  }
  const reference = study.measures?.[kind];
  return reference && { section: `measures.${kind}`, reference };
}

function stepOf(model: StudyModel, index: IndexPrices, warnings: Warning[]): Sample['step'] {
  if (model.variance === 'lognormal' && index.frequency === 'monthly') return 'month';
  if (model.variance !== 'rsln') {
    requireDaily(index, index.section);
    return 'day';
  }
  if (index.frequency === 'weekly') {
    const message = 'The prices are weekly, so the last week dated in each month stands for its month end.';
    warnings.push({ code: 'weekly-month-ends', message });
  }
  return 'month';
}

async function regressorOf(run: Run, model: StudyModel, warnings: Warning[]): Promise<SampleRequest['regressor']> {
  if (!model.regressor) return undefined;
  const { kind, in: place, ...reading } = model.regressor;
  const source = kind === 'historical' ? undefined : measureSource(run.study, kind, model);
  const unused = Object.entries(reading).find(([, value]) => value !== undefined)?.[0];
  if (unused && (kind === 'historical' || source?.section.startsWith('measures'))) {
    const reason = kind === 'historical' ? 'is computed from the prices' : 'has no file of its own';
    throw new InputError(`This would have no effect, because the regressor ${reason}. Remove it.`, {
      field: `model.regressor.${unused}`,
    });
  }
  if (kind === 'historical' || !source) return { kind };
  const loaded = await placedAt(source.section, () => loadMeasure(run, kind, source.reference));
  warnings.push(...loaded.warnings);
  return { kind, measure: loaded.measure };
}

/** Loads the model's input series, and returns a function that builds the sample for any span of the index's prices. */
export async function samplerOf(
  run: Run,
  model: StudyModel,
  index: IndexPrices,
): Promise<(prices?: DatedSeries) => BuiltSample> {
  const warnings: Warning[] = [];
  const step = stepOf(model, index, warnings);
  const regressor = await regressorOf(run, model, warnings);
  const explanatory: SampleRequest['explanatory'] = [];
  for (const [i, source] of (model.explanatory ?? []).entries()) {
    const series = await placedAt(`model.explanatory.${i}`, () => loadSeries(run, source, 'explanatory'));
    warnings.push(...series.quality.warnings);
    explanatory.push({ name: source.name ?? (series.layout.column.header || source.file), series, lag: source.lag });
  }
  const { data, projection } = run.study;
  const request = { step, regressor, explanatory, earlierPrices: index.all, returns: data?.returns ?? 'log' };
  return (prices = index.prices) => {
    const built = buildSample({ ...request, prices, tradingDaysPerYear: projection.tradingDaysPerYear });
    return { ...built, warnings: [...warnings, ...built.warnings] };
  };
}
