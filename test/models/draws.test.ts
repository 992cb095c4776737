import { expect, test } from 'vitest';
import { drawParameters } from '../../core/models/draws.ts';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { average, GARCH, sampleOf, simulate, variance } from './naive.ts';

const spec = completeSpec({ distribution: 't' });
const sample = simulate(spec, { ...GARCH, nu: 6 }, 4000, 51);

test("draws have the estimates' centre and robust covariance", () => {
  const fit = fitModel(sample, spec);
  const draws = drawParameters(fit, 1000, 1);
  for (const name of ['mu', 'alpha', 'beta']) {
    const [values, error] = [draws.map((draw) => draw[name]), fit.standardErrors.robust[name]];
    expect(Math.abs(average(values) - fit.parameters[name])).toBeLessThan(0.12 * error);
    expect(Math.sqrt(variance(values)) / error).toBeCloseTo(1, 0.8);
  }
  const [, , alphaRow, betaRow] = fit.covariance!;
  const spread = variance(draws.map(({ alpha, beta }) => alpha + beta));
  expect(Math.sqrt(spread / (alphaRow[2] + 2 * alphaRow[3] + betaRow[3]))).toBeCloseTo(1, 0.8);
  const inverseError = fit.standardErrors.robust.nu / fit.parameters.nu ** 2;
  expect(Math.sqrt(variance(draws.map(({ nu }) => 1 / nu))) / inverseError).toBeCloseTo(1, 0.8);
  expect(drawParameters(fit, 5, 1)).toEqual(draws.slice(0, 5));
  expect(drawParameters(fit, 1, 2)[0]).not.toEqual(draws[0]);
});

test('draws from a short sample stay admissible, and keep ties and fixed values', () => {
  const short = sampleOf(sample.returns.slice(0, 400));
  for (const { omega, alpha, beta, nu } of drawParameters(fitModel(short, spec), 300, 1)) {
    expect([omega > 0, alpha >= 0, beta >= 0, alpha + beta < 1, nu > 2]).toEqual([true, true, true, true, true]);
  }
  const igarch = fitModel(short, completeSpec({ variance: 'igarch', parameters: { mu: 0.1 } }));
  for (const { mu, alpha, beta } of drawParameters(igarch, 20, 1)) {
    expect(mu).toBe(0.1);
    expect(alpha + beta).toBeCloseTo(1, 12);
  }
});

test('a model without sampling errors is refused', () => {
  expect(() => drawParameters(givenModel(completeSpec({ parameters: GARCH }), 247), 1, 1)).toThrow(/was given/);
  expect(() => drawParameters(fitModel(sample, spec, { standardErrors: false }), 1, 1)).toThrow(/no robust/);
});
