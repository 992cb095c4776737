import * as z from 'zod';
import { VARIANCE_KINDS } from '../../models/variance/list.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { choice, flag, integer, label, positive, section } from './fields.ts';
import { fileName, measureKeys, seriesKeys } from './sources.ts';

const lags = integer(0, LIMITS.modelOrder);

const meanSchema = z.union(
  [choice('zero', 'constant'), section({ ar: lags.default(0), ma: lags.default(0) })],
  'Choose zero, constant, or the orders of an ARMA mean, such as { "ar": 0, "ma": 1 }.',
);

export const modelSchema = section({
  variance: choice(...VARIANCE_KINDS).default('garch'),
  distribution: choice('normal', 't', 'skew-t', 'ged').default('normal'),
  mean: meanSchema.default('constant'),
  order: section({ p: integer(1, LIMITS.modelOrder).default(1), q: lags.default(1) }).prefault({}),
  // Without a file of its own, a regressor takes the one under `measures`.
  regressor: section({
    ...measureKeys,
    file: fileName.optional(),
    kind: choice('historical', 'realized', 'implied'),
    in: choice('variance', 'mean').default('variance'),
  }).optional(),
  varianceInMean: flag.default(false),
  explanatory: z
    .array(
      section({ ...seriesKeys, name: label.optional(), lag: integer(0, 250).default(1) }),
      'Give a list of up to 10 series.',
    )
    .max(10)
    .optional(),
  squaredReturns: flag.default(false),
  asymmetric: flag.optional(),
  estimator: choice('maximum-likelihood', 'variance-targeting', 'two-step').default('maximum-likelihood'),
  longRunVolatility: z
    .union(
      [choice('sample'), z.number().min(0.01).max(1.5)],
      'Give "sample", or a volatility a year from 0.01 to 1.5, as a decimal (25% is 0.25).',
    )
    .optional(),
  parameters: z.record(z.string(), z.number('Give a number.'), 'Give each parameter with its value.').optional(),
  nextVariance: positive.optional(),
  // Where given parameters came from, in the user's words.
  source: label.optional(),
});
