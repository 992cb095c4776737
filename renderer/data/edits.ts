// What a change of prices, measures or indices does to the rest of a study.
import type { ReadOptions } from '../../core/import/types.ts';
import type { Preset } from '../../core/study/presets.ts';
import { type SeriesReference, type Study, studySchema } from '../../core/study/schema.ts';
import { changedModel } from '../model/edits.ts';
import { withValueAt } from '../state/edits.ts';

export type FileMeasure = 'implied' | 'realized';
export type MeasureReference = NonNullable<NonNullable<Study['measures']>[FileMeasure]>;

const READ_OPTIONS = [
  'sheet',
  'encoding',
  'separator',
  'decimal',
  'dateOrder',
  'dateSystem',
  'dateColumn',
  'column',
  'ticker',
] as const satisfies (keyof ReadOptions)[];

const SYNTHETIC_MARK = ' (synthetic prices)';
/** How the examples' names say where their figures come from. */
const SOURCE_IN_NAME = /\s*(\(synthetic prices\)|on real HSI parameters)/gi;
const ANALYSES_OF_PRICES = ['backtest', 'hindsight', 'league', 'parameterUncertainty'];

function without(study: Study, ...fields: string[]): Study {
  return fields.reduce((rest, field) => withValueAt(rest, field.split('.'), undefined), study);
}

function withoutSourceInName(study: Study): Study {
  return withValueAt(study, ['name'], study.name?.replace(SOURCE_IN_NAME, '').trim() || undefined);
}

export function readOptionsOf(reference: ReadOptions): ReadOptions {
  return Object.fromEntries(READ_OPTIONS.flatMap((key) => (reference[key] ? [[key, reference[key]]] : [])));
}

export function readsAlike(one: ReadOptions, other: ReadOptions): boolean {
  return READ_OPTIONS.every((key) => one[key] === other[key]);
}

/** The preset whose parameters the study holds. */
export function presetOf({ model }: Study, presets: Preset[]): Preset | undefined {
  return presets.find((preset) => {
    const parameters = Object.entries(preset.model.parameters ?? {});
    return model.source === preset.model.source && parameters.every(([key, x]) => model.parameters?.[key] === x);
  });
}

/** The level and the variance from which paths start belong to the last day of the prices that they came with. */
function withoutStartingPoint(study: Study): Study {
  return without(study, 'projection.indexLevel', 'model.nextVariance');
}

/** The model is fitted to these prices: nothing that stood in for prices, or was chosen for the old ones, stays. */
export function withPrices(study: Study, reference: SeriesReference, presets: Preset[]): Study {
  const { data, model, projection } = study;
  const isStoodIn = !data || presets.some((preset) => preset.model.source === model.source);
  const isPresetDrift = presets.some(
    (preset) => JSON.stringify(preset.projection.drift) === JSON.stringify(projection.drift),
  );
  return without(
    {
      ...withoutStartingPoint(withoutSourceInName(study)),
      data: { ...reference, name: data?.name ?? 'HSI', returns: data?.returns ?? 'log' },
    },
    ...(isStoodIn ? ['model.parameters', 'model.source'] : []),
    ...(isStoodIn && isPresetDrift ? ['projection.drift'] : []),
  );
}

export function withSyntheticPrices(study: Study, file: string, presets: Preset[]): Study {
  const changed = withPrices(study, { file }, presets);
  return withValueAt(changed, ['name'], changed.name && changed.name + SYNTHETIC_MARK);
}

/** A longer version of the same prices keeps the first date and the drops, and runs to its own end. */
export function withNewerPrices(study: Study, reference: SeriesReference): Study {
  if (!study.data) return study;
  const { name, returns, from, drop } = study.data;
  const data = { ...reference, name, returns, ...(from && { from }), ...(drop && { drop }) };
  return { ...withoutStartingPoint(study), data };
}

/** A risk-neutral study stays so: that is its purpose, and no property of the prices. */
export function withPreset(study: Study, { model, projection }: Preset): Study {
  const rest = without(withoutSourceInName(study), 'data', 'measures', 'indices', ...ANALYSES_OF_PRICES);
  const { shocks, tradingDaysPerYear } = studySchema.shape.projection.parse({});
  const drift = study.projection.drift === 'risk-neutral' ? 'risk-neutral' : projection.drift;
  return {
    ...without(rest, ...(study.calibration?.table === 'history' ? ['calibration'] : [])),
    model,
    projection: { ...study.projection, ...projection, drift, shocks, tradingDaysPerYear },
  };
}

