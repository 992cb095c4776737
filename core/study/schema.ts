// A study is a document: the window edits it, the command line reads it, the library stores it, the workbook prints it.
import type * as z from 'zod';
import { ANALYSES, type AnalysisName, analysisKeys, analysisOf } from '../analyses/list.ts';
import { baseKeys } from './schema/base.ts';
import { section } from './schema/fields.ts';
import { signingSchema } from './schema/signing.ts';
import { type BaseStage, type FileHashes, inputsKey, stageInputs } from './schema/stages.ts';

export { ANALYSES, type AnalysisName };
export { driftOf, type SeriesReference, type StudyModel, type StudyPolicy } from './schema/base.ts';
export { modelSchema } from './schema/model.ts';
export { LONGEST_PURPOSE, type Signing } from './schema/signing.ts';
export { MARKET_RANGES, MOST_ASSETS, MOST_FUNDS } from './schema/markets.ts';
export { policySchema } from './schema/policy.ts';
export { productSchema } from './schema/products.ts';
export { fileReferences } from './schema/references.ts';
export { LONGEST_CURVE_YEARS } from './schema/basis.ts';

export const studySchema = section({ ...baseKeys, ...analysisKeys, report: signingSchema.optional() });

/** A checked study, with its defaults filled in. Parsing it again changes nothing, so it can be stored and read back. */
export type Study = z.output<typeof studySchema>;

export type Stage = BaseStage | AnalysisName;

const isAnalysis = (stage: Stage): stage is AnalysisName => ANALYSES.some((name) => name === stage);

/** Two studies have the same key for a stage exactly when its inputs, file contents included, are the same. */
export function stageKey(study: Study, stage: Stage, hashOfFile: FileHashes): string {
  const inputs = stageInputs(study);
  if (!isAnalysis(stage)) return inputsKey(stage, inputs[stage], hashOfFile);
  const { model: fit, reserve } = inputs;
  const shared = analysisOf(stage).dependsOn?.(study, { fit, reserve }) ?? reserve;
  return inputsKey(stage, { ...shared, own: study[stage] }, hashOfFile);
}
