import { describe, expect, test } from 'vitest';
import { completeSpec, fitModel, givenModel, withParameters } from '../../core/models/fit.ts';
import { hasUnitPersistence } from '../../core/models/state.ts';
import { seededRandom } from '../support/random.ts';
import { average, GARCH, GJR, naiveFilter, REGIMES, sampleOf, simulate, variance } from './naive.ts';

const sample = simulate(completeSpec(), GARCH, 800, 11);
const fit = (partial = {}, data = sample, options = {}) => fitModel(data, completeSpec(partial), options);
const given = (partial) => givenModel(completeSpec(partial), 247);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test.each([{}, { variance: 'gjr', distribution: 't' }, { variance: 'egarch' }])('%j is free of scale', (partial) => {
  const base = fit(partial);
  for (const factor of [1e-4, 1e3]) {
    const scaled = fit(partial, sampleOf(sample.returns.map((value) => value * factor)));
    expect(scaled.converged).toBe(true);
    expect(scaled.logLikelihood! + 800 * Math.log(factor)).toBeCloseTo(base.logLikelihood!, 6);
    expect(scaled.parameters.beta).toBeCloseTo(base.parameters.beta, 5);
    expect(scaled.standardErrors.robust.alpha / base.standardErrors.robust.alpha).toBeCloseTo(1, 3);
    expect(scaled.nextVariance / factor ** 2 / base.nextVariance).toBeCloseTo(1, 4);
  }
});

test('a fit repeats to the bit whatever ran before it, and can be sent to a worker', () => {
  const first = fit({ distribution: 't' });
  fit({ variance: 'egarch', mean: { ar: 0, ma: 1 } }, sample, { standardErrors: false });
  expect(structuredClone(fit({ distribution: 't' }))).toEqual(first);
});

test('the lognormal fit is the sample mean and deviation, with their textbook errors', () => {
  const { parameters, standardErrors, persistence, longRunVariance } = fit({ variance: 'lognormal' });
  const daily = (variance(sample.returns) * 799) / 800;
  expect(parameters.mu).toBeCloseTo(average(sample.returns), 6);
  expect(parameters.volatility).toBeCloseTo(Math.sqrt(247 * daily) / 100, 6);
  expect(standardErrors.hessian.mu).toBeCloseTo(Math.sqrt(daily / 800), 6);
  expect(standardErrors.hessian.volatility).toBeCloseTo(parameters.volatility / 40, 6);
  expect(persistence).toBeNull();
  expect(longRunVariance).toBeCloseTo(daily, 5);
});

test('fixed parameters are held, and the rest are the best given them', () => {
  const held = fit({ parameters: { beta: 0.7 } });
  expect([held.parameters.beta, held.estimated]).toEqual([0.7, ['mu', 'omega', 'alpha']]);
  for (const change of [0.999, 1.001]) {
    const moved = { ...held.parameters, alpha: held.parameters.alpha * change };
    expect(naiveFilter(sample, held.spec, moved).logLikelihood).toBeLessThan(held.logLikelihood!);
  }
  expect(fit({ variance: 'ewma', parameters: { lambda: 0.94 } }).estimated).toEqual(['mu']);
  expect(fit({ variance: 'igarch', parameters: { beta: 0.9 } }).parameters.alpha).toBeCloseTo(0.1, 12);
});

test('a poor or incomplete warm start still finds the peak', () => {
  for (const start of [
    { mu: 5, omega: 1e-12, alpha: 0.9, beta: 0.9 },
    { mu: 0, omega: 1, alpha: 0, beta: 0 },
    { beta: 0.5 },
  ]) {
    expect(fit({}, sample, { start }).logLikelihood).toBeCloseTo(fit().logLikelihood!, 6);
  }
});

test("a model whose own starts all miss a smaller model's peak still reaches it", () => {
  // On this noise, GARCH(2,2)'s own starts end 0.15 below the better of the two lower orders.
  const noise = sampleOf(Array.from({ length: 250 }, seededRandom(42).normal));
  const height = (p, q) => fit({ mean: 'zero', order: { p, q } }, noise).logLikelihood!;
  expect(height(2, 2)).toBeGreaterThan(Math.max(height(1, 2), height(2, 1)) - 1e-6);
});

