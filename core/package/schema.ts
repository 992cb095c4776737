// The study's input schema, for the package's types and JSON Schema. The engine's schema checks two keys in two steps,
// which would leave them untyped here.
import * as z from 'zod';
import { policySchema, studySchema } from '../study/schema.ts';
import { policyFileSchema } from '../study/schema/book.ts';
import { confidenceLevels } from '../study/schema/fields.ts';

export const writtenStudySchema = studySchema.extend({
  $schema: z.string().optional(),
  policies: z.union([z.array(policySchema).min(1), policyFileSchema]).optional(),
  confidence: z.union([confidenceLevels.element, confidenceLevels]).optional(),
});
