// What each stage of a run depends on. The engine's cache and the window's "out of date" marks both go by this.
import type { BaseStudy } from './base.ts';
import { bookKeys } from './book.ts';
import { fileReferences } from './references.ts';

export type BaseStage = 'data' | 'model' | 'policies' | 'reserve';
export type FileHashes = (name: string) => string | undefined;

/** An analysis is a stage too, and states its own inputs in `dependsOn`. */
export function stageInputs(study: BaseStudy): Record<BaseStage, object> {
  const { model, projection, assets, funds, interest, basis, confidence } = study;
  const book = Object.fromEntries(Object.keys(bookKeys).map((key) => [key, study[key as keyof BaseStudy]]));
  const { tradingDaysPerYear } = projection;
  const { measures, indices, valuationDate } = study;
  const data = { data: study.data, measures, indices, tradingDaysPerYear, valuationDate };
  const fit = { ...data, model };
  const reserve = { ...fit, projection, assets, funds, interest, ...book, basis, confidence };
  return { data: { ...data, regressor: model.regressor }, model: fit, policies: book, reserve };
}

// Keys are sorted, so that the order in which a section was edited does not count as a change.
function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

// Memoised, as a list of policies can be long and most stages depend on it. This is safe because a study is never
// mutated.
const policyTexts = new WeakMap<object, string>();

function keysWithin(value: object, keys = new Set<string>()): Set<string> {
  for (const key in value) {
    const inner = (value as Record<string, unknown>)[key];
    if (!Array.isArray(value)) keys.add(key);
    if (typeof inner === 'object' && inner !== null) keysWithin(inner, keys);
  }
  return keys;
}

/** A list of keys puts them in order as `sortKeys` does, in a third of the time. */
function textOfPolicies(policies: object): string {
  if (!policyTexts.has(policies)) policyTexts.set(policies, JSON.stringify(policies, [...keysWithin(policies)].sort()));
  return policyTexts.get(policies)!;
}

/** The cache key of a stage: its inputs, and the hash of each file that they name. */
export function inputsKey(stage: string, inputs: object, hashOfFile: FileHashes): string {
  const hashes = fileReferences(inputs).map(({ file }) => hashOfFile(file));
  const { policies, ...others } = inputs as Partial<BaseStudy>;
  return JSON.stringify([stage, others, hashes], sortKeys) + (policies ? textOfPolicies(policies) : '');
}
