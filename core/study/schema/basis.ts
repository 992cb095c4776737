import * as z from 'zod';
import { choice, flag, label, list, rate, section } from './fields.ts';
import { fileName, tableKeys } from './sources.ts';

export const LONGEST_CURVE_YEARS = 150;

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
