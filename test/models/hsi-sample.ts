import { buildSample } from '../../core/models/sample.ts';
import { referenceSeries } from '../support/reference.ts';

/** The reference closes between two dates, as the product makes a sample of them. */
export const hsi = (from, to, request = {}) =>
  buildSample({
    prices: referenceSeries('hsi-daily.csv', 'Close', from, to),
    earlierPrices: referenceSeries('hsi-daily.csv'),
    returns: 'log',
    step: 'day',
    tradingDaysPerYear: 247,
    ...request,
  }).sample;
