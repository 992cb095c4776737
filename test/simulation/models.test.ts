import { describe, expect, test } from 'vitest';
import { HISTORICAL_WINDOW } from '../../core/market/measures.ts';
import { normalQuantile } from '../../core/math/distributions.ts';
import { mean, sampleVariance } from '../../core/math/sample.ts';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { forecastVariance } from '../../core/models/forecast.ts';
import { LIMITS } from '../../core/runtime/limits.ts';
import { MOST_LAGS, WINDOW_DAYS } from '../../core/simulation/assembly/layout.ts';
import { cappedWarning, simulateBlock } from '../../core/simulation/simulate.ts';
import { ACADEMY } from '../support/academy.ts';
import {
  EGARCH,
  everyDay,
  finalLevels,
  GARCH,
  given,
  MODELS,
  months,
  onHistory,
  pathReturns,
  sampleOf,
  sourceOf,
  windowVariance,
} from './fits.ts';
import { largestGap, naivePath, uniforms } from './naive.ts';

/** The rewrite takes exact quantiles and the kernel tabulated ones, which differ by about 1e-8, or 1e-6 at a corner. */
const TABLE_ERROR = 1e-5;

test('the kernel has room for the highest order, and the same window as historical variance', () => {
  expect([MOST_LAGS, WINDOW_DAYS]).toEqual([LIMITS.modelOrder, HISTORICAL_WINDOW]);
});

describe.each(Object.keys(MODELS))('%s', (name) => {
  const fit = onHistory(MODELS[name]);
  const source = sourceOf(fit, everyDay(200), { seed: 5 });

  test('agrees with a plain rewrite, on parametric and on resampled shocks', () => {
    for (const path of [0, 9_999_999]) {
      expect(largestGap(pathReturns(source, path)[0], naivePath(fit, 5, path, 200).returns)).toBeLessThan(TABLE_ERROR);
    }
    const resampled = sourceOf(fit, everyDay(200), { seed: 5, shocks: 'resampled' });
    expect(largestGap(pathReturns(resampled, 3)[0], naivePath(fit, 5, 3, 200, true).returns)).toBeLessThan(1e-10);
  });

  test('gives returns from which the filter recovers the shocks that were drawn', () => {
    const { sample } = fit;
    const { shocks, measures } = naivePath(fit, 5, 1, 200);
    const longer = sampleOf([...sample.returns, ...pathReturns(source, 1)[0]], {
      regressor: sample.regressor && {
        lagged: Float64Array.from([...sample.regressor.lagged, sample.regressor.next, ...measures.slice(0, -1)]),
        next: measures.at(-1),
      },
      explanatory: sample.explanatory?.map(({ name, values }) => ({
        name,
        values: Float64Array.from([...values, ...shocks.map(() => mean(values))]),
      })),
    });
    const { residuals, variances } = fitModel(longer, fit.spec);
    const filtered = residuals.map((residual, t) => residual / Math.sqrt(variances[t])).slice(-200);
    expect(largestGap(filtered, shocks)).toBeLessThan(TABLE_ERROR);
  });

  test('starts from the one-day forecast of the variance and the mean', () => {
    const [first, second] = [0, 1].map((path) => ({
      r: pathReturns(source, path)[0][0],
      z: naivePath(fit, 5, path, 1).shocks[0],
    }));
    const deviation = (first.r - second.r) / (first.z - second.z);
    expect(deviation ** 2).toBeCloseTo(forecastVariance(fit, 1)[0], 5);
    expect(first.r - deviation * first.z).toBeCloseTo(fit.nextMean, 5);
  });

  test.each(['fitted', 'risk-neutral'])('gives the same %s paths in the loop compiled from its step', (drift) => {
    const chosen = sourceOf(fit, months(12), { drift });
    const general = structuredClone(chosen);
    general.recipe.recursions[0].tuned = undefined;
    expect(largestGap(finalLevels(chosen, 70), finalLevels(general, 70))).toBeLessThan(1e-12);
  });
});

