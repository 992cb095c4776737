import { expect, test } from 'vitest';
import { twoSidedNormalP } from '../../core/math/distributions.ts';
import { diagnoseFit } from '../../core/models/diagnostics.ts';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { average, CASES, EGARCH, GARCH, GJR, REGIMES, simulate, simulateRegimes } from './naive.ts';

const ofGiven = (partial) => diagnoseFit(givenModel(completeSpec(partial), 247));
const sample = simulate(completeSpec(), GARCH, 3000, 41);

test('GARCH(1,1) has its closed forms', () => {
  const found = ofGiven({ parameters: GARCH });
  expect(found.halfLifeDays).toBeCloseTo(Math.log(0.5) / Math.log(0.96), 9);
  expect(found.longRunVolatility).toBeCloseTo(Math.sqrt(247 * 1.5) / 100, 12);
  expect(found.kurtosis.value).toBeCloseTo((3 * (1 - 0.96 ** 2)) / (1 - 0.96 ** 2 - 2 * 0.08 ** 2), 9);
  expect(found).toMatchObject({ residuals: null, persistenceTest: null, stationarity: { weak: true, strict: true } });
  expect(ofGiven({ parameters: { ...GARCH, alpha: 0.2, beta: 0.79 } }).kurtosis).toEqual({
    exists: false,
    value: null,
  });
});

test("GJR has Ling and McAleer's kurtosis, and a steeper response to falls", () => {
  const { omega, alpha, beta, theta } = GJR;
  const { kurtosis, newsImpact } = ofGiven({ variance: 'gjr', parameters: GJR });
  const second = beta ** 2 + 2 * alpha * beta + 3 * alpha ** 2 + beta * theta + 3 * alpha * theta + 1.5 * theta ** 2;
  expect(kurtosis.value).toBeCloseTo((3 * (1 - 0.96 ** 2)) / (1 - second), 8);
  for (const { shock, variance } of newsImpact!) {
    expect(variance).toBeCloseTo(omega + beta * 1.5 + (shock < 0 ? alpha + theta : alpha) * shock ** 2, 10);
  }
});

test("EGARCH's kurtosis is that of a long naive series, and infinite under t shocks", () => {
  const parameters = { ...EGARCH, mu: 0 };
  const { returns } = simulate(completeSpec({ variance: 'egarch' }), parameters, 100_000, 42);
  const moment = (power) => average(returns.map((value) => value ** power));
  expect(ofGiven({ variance: 'egarch', parameters }).kurtosis.value).toBeCloseTo(moment(4) / moment(2) ** 2, 0.8);
  expect(ofGiven({ variance: 'egarch', distribution: 't', parameters: { ...EGARCH, nu: 9 } }).kurtosis.exists).toBe(
    false,
  );
});

test('strict stationarity: ARCH has E ln(alpha z^2) = ln alpha - 1.2704, IGARCH has it and EWMA does not', () => {
  const arch = ofGiven({ order: { p: 1, q: 0 }, parameters: { omega: 1, alpha: 0.5 } });
  expect(arch.stationarity.logMoment).toBeCloseTo(Math.log(0.5) - 0.5772156649 - Math.LN2, 7);
  const igarch = ofGiven({ variance: 'igarch', parameters: { omega: 0.02, alpha: 0.1 }, nextVariance: 1 });
  expect(igarch).toMatchObject({ halfLifeDays: null, stationarity: { weak: false, strict: true } });
  expect(igarch.parameters.map(({ status }) => status)).toEqual(['fixed', 'fixed', 'derived']);
  expect(ofGiven({ variance: 'ewma', parameters: { lambda: 0.94 }, nextVariance: 1 }).stationarity.strict).toBe(false);
});

test('the Wald test and the p-values rest on the robust covariance', () => {
  const fit = fitModel(sample, completeSpec());
  const { persistenceTest, parameters } = diagnoseFit(fit);
  const [, , alphaRow, betaRow] = fit.covariance!;
  expect(persistenceTest!.statistic).toBeCloseTo(
    (1 - fit.persistence!) ** 2 / (alphaRow[2] + 2 * alphaRow[3] + betaRow[3]),
    6,
  );
  expect(parameters[0].pValue).toBeCloseTo(twoSidedNormalP(fit.parameters.mu / Math.sqrt(fit.covariance![0][0])), 12);
  expect(diagnoseFit(fitModel(sample, completeSpec({ variance: 'igarch' }))).persistenceTest).toBeNull();
});

test('the residual tests pass the true model and fail a constant variance', () => {
  const residualsOf = (partial) => diagnoseFit(fitModel(sample, completeSpec(partial))).residuals!;
  const [right, wrong] = [residualsOf({}), residualsOf({ variance: 'lognormal' })];
  for (const name of ['ljungBoxSquares', 'archLm', 'jarqueBera']) {
    expect(right[name].pValue).toBeGreaterThan(0.05);
    expect(wrong[name].pValue).toBeLessThan(1e-4);
  }
  expect(wrong.archLm!.reading).toMatch(/remain/);
  expect(average(right.qq!.map(({ theoretical, observed }) => Math.abs(theoretical - observed)))).toBeLessThan(0.06);
});

test('two regimes: durations, shares, filtered chances and normal scores', () => {
  const months = simulateRegimes(REGIMES, 2000, 43);
  months.returns[1999] = -25;
  const found = diagnoseFit(fitModel(months, completeSpec({ variance: 'rsln', parameters: REGIMES })));
  const { regimes, turbulentProbabilities } = found.regimeSwitching!;
  expect(regimes[1].meanDurationMonths).toBeCloseTo(1 / 0.2101, 10);
  expect(regimes[1].stationaryShare).toBeCloseTo(0.0371 / 0.2472, 10);
  expect(average(turbulentProbabilities)).toBeCloseTo(0.15, 1);
  expect(turbulentProbabilities[1999]).toBeGreaterThan(0.999);
  expect(found.residuals!.jarqueBera!.pValue).toBeGreaterThan(0.05);
});

test.each(CASES)('the diagnostics of %s are plain JSON', (_, partial, parameters) => {
  const spec = completeSpec(partial);
  const fit = fitModel(simulate(spec, parameters, 400, 44), spec, { start: parameters });
  const found = diagnoseFit(fit);
  expect(JSON.parse(JSON.stringify(found))).toEqual(found);
  const onBound = found.parameters.filter(({ status }) => status === 'on-bound').map(({ name }) => name);
  expect(onBound).toEqual(fit.warnings.flatMap(({ message }) => message.match(/^\w+(?= is on its)/) ?? []));
});