describe('bounds', () => {
  const { normal, uniform } = seededRandom(12);

  test('a variance that keeps growing ends on a persistence of 1, and says so', () => {
    const growing = sampleOf(Array.from({ length: 600 }, (_, t) => normal() * Math.exp(t / 100)));
    for (const partial of [{}, { variance: 'gjr', distribution: 'skew-t' }]) {
      const found = fit(partial, growing);
      expect([found.converged, hasUnitPersistence(found), found.longRunVariance]).toEqual([true, true, null]);
      expect(found.persistence).toBeLessThan(1);
      expect(found.warnings.map(({ message }) => message).join()).toMatch(/persistence.*upper bound of 1/);
    }
    expect(hasUnitPersistence(fit())).toBe(false);
    expect(hasUnitPersistence(fit({ variance: 'ewma' }))).toBe(true);
  });

  test('light tails put nu on its bound, and the t does not lose to the normal', () => {
    const light = sampleOf(Array.from({ length: 400 }, () => uniform() - uniform()));
    const found = fit({ distribution: 't' }, light);
    expect(found.warnings.map(({ message }) => message).join()).toMatch(/nu is on its upper bound/);
    expect(found.logLikelihood).toBeGreaterThan(fit({}, light).logLikelihood! - 1e-3);
  });

  test('the estimates are kept where the errors fail', () => {
    // Every squared return is 1, so omega and alpha cannot be told apart.
    const found = fit({ mean: 'zero' }, sampleOf(Array.from({ length: 300 }, () => Math.sign(normal()))));
    expect(found.nextVariance).toBeCloseTo(1, 4);
    expect([found.covariance, found.standardErrors.robust]).toEqual([null, {}]);
    expect(codes(found)).toContain('no-standard-errors');
  });

  test('a fit that does not converge says so, and why', () => {
    const stale = sampleOf(sample.returns.slice(0, 300).map((value, t) => (t % 5 < 2 ? 0 : value)));
    const found = fit({ variance: 'ewma', distribution: 'ged' }, stale);
    expect(found.converged).toBe(false);
    expect(found.warnings[0]).toMatchObject({ code: 'not-converged', message: expect.stringContaining('40% of the') });
  });

  test('a short sample is warned of', () => {
    expect(codes(fit({}, sampleOf(sample.returns.slice(0, 100))))).toContain('short-sample');
  });
});

test('persistence counts theta by half, historical variance in full, and realized variance by x / h', () => {
  expect(given({ variance: 'gjr', parameters: GJR }).persistence).toBeCloseTo(0.96, 12);
  const parameters = { ...GARCH, beta: 0.6, gamma: 0.2 };
  const spec = (kind) => completeSpec({ regressor: { kind, in: 'variance' }, parameters });
  const data = simulate(spec('realized'), parameters, 300, 13) as ReturnType<typeof sampleOf> & { regressor };
  const { h } = naiveFilter(data, spec('realized'), parameters);
  const ratios = [...data.regressor.lagged.slice(1), data.regressor.next].map((x, t) => x / h[t]);
  expect(fitModel(data, spec('realized')).persistence).toBeCloseTo(0.68 + 0.2 * average(ratios), 10);
  expect(fitModel(data, spec('historical')).persistence).toBeCloseTo(0.88, 12);
});

test('a given model starts from its long-run variance unless told otherwise', () => {
  const { mu, ...rest } = GARCH;
  const model = given({ parameters: rest });
  expect(model).toMatchObject({ observations: 0, logLikelihood: null, aic: null, nextMean: 0, parameters: rest });
  expect(model.parameters).not.toHaveProperty('mu');
  expect(model.nextVariance).toBeCloseTo(1.5, 12);
  expect(given({ parameters: GARCH, nextVariance: 4 })).toMatchObject({ nextVariance: 4, nextMean: mu });
  expect(given({ variance: 'lognormal', parameters: { volatility: 0.25 } }).nextVariance).toBeCloseTo(625 / 247, 12);
  const regimes = given({ variance: 'rsln', parameters: REGIMES });
  expect(regimes.nextMean).toBeCloseTo((1.23 * 0.2101 - 1.57 * 0.0371) / 0.2472, 10);
});

test('withParameters filters afresh and keeps ties', () => {
  const changed = withParameters(fit({ variance: 'igarch' }), { alpha: 0.2 });
  expect(changed.parameters.beta).toBeCloseTo(0.8, 12);
  expect(changed.nextVariance).toBeCloseTo(naiveFilter(sample, changed.spec, changed.parameters).next.variance, 10);
  expect(() => withParameters(changed, { alpha: 0.1, beta: 0.5 })).toThrow(/equal 1/);
  expect(() => withParameters(fit(), { alpha: 0.9 })).toThrow(/below 1/);
});

test('the last day gives the one-day forecast', () => {
  const found = fit({ variance: 'ewma' });
  const {
    parameters: { lambda },
    residuals,
    variances,
  } = found;
  expect((1 - lambda) * residuals[799] ** 2 + lambda * variances[799]).toBeCloseTo(found.nextVariance, 12);
});