test('the common models have loops of their own', () => {
  const loopOf = (name) => sourceOf(onHistory(MODELS[name]), months(1)).recipe.recursions[0].tuned.loop;
  expect(['garch', 'gjr, t', 'egarch, t'].map(loopOf)).toEqual(['garchSteps', 'gjrSteps', 'logarithmicSteps']);
});

test('the lognormal and two-regime models agree with a plain rewrite, with a shorter last step for days', () => {
  const lognormal = { mu1: (0.03 * 247) / 1200, sigma1: 0.2 / Math.sqrt(12), p12: 0, p21: 1 };
  for (const [fit, p] of [
    [given('rsln', ACADEMY), ACADEMY],
    [given('lognormal', { mu: 0.03, volatility: 0.2 }), lognormal],
  ]) {
    const { levels } = simulateBlock(sourceOf(fit, { months: 60, days: [5, 265] }), 0, 30);
    for (let path = 0; path < 30; path++) {
      const [forShock, forRegime] = [uniforms(1, path), uniforms(1, path, 63)];
      let regime;
      const steps = Array.from({ length: 60 }, () => {
        regime = forRegime() < (regime === 1 ? p.p12 : regime === 2 ? 1 - p.p21 : p.p12 / (p.p12 + p.p21)) ? 2 : 1;
        return { drift: p[`mu${regime}`], shock: p[`sigma${regime}`] * normalQuantile(forShock()) };
      });
      const logLevel = (time) =>
        steps.reduce((total, { drift, shock }, month) => {
          const length = Math.max(0, Math.min(1, time - month));
          return total + length * drift + Math.sqrt(length) * shock;
        }, 0);
      const times = [...steps.map((_, month) => month + 1), (12 * 5) / 247, (12 * 265) / 247];
      expect(
        largestGap(
          times.map((_, date) => Math.log(levels[date * 30 + path])),
          times.map(logLevel),
        ),
      ).toBeLessThan(1e-7);
    }
  }
});

describe('fitting a long simulated series recovers the parameters within four standard errors', () => {
  function expectRecovery(sample, spec, truth) {
    const fit = fitModel(sample, completeSpec({ ...spec, parameters: undefined }));
    expect(fit.estimated.length).toBeGreaterThan(1);
    for (const name of fit.estimated) {
      expect(Math.abs(fit.parameters[name] - truth[name]), name).toBeLessThan(4 * fit.standardErrors.robust[name]);
    }
  }

  /** The longest term is 100 years. A persistence of 1 allows only one, so that rule is stepped round here. */
  const century = (fit) => pathReturns(sourceOf({ ...fit, persistence: 0.9 }, everyDay(24_000), { seed: 3 }), 0)[0];

  const names = ['garch', 'garch, zero mean, GED', 'arch(5)', 'igarch', 'gjr, t', 'gjr(2,1), skewed t', 'egarch, t'];
  test.each([...names, 'arma(2,1)', 'variance in mean'])('%s', (name) => {
    const fit = onHistory(MODELS[name]);
    expectRecovery(sampleOf(century(fit)), fit.spec, fit.parameters);
  });

  test('ewma, before its variance has faded', () => {
    const fit = onHistory(MODELS.ewma);
    expectRecovery(sampleOf(century(fit).slice(0, 2000)), fit.spec, fit.parameters);
  });

  test('historical variance in the variance', () => {
    const fit = onHistory(MODELS['historical variance in the variance']);
    const returns = century(fit);
    const measure = returns.slice(29).map((_, t) => windowVariance(returns.subarray(t, t + 30)));
    const regressor = { lagged: measure.slice(0, -1), next: measure.at(-1) };
    expectRecovery(sampleOf(returns.slice(30), { regressor }), fit.spec, fit.parameters);
  });

  test.each([
    ['rsln', ACADEMY],
    ['lognormal', { mu: 0.03, volatility: 0.2 }],
  ])('%s', (variance, parameters) => {
    const source = sourceOf(given(variance, parameters), months(1200));
    const returns = [0, 1, 2, 3].flatMap((path) => [...pathReturns(source, path)[0]]);
    const monthly = { ...parameters, mu: (parameters.mu * 247) / 12 };
    expectRecovery(sampleOf(returns, { step: 'month' }), { variance }, monthly);
  });
});

