// What a change of prices, or a preset in their place, does to the rest of a study.
import { isStated, STARTING_BLEND } from '../../core/study/words/model.ts';
import type { Preset } from '../../core/study/shipped/presets.ts';
import { type SeriesReference, type Study, studySchema } from '../../core/study/schema.ts';
import { without, withValueAt } from './edits.ts';
import { presetOfDrift } from './sources.ts';

const SYNTHETIC_MARK = ' (synthetic prices)';

/** How the examples' names say where their figures come from. */
const SOURCE_IN_NAME = /\s*(\(synthetic prices\)|on real HSI parameters)/gi;

const ANALYSES_OF_PRICES = ['backtest', 'forecastContest', 'hindsight', 'league', 'advice', 'parameterUncertainty'];

function withoutSourceInName(study: Study): Study {
  return withValueAt(study, ['name'], study.name?.replace(SOURCE_IN_NAME, '').trim() || undefined);
}

/** Clears the starting index level and variance, which belong to the last day of the old prices. */
function withoutStartingPoint(study: Study): Study {
  return without(study, 'projection.indexLevel', 'model.nextVariance');
}

/**
 * Fits the model to these prices. Parameters and a drift that stood in for prices, and choices made for the old file,
 * are cleared.
 */
export function withPrices(study: Study, reference: SeriesReference, presets: Preset[]): Study {
  const { data, model } = study;
  const isStoodIn = !data || presets.some((preset) => preset.model.source === model.source);
  const isPresetDrift = presetOfDrift(study, presets) !== undefined;
  const changed = without(
    {
      ...withoutStartingPoint(withoutSourceInName(study)),
      data: { ...reference, name: data?.name ?? 'HSI', returns: data?.returns ?? 'log' },
    },
    ...(isStoodIn ? ['model.parameters', 'model.source'] : []),
  );
  return isStoodIn && isPresetDrift ? withValueAt(changed, ['projection', 'drift'], STARTING_BLEND) : changed;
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

/**
 * Replaces the prices, model and drift with the preset's. A risk-neutral drift is kept, since it does not come from
 * prices.
 */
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

/** The settings that a change of prices also cleared, in words for the user. */
export function clearedBetween(before: Study, after: Study): string[] {
  const parts: Record<string, (study: Study) => unknown> = {
    'the given parameters': ({ model }) => model.parameters,
    'the given variance': ({ model }) => !model.parameters && model.nextVariance,
    'the stated drift': ({ projection }) => isStated(projection.drift),
    'the index level': ({ projection }) => projection.indexLevel,
    'the date range': ({ data }) => data?.from ?? data?.to,
    'the dropped rows': ({ data }) => data?.drop,
    'the volatility files': ({ measures }) => measures?.implied ?? measures?.realized,
    'the further indices': ({ indices }) => indices,
    'the tests that need prices': (study) => ANALYSES_OF_PRICES.some((name) => name in study),
  };
  return Object.keys(parts).filter((words) => parts[words](before) && !parts[words](after));
}
