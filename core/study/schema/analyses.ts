// The sections that ask for work beyond the fit and the reserve. Each runs when it is present, even as { }.
import * as z from 'zod';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, distinct, flag, integer, label, list, positive, section } from './fields.ts';
import { modelSchema } from './model.ts';
import { pathCount } from './projection.ts';

const years = between(0, LIMITS.termMonths / 12).refine(
  (value) => value > 0 && Math.abs(12 * value - Math.round(12 * value)) < 1e-6,
  'Give years that come to a whole number of months, such as 0.5 or 10.',
);

const calibrationLimit = section({
  years,
  percentile: z.number('Give a percentile above 0 and below 100%. In a file, 2.5% is 0.025.').gt(0).lt(1),
  limit: positive,
});

export const analysisKeys = {
  valueAtRisk: section({
    days: list(integer(1, 2500), 20, 'horizons in trading days').default([1, 10]),
    zeroMean: flag.default(false),
  }).optional(),

  backtest: section({
    methods: distinct(choice('parametric', 'historical', 'volatility-weighted', 'filtered'), 4, 'methods').default([
      'parametric',
    ]),
    window: integer(2, LIMITS.rows).default(735),
    expanding: flag.default(false),
    days: integer(1, LIMITS.rows).optional(),
    refitEvery: integer(1, LIMITS.rows).default(1),
    zeroMean: flag.default(false),
    models: z.array(modelSchema, 'Give a list of up to 7 further models.').max(7).optional(),
  }).optional(),

  hindsight: section({
    years: distinct(years, 10, 'horizons in years').default([1, 5, 10]),
    paths: pathCount.optional(),
  }).optional(),

  calibration: section({
    table: z
      .union(
        [
          choice('academy-c3', 'canadian-2002', 'history'),
          section({ name: label.optional(), points: list(calibrationLimit, 200, 'limits') }),
        ],
        'Choose academy-c3, canadian-2002 or history, or give { "points": [{ "years", "percentile", "limit" }] }.',
      )
      .default('academy-c3'),
  }).optional(),

  league: section({
    models: list(modelSchema, 60, 'models').optional(),
    largestOrder: integer(1, 3).default(2),
    paths: pathCount.optional(),
  }).optional(),

  parameterUncertainty: section({ draws: integer(20, 5000).optional(), paths: pathCount.optional() }).optional(),

  sensitivities: section({}).optional(),

  reserveGrid: section({
    termsMonths: list(integer(1, LIMITS.termMonths), 40, 'terms in months').optional(),
  }).optional(),

  fairFee: section({ charging: choice('on-top', 'within').default('on-top') }).optional(),
};
