import { expect } from 'vitest';
import { fitCovariance } from '../../../core/models/covariance/fit.ts';
import { fitModel } from '../../../core/models/fit.ts';
import { buildSample } from '../../../core/models/sample.ts';
import { completeSpec } from '../../../core/models/spec.ts';
import { referenceSeries, referenceTest } from '../../support/reference.ts';

const stocks = (spec = {}) =>
  ['HSBC', 'CLP', 'CK'].map((name) => {
    const prices = referenceSeries('hk-stocks-1999-2002.csv', name);
    const step = spec.variance === 'rsln' ? 'month' : 'day';
    const { sample } = buildSample({ prices, returns: 'simple', step, tradingDaysPerYear: 247 });
    return { name, fit: fitModel(sample, completeSpec(spec)) };
  });

referenceTest('the last 90 returns of three Hong Kong stocks have the correlations of the RMSC4002 notes', () => {
  const { correlation } = fitCovariance(stocks({ mean: 'zero' }), { kind: 'moving-window' }).summary;
  expect(correlation[0][1]).toBeCloseTo(-0.02368854, 8);
  expect(correlation[0][2]).toBeCloseTo(0.6205208, 8);
  expect(correlation[1][2]).toBeCloseTo(-0.01419078, 8);
});

referenceTest('on those stocks every search converges, and beats the model that it contains', () => {
  const indices = stocks({ mean: 'zero' });
  const [ccc, dcc, common, vech] = ['ccc', 'dcc', 'common-garch', 'vech'].map(
    (kind) => fitCovariance(indices, { kind }).summary,
  );
  expect([dcc.converged, vech.converged]).toEqual([true, true]);
  expect(dcc.logLikelihood).toBeGreaterThan(ccc.logLikelihood);
  expect(vech.logLikelihood).toBeGreaterThan(common.logLikelihood);
});

referenceTest('constant correlation works under any variance model', () => {
  for (const variance of ['egarch', 'ewma', 'lognormal', 'rsln']) {
    const { correlation } = fitCovariance(stocks({ variance }), { kind: 'ccc' }).summary;
    expect(correlation[0][2]).toBeGreaterThan(0.4);
    expect(correlation[0][2]).toBeLessThan(0.8);
  }
});
