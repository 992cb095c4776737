import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { zeroMatrix, zeros } from '../../core/math/cholesky.ts';
import { mapped, Search } from '../../core/models/estimation/search.ts';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { buildModel } from '../../core/models/model.ts';
import { LIMITS } from '../../core/runtime/limits.ts';
import { MOST_LAGS } from '../../core/simulation/assembly/layout.ts';
import { CASES, GARCH, GJR, naiveFilter, REGIMES, simulate, simulateRegimes } from './naive.ts';

const searchOf = (sample, spec) => new Search(buildModel({ sample, spec, tradingDaysPerYear: 247 }));
const pointOf = (search, parameters) => search.model.free.map((each) => mapped(each, parameters[each.name]));
const STEP = 1e-6;

function evaluate(objective, point) {
  const [gradient, curvature] = [zeros(point.length), zeroMatrix(point.length)];
  return { value: objective.evaluate(point, gradient, curvature), gradient, curvature };
}

/** For each coordinate, the central difference of each number that f returns. */
const differences = (f, point) =>
  point.map((value, k) => {
    const below = f(point.with(k, value - STEP));
    return f(point.with(k, value + STEP)).map((above, t) => (above - below[t]) / (2 * STEP));
  });

function expectClose(found, wanted, tolerance) {
  const targets = wanted.flat();
  expect(found.flat()).toHaveLength(targets.length);
  found.flat().forEach((value, k) => {
    expect(Math.abs(value - targets[k]) / (1 + Math.abs(targets[k]))).toBeLessThan(tolerance);
  });
}

describe.each(CASES)('%s, against a naive rewrite', (_, partial, parameters) => {
  const spec = completeSpec(partial);
  const sample = simulate(spec, parameters, 300, 1);

  test('the filter, the likelihood and the one-day forecast', () => {
    const fit = fitModel(sample, { ...spec, parameters });
    const naive = naiveFilter(sample, spec, parameters);
    expectClose([...fit.variances, ...fit.residuals], [...naive.h, ...naive.e], 1e-8);
    expectClose(
      [fit.logLikelihood, fit.nextVariance, fit.nextMean],
      [naive.logLikelihood, naive.next.variance, naive.next.mean],
      1e-8,
    );
  });

  test('the gradient and the outer product of the scores', () => {
    const search = searchOf(sample, spec);
    const point = pointOf(search, parameters);
    const tied = (at) =>
      Object.fromEntries(Object.keys(parameters).map((name) => [name, search.parametersAt(at)[name]]));
    const scores = differences((at) => naiveFilter(sample, spec, tied(at)).daily, point);
    const { gradient, curvature } = evaluate(search.objective, point);
    expectClose(
      gradient,
      scores.map((row) => -row.reduce((a, b) => a + b)),
      2e-5,
    );
    const outer = scores.map((a) => scores.map((b) => a.reduce((total, value, t) => total + value * b[t], 0)));
    expectClose(curvature, outer, 2e-5);
  });
});

test('the fast loop agrees with the general one, and its Hessian with differences of that gradient', () => {
  const sample = simulate(completeSpec(), GARCH, 400, 2);
  const share = (min, max) => fc.integer({ min, max }).map((value) => value / 100);
  const partials = fc.constantFrom(
    {},
    { mean: 'zero' },
    { variance: 'igarch' },
    { variance: 'ewma' },
    { order: { p: 1, q: 0 } },
    { estimator: 'variance-targeting' },
  );
  const values = fc.record({
    mu: share(-50, 50),
    omega: share(1, 200),
    alpha: share(1, 30),
    beta: share(0, 65),
    lambda: share(80, 99),
  });
  fc.assert(
    fc.property(partials, values, (partial, parameters) => {
      const search = searchOf(sample, completeSpec(partial as object));
      const point = pointOf(search, parameters);
      const [fast, general] = [evaluate(search.exactObjective, point), evaluate(search.objective, point)];
      expectClose([fast.value, fast.gradient], [general.value, general.gradient], 1e-10);
      expectClose(
        fast.curvature,
        differences((at) => evaluate(search.objective, at).gradient, point),
        1e-5,
      );
    }),
  );
});

test('the two-regime likelihood is the sum over every sequence of regimes, and its gradient that of the value', () => {
  const sample = simulateRegimes(REGIMES, 10, 3);
  const { mu1, sigma1, p12, mu2, sigma2, p21 } = REGIMES;
  const density = (r, mu, sigma) =>
    Math.exp(-0.5 * ((r / 100 - mu) / sigma) ** 2) / (100 * sigma * Math.sqrt(2 * Math.PI));
  const onwards = (t, calm) =>
    t === 10
      ? 1
      : calm * density(sample.returns[t], mu1, sigma1) * onwards(t + 1, 1 - p12) +
        (1 - calm) * density(sample.returns[t], mu2, sigma2) * onwards(t + 1, p21);
  const search = searchOf(sample, completeSpec({ variance: 'rsln' }));
  const point = pointOf(search, REGIMES);
  const { value, gradient } = evaluate(search.objective, point);
  expect(-value).toBeCloseTo(Math.log(onwards(0, p21 / (p12 + p21))), 10);
  expectClose(
    gradient,
    differences((at) => [evaluate(search.objective, at).value], point),
    1e-6,
  );
});

test('ties and conditions have the slopes of their values', () => {
  const spec = completeSpec({
    variance: 'gjr',
    distribution: 'skew-t',
    mean: { ar: 3, ma: 2 },
    estimator: 'variance-targeting',
    regressor: { kind: 'historical', in: 'variance' },
  });
  const parameters = { ...GJR, ar1: 0.5, ar2: -0.3, ar3: 0.2, ma1: 0.3, ma2: 0.2, gamma: 0.02, nu: 7, skew: -0.3 };
  const search = searchOf(simulate(spec, parameters, 300, 4), spec);
  const point = pointOf(search, parameters);
  const { objective } = search;
  expectClose(
    evaluate(objective, point).gradient,
    differences((at) => [evaluate(objective, at).value], point),
    2e-5,
  );
  expect(objective.constraints).toHaveLength(8);
  for (const constraint of objective.constraints!) {
    const slopes = zeros(point.length);
    constraint(point, slopes);
    expectClose(
      slopes,
      differences((at) => [constraint(at, zeros(at.length))], point),
      1e-6,
    );
  }
});

test('likelihoods that take turns in the kernel give what each gives alone, however long their samples', () => {
  const searches = CASES.map(([, partial, parameters], k) => {
    const spec = completeSpec(partial);
    // One sample makes the kernel's memory grow while the others are in use.
    const search = searchOf(simulate(spec, parameters, k === 3 ? 20_000 : 400 - 10 * k, k + 1), spec);
    const objectives = [search.objective, search.exactObjective ?? search.objective];
    return () => objectives.map((objective) => evaluate(objective, pointOf(search, parameters)));
  });
  const first = searches.map((search) => search());
  expect(searches.toReversed().map((search) => search())).toEqual(first.toReversed());
  expect(first.flat().every(({ value }) => Number.isFinite(value))).toBe(true);
});

test('the path kernel has room for the highest order that a study may ask for', () => {
  expect(MOST_LAGS).toBe(LIMITS.modelOrder);
});
