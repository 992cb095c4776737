// What one choice does to the rest of a model.
import type { Preset } from '../../core/study/shipped/presets.ts';
import { stageKey, type Study, type StudyModel } from '../../core/study/schema.ts';
import { obstacleToHolding } from '../../core/study/words/long-run.ts';
import { modelName } from '../../core/study/words/model.ts';
import { withValueAt } from '../state/edits.ts';
import { varianceModelOf } from '../../core/study/words/model.ts';
import { estimators, hasRecursion, hasSquaredTerm, regressorPlaces } from './choices.ts';
import { parametersOf } from '../../core/study/words/parameters.ts';

/** What a group of fields needs, to edit the study's model or one that is to be set beside it. */
export interface ModelEditor {
  model: StudyModel;
  /** `key` names the field, where keystrokes are to be undone together. */
  change: (changes: Partial<StudyModel>, key?: string) => void;
  errorAt: (key: string) => string | undefined;
}

function withoutImpossibleOptions(model: StudyModel): StudyModel {
  const next = { ...model };
  const { order, asymmetric } = varianceModelOf(next).takes;
  if (!order) next.order = { p: 1, q: 1 };
  else if (next.order.q < order.fewestVarianceTerms) next.order = { ...next.order, q: order.fewestVarianceTerms };
  if (!asymmetric || !next.asymmetric) delete next.asymmetric;
  if (!hasSquaredTerm(next)) next.squaredReturns = false;
  if (!hasRecursion(next)) {
    next.distribution = 'normal';
    if (next.mean !== 'zero' || next.variance === 'rsln') next.mean = 'constant';
    next.varianceInMean = false;
    next.regressor = next.explanatory = next.nextVariance = undefined;
  }
  if (next.regressor && !regressorPlaces(next).includes(next.regressor.in)) next.regressor = undefined;
  if (!estimators(next).includes(next.estimator)) next.estimator = 'maximum-likelihood';
  if (obstacleToHolding({ ...next, parameters: undefined })) next.longRunVolatility = undefined;
  return next;
}

/** With variance targeting or a held long-run volatility, the level parameter is derived from the others. */
export function isDerived(name: string, model: StudyModel): boolean {
  const isHeld = model.estimator === 'variance-targeting' || model.longRunVolatility !== undefined;
  return isHeld && name === varianceModelOf(model).levelParameter;
}

/** A fixed value stays only while its parameter exists and means what it did. */
function keepsMeaning(name: string, before: StudyModel, after: StudyModel): boolean {
  if (name === 'nu') return (before.distribution === 'ged') === (after.distribution === 'ged');
  if (name === 'gamma') {
    return before.regressor?.kind === after.regressor?.kind && before.regressor?.in === after.regressor?.in;
  }
  if (isDerived(name, after)) return false;
  const isOwn = varianceModelOf(after)
    .describe(after)
    .parameters.some((each) => each.name === name);
  if (before.variance === after.variance || !isOwn) return true;
  const { family } = varianceModelOf(before);
  // IGARCH derives one beta from the other parameters, so it cannot be fixed.
  return (
    family !== undefined &&
    family === varianceModelOf(after).family &&
    !(after.variance === 'igarch' && name === 'beta')
  );
}

export function changedModel(before: StudyModel, changes: Partial<StudyModel>): StudyModel {
  const after = withoutImpossibleOptions({ ...before, ...changes });
  const names = parametersOf(after).map(({ name }) => name);
  const kept = Object.entries(after.parameters ?? {}).filter(
    ([name]) => names.includes(name) && keepsMeaning(name, before, after),
  );
  after.parameters = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  if (before.parameters && !after.parameters) after.source = undefined;
  return Object.fromEntries(Object.entries(after).filter(([, value]) => value !== undefined)) as StudyModel;
}

/** The later series move up a place, and take their fixed weights with them. */
export function withoutSeries({ explanatory = [], parameters = {} }: StudyModel, place: number): Partial<StudyModel> {
  const moved = Object.entries(parameters).flatMap(([name, value]): [string, number][] => {
    const own = /^x\d+$/.test(name) ? Number(name.slice(1)) - 1 : -1;
    return own === place ? [] : [[own > place ? `x${own}` : name, value]];
  });
  const others = explanatory.toSpliced(place, 1);
  return { explanatory: others.length > 0 ? others : undefined, parameters: Object.fromEntries(moved) };
}

function isPreset(model: StudyModel, preset: Preset): boolean {
  const same = ({ name }: { name: string }): boolean => model.parameters?.[name] === preset.model.parameters?.[name];
  return modelName(model) === modelName(preset.model) && parametersOf(model).every(same);
}

/** The study keeps a preset's `source` only while its model and parameters are exactly the preset's. */
export function withModel(study: Study, model: StudyModel, presets: Preset[]): Study {
  const isOwnSource = model.source !== undefined && presets.every((preset) => preset.model.source !== model.source);
  const source = isOwnSource ? model.source : presets.find((preset) => isPreset(model, preset))?.model.source;
  // Without prices, `{}` makes the run report each missing parameter beside its own field.
  const parameters = model.parameters ?? (study.data || study.projection.file ? undefined : {});
  const name = study.model.source && !source ? study.name?.replace(/ on real HSI parameters/i, '') : study.name;
  const held = !study.data && model.longRunVolatility === 'sample' ? undefined : model.longRunVolatility;
  const changes = { 'model.source': source, 'model.parameters': parameters, 'model.longRunVolatility': held, name };
  return Object.entries(changes).reduce<Study>((next, [key, value]) => withValueAt(next, key.split('.'), value), {
    ...study,
    model,
  });
}

export function isStudyModel(study: Study, model: StudyModel): boolean {
  const keyOf = (each: Study): string => stageKey(each, 'model', (file) => file);
  return keyOf(study) === keyOf({ ...study, model });
}
