import { expect, test } from 'vitest';
import { normalCdf } from '../../core/math/distributions.ts';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { forecastVariance, termStructure } from '../../core/models/forecast.ts';
import { average, CASES, EGARCH, GARCH, naiveFilter, REGIMES, shocksFrom } from './naive.ts';
import { simulate, simulateRegimes, stepper, variance } from './naive.ts';

const given = (partial) => givenModel(completeSpec(partial), 247);

test('GARCH(1,1) follows V + P^(k-1) (h - V), and the term structure its average', () => {
  const fit = given({ parameters: GARCH, nextVariance: 4 });
  forecastVariance(fit, 300).forEach((value, k) => expect(value).toBeCloseTo(1.5 + 0.96 ** k * 2.5, 10));
  const mean = 1.5 + (2.5 * (1 - 0.96 ** 60)) / (60 * 0.04);
  expect(termStructure(fit, 60)[59]).toBeCloseTo(Math.sqrt(247 * mean) / 100, 12);
  expect(forecastVariance(fit, 0)).toEqual([]);
});

test("EGARCH's long-run variance with normal shocks is Nelson's infinite product", () => {
  const { omega, alpha, beta, theta } = EGARCH;
  let logLevel = (omega - alpha * Math.sqrt(2 / Math.PI)) / (1 - beta);
  for (let k = 0; k < 1000; k++) {
    const half = (rate) => Math.exp(rate ** 2 / 2) * normalCdf(rate);
    logLevel += Math.log(half(beta ** k * (alpha + theta)) + half(beta ** k * (alpha - theta)));
  }
  expect(given({ variance: 'egarch', parameters: EGARCH }).longRunVariance).toBeCloseTo(Math.exp(logLevel), 7);
});

test.each(CASES)(
  '%s: the forecast is the average of naive paths, and ends at the long-run variance',
  (_, partial, parameters) => {
    const spec = completeSpec({ ...partial, parameters });
    const sample = simulate(spec, parameters, 200, 31) as ReturnType<typeof simulate> & { regressor };
    const fit = fitModel(sample, spec);
    const history = naiveFilter(sample, spec, parameters);
    const ratios =
      sample.regressor && history.h.map((h, t) => (sample.regressor.lagged[t + 1] ?? sample.regressor.next) / h);
    const shock = shocksFrom(spec.distribution, parameters, 32);
    const step = stepper(spec, parameters, { trends: history.trends.slice(-31) });
    const [paths, days] = [3000, 8];
    const ends = Array.from({ length: paths }, (_, path) => {
      const past = { r: history.r.slice(-30), e: history.e.slice(-30), h: history.h.slice(-30) };
      for (let k = 0, day = history.next; ; k++) {
        if (k === days - 1) return day.variance;
        past.e.push(Math.sqrt(day.variance) * shock());
        past.r.push(day.mean + past.e.at(-1)!);
        past.h.push(day.variance);
        const historical = spec.regressor?.kind === 'historical';
        day = step(
          past,
          historical ? variance(past.r.slice(-30)) : ratios?.[(path + 71 * k) % 200] * day.variance || 0,
          1,
        );
      }
    });
    const forecast = forecastVariance(fit, 3000);
    expect(forecast[0]).toBe(fit.nextVariance);
    expect(Math.abs(forecast[days - 1] - average(ends))).toBeLessThan(3.5 * Math.sqrt(variance(ends) / paths) + 1e-9);
    if (fit.longRunVariance) expect(forecast[2999] / fit.longRunVariance).toBeCloseTo(1, 6);
  },
);

test('two regimes start from the filtered chance and end at the stationary mixture', () => {
  const sample = simulateRegimes(REGIMES, 60, 33);
  sample.returns[59] = -30;
  const fit = fitModel(sample, completeSpec({ variance: 'rsln', parameters: REGIMES }));
  const mixture = (calm) => calm * 3.47 ** 2 + (1 - calm) * 7.78 ** 2 + calm * (1 - calm) * 2.8 ** 2;
  const forecast = forecastVariance(fit, 200);
  expect(forecast[0]).toBeCloseTo(mixture(0.2101), 6);
  expect(forecast[1]).toBeCloseTo(mixture(0.2101 * (1 - 0.0371) + 0.7899 * 0.2101), 6);
  expect(forecast[199]).toBeCloseTo(mixture(0.2101 / 0.2472), 9);
  expect(termStructure(fit, 1)[0]).toBeCloseTo(Math.sqrt(12 * forecast[0]) / 100, 12);
});

test('forecasts stay finite under very heavy tails and under an explosive regressor', () => {
  const heavy = given({
    variance: 'egarch',
    distribution: 't',
    parameters: { ...EGARCH, alpha: 0.9, beta: 0.99, nu: 2.2 },
  });
  const spec = completeSpec({ regressor: { kind: 'implied', in: 'variance' } });
  const sample = simulate(spec, { ...GARCH, gamma: 0.01 }, 200, 34);
  const explosive = fitModel(sample, { ...spec, parameters: { ...GARCH, alpha: 0.5, beta: 0.49, gamma: 1 } });
  expect(explosive.persistence).toBeGreaterThan(1);
  for (const fit of [heavy, explosive]) expect(termStructure(fit, 25_000).every(Number.isFinite)).toBe(true);
});
