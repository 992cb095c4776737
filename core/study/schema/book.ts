import * as z from 'zod';
import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { choice, flag, isoDate, label, positive, section } from './fields.ts';
import { currencyCode, policySchema } from './policy.ts';
import { productsSchema } from './products.ts';
import { fileName, tableKeys } from './sources.ts';

const total = z.number('Give a total of 0 or more.').min(0);

/**
 * An extract's totals, kept for comparison with the next extract. Amounts are in `currency`, times the policy counts.
 */
const summarySchema = section({
  name: fileName,
  valuationDate: isoDate.optional(),
  currency: currencyCode.optional(),
  products: z.array(section({ product: z.string(), count: total, fund: total, guarantee: total })).max(LIMITS.policies),
});

const source = z.string('Give a heading, a formula that starts with =, or "" for none.');
const codes = z.record(z.string(), label, 'Give each code with what it stands for, such as { "1": "male" }.');

export const policyFileSchema = section({
  ...tableKeys,
  dateOrder: choice('dmy', 'mdy', 'ymd').optional(),
  columns: z.record(label, source, 'Give each field with its heading or formula.').optional(),
  codes: section({ sex: codes, product: codes, currency: codes, ratchet: codes, inForce: codes }).partial().optional(),
  termFrom: choice('issue', 'valuation').optional(),
  sumAssured: choice('maturity', 'death', 'both', 'neither').optional(),
  skipBadRows: flag.optional(),
  // The previous extract: either its file, read with the same options as this one, or its totals.
  previous: z
    .union([section({ file: fileName, sheet: label.optional(), valuationDate: isoDate.optional() }), summarySchema])
    .optional(),
});

export type PolicyFile = z.output<typeof policyFileSchema>;
export type ExtractSummary = z.output<typeof summarySchema>;

const policiesSchema = z.union(
  [
    // The length is checked first, so that an oversized book is refused before its rows are read.
    z
      .array(z.unknown())
      .min(1, 'Give at least one policy.')
      .max(LIMITS.policies, `A study may hold up to ${whole(LIMITS.policies)} policies.`)
      .pipe(z.array(policySchema)),
    policyFileSchema,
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
  products: productsSchema.optional(),
  policies: policiesSchema.optional(),
};
