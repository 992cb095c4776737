// A study without its analyses' sections. The engine and the analyses depend only on this; `Study` adds their sections.
import * as z from 'zod';
import type { Drift } from '../../simulation/types.ts';
import { basisSchema } from './basis.ts';
import { bookKeys } from './book.ts';
import { confidenceLevels, label } from './fields.ts';
import { marketKeys } from './markets.ts';
import { modelSchema } from './model.ts';
import type { policySchema } from './policy.ts';
import { projectionSchema } from './projection.ts';
import type { Signing } from './signing.ts';
import { dataSchema, indicesSchema, measuresSchema, type seriesSchema } from './sources.ts';

export const baseKeys = {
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
};

export type BaseStudy = z.output<z.ZodObject<typeof baseKeys>> & { report?: Signing };
export type StudyModel = BaseStudy['model'];
export type StudyPolicy = z.output<typeof policySchema>;
export type SeriesReference = z.output<typeof seriesSchema>;

export function driftOf(study: BaseStudy): Drift {
  return study.projection.drift ?? (study.data ? 'historical' : 'fitted');
}