/** What went, beyond the prices themselves, in words for the user. */
export function clearedBetween(before: Study, after: Study): string[] {
  const parts: Record<string, (study: Study) => unknown> = {
    'the given parameters': ({ model }) => model.parameters,
    'the given variance': ({ model }) => !model.parameters && model.nextVariance,
    'the stated drift': ({ projection }) => typeof projection.drift === 'object',
    'the index level': ({ projection }) => projection.indexLevel,
    'the date range': ({ data }) => data?.from ?? data?.to,
    'the dropped rows': ({ data }) => data?.drop,
    'the volatility files': ({ measures }) => measures?.implied ?? measures?.realized,
    'the further indices': ({ indices }) => indices,
    'the tests that need prices': (study) => ANALYSES_OF_PRICES.some((name) => name in study),
  };
  return Object.keys(parts).filter((words) => parts[words](before) && !parts[words](after));
}

export function withMeasures(study: Study, changes: Partial<NonNullable<Study['measures']>>): Study {
  return { ...study, measures: { ...studySchema.shape.measures.unwrap().parse({}), ...study.measures, ...changes } };
}

/** A regressor's own file comes before the one under `measures`, as it does in a run. */
export function measureOf(
  study: Study,
  kind: FileMeasure,
): { section: string; reference: MeasureReference } | undefined {
  const { regressor } = study.model;
  if (regressor?.kind === kind && regressor.file) {
    return { section: 'model.regressor', reference: { ...regressor, file: regressor.file } };
  }
  const reference = study.measures?.[kind];
  return reference && { section: `measures.${kind}`, reference };
}

export function withMeasure(study: Study, kind: FileMeasure, reference: SeriesReference): Study {
  const { regressor } = study.model;
  const changed = withMeasures(study, { [kind]: reference });
  return regressor?.kind === kind ? withValueAt(changed, ['model', 'regressor'], { kind, in: regressor.in }) : changed;
}

export function withoutMeasure(study: Study, kind: FileMeasure): Study {
  const rest = study.measures ? without(study, `measures.${kind}`) : study;
  if (study.model.regressor?.kind !== kind) return rest;
  return { ...rest, model: changedModel(study.model, { regressor: undefined }) };
}

export function indexNames({ data, indices }: Study): string[] {
  return data ? [data.name, ...(indices?.others ?? []).map(({ name }) => name)] : [];
}

/** Indices are numbered from 0, the study's own first. */
export function sectionOfIndex(place: number): string {
  return place === 0 ? 'data' : `indices.others.${place - 1}`;
}

export function withIndex(study: Study, reference: SeriesReference, name: string): Study {
  const others = [...(study.indices?.others ?? []), { ...reference, name }];
  return { ...study, indices: { covariance: 'dcc', ...study.indices, others } };
}

function withWeights(study: Study, change: (weights: [string, number][]) => [string, number][]): Study {
  if (!Array.isArray(study.policies)) return study;
  const policies = study.policies.map((policy) =>
    policy.weights ? { ...policy, weights: Object.fromEntries(change(Object.entries(policy.weights))) } : policy,
  );
  return { ...study, policies };
}

/** The funds of the study's own policies follow the index to its new name. */
export function withIndexName(study: Study, place: number, name: string): Study {
  const old = indexNames(study)[place];
  const renamed = withValueAt(study, [...sectionOfIndex(place).split('.'), 'name'], name);
  return withWeights(renamed, (weights) => weights.map(([index, weight]) => [index === old ? name : index, weight]));
}

/** A fund that holds the index is left for the user to move, and the run says so. */
export function withoutIndex(study: Study, place: number): Study {
  const name = indexNames(study)[place];
  const others = study.indices?.others.toSpliced(place - 1, 1) ?? [];
  const rest = others.length > 0 ? withValueAt(study, ['indices', 'others'], others) : without(study, 'indices');
  return withWeights(rest, (weights) => weights.filter(([index, weight]) => index !== name || weight > 0));
}
