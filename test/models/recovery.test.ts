import { expect, test } from 'vitest';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { CASES, GARCH, GJR, REGIMES, simulate, simulateRegimes, variance } from './naive.ts';

function expectRecovered(fit, truth) {
  expect(fit.converged).toBe(true);
  expect(Object.keys(fit.parameters).sort()).toEqual(Object.keys(truth).sort());
  for (const name of fit.estimated) {
    const error = fit.standardErrors.robust[name];
    expect(Math.abs(fit.parameters[name] - truth[name]), name).toBeLessThan(3.5 * error);
    // Wide errors would make any estimate pass.
    expect(error, name).toBeLessThan(Math.max(0.03, 0.4 * Math.abs(truth[name])));
  }
}

test.each(CASES)('recovers %s from a long simulated series', (_, partial, truth) => {
  const spec = completeSpec(partial);
  const fit = fitModel(simulate(spec, truth, 12_000, 5), spec);
  expectRecovered(fit, truth);
  expect(fit.warnings).toEqual([]);
});

test('recovers two regimes', () => {
  expectRecovered(fitModel(simulateRegimes(REGIMES, 8000, 6), completeSpec({ variance: 'rsln' })), REGIMES);
});

test('variance targeting recovers GJR, and makes the sample variance the long-run one', () => {
  const spec = completeSpec({ variance: 'gjr', estimator: 'variance-targeting' });
  const sample = simulate(spec, GJR, 12_000, 7);
  const fit = fitModel(sample, spec);
  expectRecovered(fit, GJR);
  expect(fit.longRunVariance).toBeCloseTo(variance(sample.returns), 9);
  expect(fit.aic).toBeCloseTo(2 * 5 - 2 * fit.logLikelihood!, 9);
});

test('the two-step estimator recovers a GARCH whose moments exist', () => {
  const truth = { ...GARCH, x1: 0.3, omega: 0.5, alpha: 0.15, beta: 0.5, nu: 1.8 };
  const spec = completeSpec({ estimator: 'two-step', distribution: 'ged' });
  const fit = fitModel(simulate(spec, truth, 100_000, 8), spec);
  for (const name in truth) expect(Math.abs(fit.parameters[name] - truth[name]), name).toBeLessThan(0.07);
  // The slope on a series of variance 1 has the error sqrt(V / n).
  expect(fit.standardErrors.robust.x1 / Math.sqrt(0.5 / 0.35 / 100_000)).toBeCloseTo(1, 1);
  expect(Object.keys(fit.standardErrors.robust)).toEqual(['mu', 'x1']);
});
