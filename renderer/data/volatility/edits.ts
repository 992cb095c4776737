// What a change of volatility measure does to the rest of a study.
import { type SeriesReference, type Study, studySchema } from '../../../core/study/schema.ts';
import { changedModel } from '../../model/edits.ts';
import { without, withValueAt } from '../../state/edits.ts';
import type { FileMeasure } from '../../state/sources.ts';

export function withMeasures(study: Study, changes: Partial<NonNullable<Study['measures']>>): Study {
  return { ...study, measures: { ...studySchema.shape.measures.unwrap().parse({}), ...study.measures, ...changes } };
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
