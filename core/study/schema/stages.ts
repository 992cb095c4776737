// What each stage of a run depends on. The engine's cache and the window's "out of date" marks both go by this.
import { ANALYSES, type AnalysisName, analysisOf } from '../../analyses/list.ts';
import type { Study } from '../schema.ts';
import { bookKeys } from './book.ts';
import { fileReferences } from './references.ts';

export { ANALYSES, type AnalysisName };
export type Stage = 'data' | 'model' | 'policies' | 'reserve' | AnalysisName;

function inputsOf(study: Study, stage: Stage): object {
  const { model, projection, assets, funds, interest, basis, confidence } = study;
  const book = Object.fromEntries(Object.keys(bookKeys).map((key) => [key, study[key as keyof Study]]));
  const { tradingDaysPerYear } = projection;
  const { measures, indices, valuationDate } = study;
  const data = { data: study.data, measures, indices, tradingDaysPerYear, valuationDate };
  const fit = { ...data, model };
  const reserve = { ...fit, projection, assets, funds, interest, ...book, basis, confidence };
  switch (stage) {
    case 'data':
      return { ...data, regressor: model.regressor };
    case 'model':
      return fit;
    case 'policies':
      return book;
    case 'reserve':
      return reserve;
    default:
      return { ...(analysisOf(stage).dependsOn?.(study, { fit, reserve }) ?? reserve), own: study[stage] };
  }
}

// Keys are sorted, so that the order in which a section was edited does not count as a change.
function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

// A list of policies can be long, and most stages depend on it. No part of a study is ever changed in place.
const policyTexts = new WeakMap<object, string>();

function textOfPolicies(policies: object): string {
  if (!policyTexts.has(policies)) policyTexts.set(policies, JSON.stringify(policies, sortKeys));
  return policyTexts.get(policies)!;
}

/** Two studies have the same key for a stage exactly when its inputs, file contents included, are the same. */
export function stageKey(study: Study, stage: Stage, hashOfFile: (name: string) => string | undefined): string {
  const inputs = inputsOf(study, stage);
  const hashes = fileReferences(inputs).map(({ file }) => hashOfFile(file));
  const { policies, ...others } = inputs as Partial<Study>;
  return JSON.stringify([stage, others, hashes], sortKeys) + (policies ? textOfPolicies(policies) : '');
}
