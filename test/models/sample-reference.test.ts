// The log-likelihoods come from an independent NumPy implementation. A regressor one day out of place would miss them.
import { expect } from 'vitest';
import { readyMeasure } from '../../core/market/measures.ts';
import { fitModel } from '../../core/models/fit.ts';
import { completeSpec } from '../../core/models/spec.ts';
import { referenceSeries, referenceTest } from '../support/reference.ts';
import { hsi } from './hsi-sample.ts';

for (const [kind, file, column, logLikelihood, gamma, nextVariance] of [
  ['realized', 'hsi-realized.csv', 'rv5', -3292.9827, 0.447255, 1.1599],
  ['implied', 'vhsi-daily.csv', 'Close', -3275.7692, 0.779097, 1.2216],
]) {
  referenceTest(`the HSI of 2013 to 2021 with ${kind} variance gives the reference fit`, () => {
    const { measure } = readyMeasure(referenceSeries(file, column), { kind, tradingDaysPerYear: 247 });
    const sample = hsi('2013-01-02', '2021-12-31', { regressor: { kind, measure } });
    const fit = fitModel(sample, completeSpec({ regressor: { kind, in: 'variance' } }));
    expect(sample.returns).toHaveLength(2215);
    expect(fit.logLikelihood).toBeCloseTo(logLikelihood, 3);
    expect(fit.parameters.gamma).toBeCloseTo(gamma, 3);
    expect(fit.nextVariance).toBeCloseTo(nextVariance, 3);
  });
}

referenceTest('the HSI of 1999 to 2004 with historical variance gives the reference fit', () => {
  const sample = hsi('1999-02-12', '2004-04-20', { regressor: { kind: 'historical' } });
  const fit = fitModel(sample, completeSpec({ regressor: { kind: 'historical', in: 'mean' } }));
  expect(sample.returns).toHaveLength(1275);
  expect(fit.logLikelihood).toBeCloseTo(-2302.2, 3);
  expect(fit.parameters.gamma).toBeCloseTo(0.04484, 4);
});

referenceTest('HSI month ends to October 2026 give 478 returns, and November counts from its 25th', () => {
  const months = (to) => hsi(undefined, to, { step: 'month' }).dates.length;
  expect(['2026-10-30', '2026-11-24', '2026-11-25'].map(months)).toEqual([478, 478, 479]);
});
