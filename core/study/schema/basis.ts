import * as z from 'zod';
import { between, choice, flag, integer, isoDate, label, list, rate, section } from './fields.ts';
import { fileName, tableKeys } from './sources.ts';

export const LONGEST_CURVE_YEARS = 150;

const discountRate = rate(-0.1, 0.5);
const lapseRate = rate(0, 1);
const calendarYear = integer(1700, 2200);
const MOST_PRODUCTS = 1000;

const lifeTableSchema = section({
  ...tableKeys,
  column: z
    .union(
      [label, section({ male: label.optional(), female: label.optional() })],
      'Give a heading, or one for each sex: { "male": "CL1", "female": "CL2" }.',
    )
    .optional(),
  // The year may arrive as text, from the answer to an import question.
  year: z
    .preprocess((year) => (typeof year === 'string' && /^\d{4}$/.test(year) ? Number(year) : year), calendarYear)
    .optional(),
  rateUnit: choice('decimal', 'percent', 'per-thousand', 'per-100000').optional(),
  selectBy: choice('entry-age', 'attained-age').optional(),
});

const mortalityKeys = section({
  ...lifeTableSchema.shape,
  file: fileName.optional(),
  table: choice('hong-kong-2013').optional(),
  // Many tables are published with a file for each sex.
  male: lifeTableSchema.optional(),
  female: lifeTableSchema.optional(),
  scale: z.number('Give a scaling from 0% to 1,000%. In a file, 90% is 0.9.').min(0).max(10).default(1),
  improvement: rate(-0.1, 0.1).optional(),
  baseYear: calendarYear.optional(),
});

const EITHER_TABLE = 'Give either the "file" of a life table or the built-in "table": "hong-kong-2013".';

const mortalitySchema = mortalityKeys.refine(
  ({ file, table, male, female }) => (file === undefined ? Boolean(table ?? male ?? female) : table === undefined),
  { error: EITHER_TABLE },
);

const curveSchema = section({
  ...tableKeys,
  column: label.optional(),
  kind: choice('spot', 'forward', 'par', 'discount-factor').optional(),
  compounding: choice('annual', 'semi-annual', 'quarterly', 'monthly', 'continuous').optional(),
  terms: choice('years', 'months', 'years-from-zero').optional(),
  rateUnit: choice('decimal', 'percent', 'basis-points', 'factor', 'per-month').optional(),
  date: isoDate.optional(),
  dateOrder: choice('dmy', 'mdy', 'ymd').optional(),
  dateSystem: choice('1900', '1904').optional(),
  extrapolation: section({
    ultimateForwardRate: rate(-0.02, 0.2),
    lastLiquidYear: integer(1, LONGEST_CURVE_YEARS).optional(),
    alpha: between(0.01, 1).optional(),
  }).optional(),
});

const lapseSchema = z.union(
  [lapseRate, list(lapseRate, LONGEST_CURVE_YEARS, 'rates')],
  'Give a rate such as 0.04, or a list with one for each year.',
);
const lapseBy = choice('projection-year', 'policy-year').optional();

// A product's mortality that names no table takes the study's.
const productBasisSchema = section({
  lapse: lapseSchema.optional(),
  lapseBy,
  mortality: mortalityKeys.refine(({ file, table }) => !(file && table), { error: EITHER_TABLE }).optional(),
});

export const basisSchema = section({
  discountRate: z
    .union(
      [discountRate, list(discountRate, LONGEST_CURVE_YEARS, 'spot rates'), curveSchema],
      'Give a rate such as 0.03, a list of spot rates for years 1, 2, …, or { "file": "curve.csv" }.',
    )
    .default(0),
  lapse: lapseSchema.default(0),
  lapseBy,
  dynamicLapse: flag.default(false),
  mortality: mortalitySchema.optional(),
  products: z
    .record(label, productBasisSchema, 'Give a section for each product, such as { "Saver": { "lapse": 0.05 } }.')
    .refine(
      (products) => Object.keys(products).length <= MOST_PRODUCTS,
      'Up to 1,000 products may have their own basis.',
    )
    .optional(),
  loss: choice('present-value', 'greatest-deficiency').default('present-value'),
});

export type LifeTableReference = z.output<typeof lifeTableSchema>;
export type CurveReference = z.output<typeof curveSchema>;
export type StudyMortality = z.output<typeof mortalityKeys>;
export type ProductBasis = z.output<typeof productBasisSchema>;
