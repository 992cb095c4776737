import { expect } from 'vitest';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { buildSample, sliceSample } from '../../core/models/sample.ts';
import { referenceSample, referenceSeries, referenceTest } from '../support/reference.ts';

const FOUR_YEARS = 4 * 247;
const CONTAINS = [
  ['gjr', 'garch'],
  ['garch', 'igarch'],
  ['igarch', 'ewma'],
];

function windows(sample, length, stride) {
  const last = sample.returns.length - length;
  const starts = Array.from({ length: Math.ceil(last / stride) + 1 }, (_, k) => Math.min(k * stride, last));
  return starts.map((start) => sliceSample(sample, start, start + length));
}

referenceTest('four-year HSI windows converge or say why not, and no model loses to one that it contains', () => {
  const failures: string[] = [];
  for (const sample of windows(referenceSample('hsi-daily.csv'), FOUR_YEARS, 2 * 247)) {
    const heights = {};
    for (const variance of ['ewma', 'igarch', 'garch', 'gjr', 'egarch'] as const) {
      for (const distribution of ['normal', 't'] as const) {
        const fit = fitModel(sample, completeSpec({ variance, distribution }));
        heights[`${variance} ${distribution}`] = fit.logLikelihood;
        if (fit.converged) continue;
        failures.push(variance);
        expect(fit.warnings[0].message).toMatch(/did not converge.*EGARCH recursion unstable/);
      }
    }
    const pairs = [
      ...CONTAINS.flatMap((pair) => ['normal', 't'].map((shocks) => pair.map((kind) => `${kind} ${shocks}`))),
      ...['ewma', 'igarch', 'garch', 'gjr', 'egarch'].map((kind) => [`${kind} t`, `${kind} normal`]),
    ];
    for (const [larger, smaller] of pairs) {
      expect(heights[larger], `${larger} from ${sample.dates[0]}`).toBeGreaterThan(heights[smaller] - 1e-4);
    }
    expect(fitModel(sample, completeSpec({ variance: 'lognormal' })).logLikelihood).toBeLessThan(
      heights['garch normal'],
    );
  }
  expect(failures.length).toBeLessThanOrEqual(1);
});

referenceTest('a higher order never loses to a lower one', () => {
  for (const sample of windows(referenceSample('hsi-daily.csv'), FOUR_YEARS, 12 * 247)) {
    const height = (p, q) =>
      fitModel(sample, completeSpec({ mean: 'zero', order: { p, q } }), { standardErrors: false }).logLikelihood!;
    const [top, fewerShocks, fewerLags] = [height(2, 2), height(1, 2), height(2, 1)];
    expect(top).toBeGreaterThan(Math.max(fewerShocks, fewerLags) - 1e-6);
    expect(Math.min(fewerShocks, fewerLags)).toBeGreaterThan(height(1, 1) - 1e-6);
  }
});

referenceTest('two regimes converge on four years of month ends, and never lose to one', () => {
  const prices = referenceSeries('hsi-daily.csv');
  const months = buildSample({ prices, returns: 'log', step: 'month', tradingDaysPerYear: 247 }).sample;
  for (const sample of windows(months, 48, 12)) {
    const fit = fitModel(sample, completeSpec({ variance: 'rsln' }));
    expect(fit.converged, sample.dates[0]).toBe(true);
    expect(fit.parameters.sigma1).toBeLessThan(fit.parameters.sigma2 + 1e-12);
    expect(fit.logLikelihood).toBeGreaterThan(fitModel(sample, completeSpec({ variance: 'lognormal' })).logLikelihood!);
    expect(fit.warnings.map(({ code }) => code)).toContain('short-sample');
  }
});

referenceTest('warm starts along the whole history reach the peaks that cold ones do', () => {
  const spec = completeSpec();
  let start;
  for (const sample of windows(referenceSample('hsi-daily.csv'), 735, 50)) {
    const warm = fitModel(sample, spec, { start, standardErrors: false });
    const cold = fitModel(sample, spec, { standardErrors: false });
    expect(warm.logLikelihood, sample.dates[0]).toBeCloseTo(cold.logLikelihood!, 5);
    start = warm.parameters;
  }
});
