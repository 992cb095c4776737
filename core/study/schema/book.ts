import * as z from 'zod';
import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { flag, isoDate, positive, section } from './fields.ts';
import { currencyCode, policySchema } from './policy.ts';
import { tableKeys } from './sources.ts';

const policiesSchema = z.union(
  [
    // The length is checked first, so that an oversized book is refused before its rows are read.
    z
      .array(z.unknown())
      .min(1, 'Give at least one policy.')
      .max(LIMITS.policies, `A study may hold up to ${whole(LIMITS.policies)} policies.`)
      .pipe(z.array(policySchema)),
    section({ ...tableKeys, skipBadRows: flag.optional() }),
  ],
  'Give a list of policies, or { "file": "policies.csv" }.',
);

/** The study's keys that describe the book. */
export const bookKeys = {
  valuationDate: isoDate.optional(),
  currency: currencyCode.optional(),
  // What one unit of each other currency is worth in the study's.
  exchangeRates: z
    .record(currencyCode, positive, 'Give a rate for each currency code, such as { "USD": 7.8 }.')
    .optional(),
  policies: policiesSchema.optional(),
};