describe('the start', () => {
  const dailyVariances = (source, paths) => {
    const { levels } = simulateBlock(source, 0, paths);
    const day = (t) => levels.slice(t * paths, (t + 1) * paths);
    return source.horizon.days.map((_, t) => {
      const before = t > 0 ? day(t - 1) : [];
      return sampleVariance(day(t).map((level, path) => 100 * Math.log(level / (before[path] ?? 1))));
    });
  };

  test.each(['garch', 'garch(2,3)', 'historical variance in the variance', 'realized variance in the variance'])(
    '%s follows the variance forecast, or stays at the long-run variance',
    (name) => {
      const fit = onHistory(MODELS[name]);
      const forecast = forecastVariance(fit, 12);
      dailyVariances(sourceOf(fit, everyDay(12)), 100_000).forEach((variance, day) => {
        expect(Math.abs(variance / forecast[day] - 1)).toBeLessThan(0.025);
      });
      for (const variance of dailyVariances(sourceOf(fit, everyDay(12), { start: 'long-run' }), 100_000)) {
        expect(Math.abs(variance / fit.longRunVariance - 1)).toBeLessThan(0.025);
      }
    },
  );

  test('is the sample variance where there is no long-run one', () => {
    const fit = onHistory(MODELS.ewma);
    const [[first]] = pathReturns(sourceOf(fit, everyDay(1), { start: 'long-run' }), 0);
    expect(first).toBeCloseTo(
      0.03 + Math.sqrt(sampleVariance(fit.sample.returns)) * normalQuantile(uniforms(1, 0)()),
      6,
    );
  });
});

describe('caps', () => {
  test('30 years of EGARCH with very heavy tails stay finite, and the capped paths are counted', () => {
    const fit = given('egarch', { ...EGARCH, alpha: 0.25, beta: 0.99, nu: 3 }, { distribution: 't' });
    const source = sourceOf(fit, months(360));
    const { levels, capped } = simulateBlock(source, 0, 300);
    expect(levels.every((level) => level > 0.99e-30 && level < 1.01e30)).toBe(true);
    expect(capped).toBeGreaterThan(10);
    expect(capped).toBeLessThan(300);
    expect(
      Array.from({ length: 300 }, (_, path) => simulateBlock(source, path, 1).capped).filter(Boolean),
    ).toHaveLength(capped);
    expect(cappedWarning(capped, 300)[0].message).toContain(`${capped} of the 300 paths reached a cap`);
    expect(cappedWarning(0, 300)).toEqual([]);
  });

  test.each([
    ['garch', { ...GARCH, mu: 0, alpha: 0.3, beta: 0.6 }, (h, z) => 0.05 + h * (0.3 * z * z + 0.6)],
    ['egarch', { mu: 0, omega: 0, alpha: 0, theta: 0.5, beta: 0.98 }, (h, z) => h ** 0.98 * Math.exp(0.5 * z)],
  ])(
    '%s is held at a variance of 10,000, in either loop, on just the paths that get there',
    (variance, parameters, next) => {
      const source = sourceOf(given(variance, parameters, { nextVariance: 6000 }), everyDay(15));
      const general = structuredClone(source);
      general.recipe.recursions[0].loop = 'generalSteps';
      let reached = 0;
      for (let path = 0; path < 50; path++) {
        const uniform = uniforms(1, path);
        let [h, peak] = [6000, 0];
        const returns = source.horizon.days.map(() => {
          const z = normalQuantile(uniform());
          const r = Math.sqrt(h) * z;
          [peak, h] = [Math.max(peak, h), Math.min(10_000, next(h, z))];
          return r;
        });
        if (peak === 10_000) reached++;
        for (const each of [source, general])
          expect(largestGap(pathReturns(each, path)[0], returns)).toBeLessThan(1e-4);
      }
      expect(reached).toBeGreaterThan(5);
      expect([source, general].map((each) => simulateBlock(each, 0, 50).capped)).toEqual([reached, reached]);
    },
  );
});
