// A study is a document: the window edits it, the command line reads it, the library stores it, the workbook prints it.
import * as z from 'zod';
import { analysisKeys } from '../analyses/list.ts';
import type { Drift } from '../simulation/types.ts';
import { basisSchema } from './schema/basis.ts';
import { bookKeys } from './schema/book.ts';
import { confidenceLevels, label, section } from './schema/fields.ts';
import { marketKeys } from './schema/markets.ts';
import { modelSchema } from './schema/model.ts';
import type { policySchema } from './schema/policy.ts';
import { projectionSchema } from './schema/projection.ts';
import { signingSchema } from './schema/signing.ts';
import { dataSchema, indicesSchema, measuresSchema, type seriesSchema } from './schema/sources.ts';

export { modelSchema };
export { LONGEST_PURPOSE, type Signing } from './schema/signing.ts';
export { MARKET_RANGES, MOST_ASSETS, MOST_FUNDS } from './schema/markets.ts';
export { policySchema } from './schema/policy.ts';
export { productSchema } from './schema/products.ts';
export { fileReferences } from './schema/references.ts';
export { LONGEST_CURVE_YEARS } from './schema/basis.ts';
export { type AnalysisName, ANALYSES, type Stage, stageKey } from './schema/stages.ts';

export const studySchema = section({
  name: label.optional(),
  data: dataSchema.optional(),
  measures: measuresSchema.optional(),
  indices: indicesSchema.optional(),
  model: modelSchema.prefault({}),
  projection: projectionSchema.prefault({}),
  ...marketKeys,
  ...bookKeys,
  basis: basisSchema.prefault({}),
  confidence: z
    .preprocess((value) => (typeof value === 'number' ? [value] : value), confidenceLevels)
    .default([0.95, 0.99]),
  ...analysisKeys,
  report: signingSchema.optional(),
});

/** Checked, with its defaults filled in. It parses to itself, so it can be stored and read again. */
export type Study = z.output<typeof studySchema>;
export type StudyModel = Study['model'];
export type StudyPolicy = z.output<typeof policySchema>;
export type SeriesReference = z.output<typeof seriesSchema>;

export function driftOf(study: Study): Drift {
  return study.projection.drift ?? (study.data ? 'historical' : 'fitted');
}
