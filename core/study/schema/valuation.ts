import * as z from 'zod';
import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, flag, integer, label, list, positive, rate, section } from './fields.ts';
import { policySchema } from './policy.ts';
import { fileName, tableKeys } from './sources.ts';

export const LONGEST_CURVE_YEARS = 150;

export const pathCount = integer(1, LIMITS.paths);

const driftSchema = z.union(
  [choice('historical', 'fitted', 'risk-neutral'), section({ annualReturn: rate(-0.5, 0.5) })],
  'Choose historical, fitted, risk-neutral, or a stated return, such as { "annualReturn": 0.05 }.',
);

export const projectionSchema = section({
  paths: pathCount.default(100_000),
  seed: integer(0, 2 ** 32 - 1).default(1),
  // The default depends on whether there are prices: see `driftOf`.
  drift: driftSchema.optional(),
  driftShift: rate(-0.5, 0.5).default(0),
  volatilityScale: between(0, 5).default(1),
  dividendYield: rate(0, 0.5).default(0),
  tradingDaysPerYear: integer(200, 366).default(247),
  start: choice('forecast', 'long-run').default('forecast'),
  shocks: choice('parametric', 'resampled').default('parametric'),
  indexLevel: positive.optional(),
  targetError: rate(0.0001, 0.5).optional(),
  // Paths from another generator, in place of the model's.
  file: fileName.optional(),
});

export const policiesSchema = z.union(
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

const discountRate = rate(-0.1, 0.5);
const lapseRate = rate(0, 1);

const rateTableKeys = { ...tableKeys, column: label.optional() };

const mortalitySchema = section({
  ...rateTableKeys,
  file: fileName.optional(),
  table: choice('hong-kong-2013').optional(),
  scale: z.number('Give a scaling from 0% to 1,000%. In a file, 90% is 0.9.').min(0).max(10).default(1),
}).refine(({ file, table }) => (file === undefined) !== (table === undefined), {
  error: 'Give either the "file" of a life table or the built-in "table": "hong-kong-2013".',
});

export const basisSchema = section({
  discountRate: z
    .union(
      [discountRate, list(discountRate, LONGEST_CURVE_YEARS, 'spot rates'), section(rateTableKeys)],
      'Give a rate such as 0.03, a list of spot rates for years 1, 2, …, or { "file": "curve.csv" }.',
    )
    .default(0),
  lapse: z
    .union(
      [lapseRate, list(lapseRate, LONGEST_CURVE_YEARS, 'rates')],
      'Give a rate such as 0.04, or a list with one for each year.',
    )
    .default(0),
  dynamicLapse: flag.default(false),
  mortality: mortalitySchema.optional(),
  loss: choice('present-value', 'greatest-deficiency').default('present-value'),
});
