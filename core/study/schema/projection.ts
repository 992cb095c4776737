import * as z from 'zod';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, integer, positive, rate, section } from './fields.ts';
import { assetFileKeys, withFirstFile } from './path-files.ts';
import { pathFileKeys } from './sources.ts';

export const pathCount = integer(1, LIMITS.paths);

const driftSchema = z.union(
  [
    choice('historical', 'fitted', 'risk-neutral'),
    section({ annualReturn: rate(-0.5, 0.5) }),
    section({ prior: rate(-0.5, 0.5), priorDeviation: rate(0, 0.5) }),
  ],
  'Choose historical, fitted, risk-neutral, a stated return, such as { "annualReturn": 0.05 }, ' +
    'or a blend of the history with a prior, such as { "prior": 0.04, "priorDeviation": 0.02 }.',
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
  sampling: choice('plain', 'efficient').optional(),
  // Paths from another generator, in place of the model's.
  ...pathFileKeys,
  ...assetFileKeys,
}).overwrite(withFirstFile);
