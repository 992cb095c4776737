import { expect, test } from 'vitest';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { DEFAULT_PATH_SETTINGS, preparePaths } from '../../core/simulation/source.ts';
import { GARCH, sampleOf, simulate } from './naive.ts';

const { returns } = simulate(completeSpec(), GARCH, 1500, 21);
const mostly = (value) => sampleOf(returns.map((r, t) => ((t * t * 7 + t * 3) % 101 < 11 ? r : value)));

test.each([
  [{ distribution: 't' }, 0],
  [{ distribution: 'skew-t', variance: 'gjr' }, 0],
  [{ distribution: 't', variance: 'ewma' }, 0],
  [{ distribution: 't', mean: 'zero' }, 0],
  [{ distribution: 't' }, 0.02],
])('%j on returns that are nearly all %d has not converged', (spec, value) => {
  const fit = fitModel(mostly(value), completeSpec(spec as object));
  expect(fit.converged).toBe(false);
  expect(fit.warnings[0].code).toBe('not-converged');
});

test('a variance that collapses on a long stale stretch is named with its cause', () => {
  const stale = sampleOf(returns.slice().fill(0, 1100));
  const fit = fitModel(stale, completeSpec({ mean: 'zero' }));
  expect(fit.converged).toBe(false);
  expect(fit.warnings[0].message).toMatch(/27% of the returns are exactly 0.*stale/);
});

test('a few repeated closes, or one wild price, leave a fit converged', () => {
  const untidy = returns.slice().fill(0, 700, 705).with(300, 230).with(301, -230);
  expect(fitModel(sampleOf(untidy), completeSpec({ distribution: 't' })).converged).toBe(true);
});

test('a persistence past 1 is quoted as it is', () => {
  const lagged = returns.map((_, t) => 1 + (t % 3));
  const sample = { ...sampleOf(returns), regressor: { lagged, next: 1 } };
  const parameters = { mu: 0, omega: 0.01, alpha: 0.1, beta: 0.89, gamma: 0.05 };
  const fit = fitModel(sample, completeSpec({ regressor: { kind: 'implied', in: 'variance' }, parameters }));
  const prepare = (months) =>
    preparePaths([{ name: 'HSI', fit, historicalMean: 0 }], DEFAULT_PATH_SETTINGS, { months, days: [] });
  const words = `is above 1 (${fit.persistence!.toFixed(4)})`;
  expect(prepare(12).summary.warnings[0].message).toContain(words);
  expect(() => prepare(24)).toThrow(words);
});
