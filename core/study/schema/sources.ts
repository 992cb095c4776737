// The sections that name a file, and how it is to be read.
import * as z from 'zod';
import { MEASURE_UNITS } from '../../market/types.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, flag, integer, isoDate, label, list, section } from './fields.ts';
import { ownDriftKeys } from './markets.ts';

export const fileName = z.string('Give the name of a file.').min(1).max(4096);

export const tableKeys = {
  file: fileName,
  sheet: label.optional(),
  encoding: label.optional(),
  separator: label.optional(),
  decimal: choice('point', 'comma').optional(),
};

export const seriesKeys = {
  ...tableKeys,
  column: label.optional(),
  ticker: label.optional(),
  dateColumn: label.optional(),
  dateOrder: choice('dmy', 'mdy', 'ymd').optional(),
  dateSystem: choice('1900', '1904').optional(),
};

/** How a file of paths from another generator is read. */
export const pathFileKeys = {
  ...tableKeys,
  file: fileName.optional(),
  column: label.optional(),
  dateOrder: seriesKeys.dateOrder,
  values: choice('factors', 'levels', 'returns', 'log-returns').optional(),
};

export const measureKeys = {
  ...seriesKeys,
  unit: choice(...MEASURE_UNITS).optional(),
  // For realized variance from intraday prices.
  estimator: choice('trimmed', 'sum-of-squares').optional(),
  overnight: flag.optional(),
};

export const seriesSchema = section(seriesKeys);

const dropSchema = section({
  carriedForward: flag.optional(),
  spikes: flag.optional(),
  dates: z.array(isoDate, 'Give a list of dates.').max(LIMITS.rows).optional(),
});

export const dataSchema = section({
  ...seriesKeys,
  name: label.default('HSI'),
  from: isoDate.optional(),
  to: isoDate.optional(),
  returns: choice('log', 'simple').default('log'),
  drop: dropSchema.optional(),
}).refine(({ from, to }) => !from || !to || from <= to, { path: ['to'], error: 'The last date is before the first.' });

export const measuresSchema = section({
  window: integer(2, 2500).default(90),
  implied: section(measureKeys).optional(),
  realized: section(measureKeys).optional(),
});

export const indicesSchema = section({
  others: list(
    section({ ...seriesKeys, name: label, drop: dropSchema.optional(), ...ownDriftKeys }),
    LIMITS.indices - 1,
    'indices',
  ),
  covariance: choice('moving-window', 'ewma', 'common-garch', 'vech', 'ccc', 'dcc').default('dcc'),
  window: integer(2, 2500).optional(),
  lambda: between(0.5, 1).lt(1).optional(),
});
