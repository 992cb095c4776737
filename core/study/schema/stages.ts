// What each stage of a run depends on. The engine's cache and the window's "out of date" marks both go by this.
import type { Study } from '../schema.ts';
import { bookKeys } from './book.ts';
import { fileReferences } from './references.ts';

export const ANALYSES = [
  'valueAtRisk',
  'backtest',
  'hindsight',
  'calibration',
  'league',
  'parameterUncertainty',
  'sensitivities',
  'reserveGrid',
  'fairFee',
] as const;

export type AnalysisName = (typeof ANALYSES)[number];
export type Stage = 'data' | 'model' | 'policies' | 'reserve' | AnalysisName;

function inputsOf(study: Study, stage: Stage): object {
  const { model, projection, basis, confidence } = study;
  const book = Object.fromEntries(Object.keys(bookKeys).map((key) => [key, study[key as keyof Study]]));
  const { seed, paths, tradingDaysPerYear, indexLevel, targetError, ...generator } = projection;
  const data = { data: study.data, measures: study.measures, indices: study.indices, tradingDaysPerYear };
  const reserve = { ...data, model, projection, ...book, basis, confidence };
  switch (stage) {
    case 'data':
      return { ...data, regressor: model.regressor };
    case 'model':
      return { ...data, model };
    case 'policies':
      return book;
    case 'reserve':
      return reserve;
    case 'backtest':
      return { ...data, model, confidence, own: study.backtest };
    case 'valueAtRisk':
      return { ...data, model, confidence, seed, paths, own: study.valueAtRisk };
    case 'hindsight': {
      const discountRate = generator.drift === 'risk-neutral' ? basis.discountRate : undefined;
      return { ...data, model, confidence, seed, generator, discountRate, own: study.hindsight };
    }
    default:
      return { ...reserve, own: study[stage] };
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
