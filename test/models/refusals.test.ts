import { expect, test } from 'vitest';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { InputError } from '../../core/runtime/problems.ts';
import { GARCH, REGIMES, sampleOf, simulate } from './naive.ts';

const sample = simulate(completeSpec(), GARCH, 300, 21);
const regressor = { kind: 'implied', in: 'variance' };
const measured = (lagged) => ({ ...sample, regressor: { lagged, next: 1 } });
const withMeasure = measured(sample.returns.map(Math.abs));
const explained = (values) => ({ ...sample, explanatory: [{ name: 'Rates', values }] });
const monthly = { ...sample, step: 'month' };

function expectRefusal(action, field, message) {
  expect(action).toThrow(InputError);
  expect(action).toThrow(expect.objectContaining({ field, message: expect.stringMatching(message) }));
}

// prettier-ignore
test.each([
  [{ parameters: { alpah: 0.1 } }, sample, 'model.parameters.alpah', /Did you mean "alpha"/],
  [{ parameters: { nu: 5 } }, sample, 'model.parameters.nu', /no parameter "nu".*mu, omega, alpha, beta/],
  [{ parameters: { alpha: -0.1 } }, sample, 'model.parameters.alpha', /from 0 to 1/],
  [{ parameters: { omega: 0 } }, sample, 'model.parameters.omega', /above 0/],
  [{ parameters: { alpha: 0.2, beta: 0.8 } }, sample, 'model.parameters.alpha', /alpha \+ beta, below 1/],
  [{ distribution: 't', parameters: { nu: 2 } }, sample, 'model.parameters.nu', /above 2/],
  [{ variance: 'gjr', parameters: { alpha: 0.1, theta: -0.2 } }, sample, 'model.parameters.alpha', /alpha \+ theta/],
  [{ variance: 'igarch', parameters: { alpha: 0.1, beta: 0.8 } }, sample, 'model.parameters.alpha', /equal 1/],
  [{ variance: 'egarch', parameters: { beta: 1 } }, sample, 'model.parameters.beta', /below 1/],
  [{ variance: 'lognormal', parameters: { volatility: 25 } }, sample, 'model.parameters.volatility', /as a decimal/],
  [{ mean: { ar: 2, ma: 0 }, parameters: { ar1: 0.7, ar2: 0.5 } }, sample, 'model.parameters.ar1', /stationary/],
  [{ variance: 'rsln', parameters: { sigma1: 0.1, sigma2: 0.05 } }, monthly, 'model.parameters.sigma2', /calmer/],
  [{ order: { p: 0, q: 1 } }, sample, 'model.order.p', /from 1 to 5/],
  [{ variance: 'ewma', order: { p: 2, q: 1 } }, sample, 'model.order', /no order/],
  [{ variance: 'lognormal', distribution: 't' }, sample, 'model.distribution', /cannot take t shocks/],
  [{ variance: 'lognormal' }, explained(sample.returns.toReversed()), 'model.explanatory', /cannot take/],
  [{ variance: 'rsln', mean: 'zero' }, monthly, 'model.mean', /own mean/],
  [{ variance: 'rsln' }, sample, 'model.variance', /month-end/],
  [{}, monthly, 'model.variance', /daily prices/],
  [{ variance: 'egarch', squaredReturns: true }, sample, 'model.squaredReturns', /no squared term/],
  [{ variance: 'ewma', regressor }, withMeasure, 'model.regressor.in', /in the mean/],
  [{ regressor }, sample, 'model.regressor', /implied variance/],
  [{ regressor }, measured(sample.returns.map(() => 2)), 'model.regressor', /never changes/],
  [{}, explained(sample.returns.map(() => 2)), 'model.explanatory', /never changes/],
  [{}, explained(sample.returns), 'model.mean', /exactly/],
  [{ variance: 'igarch', estimator: 'variance-targeting' }, sample, 'model.estimator', /targeting/],
  [{ estimator: 'variance-targeting', parameters: { omega: 1 } }, sample, 'model.parameters.omega', /sets omega/],
  [{ variance: 'gjr', estimator: 'two-step' }, sample, 'model.estimator', /GARCH\(1,1\) only/],
  [{ estimator: 'two-step', parameters: { beta: 0.5 } }, sample, 'model.parameters.beta', /cannot hold/],
  [{ estimator: 'two-step' }, sampleOf(sample.returns.map((r, t) => r * (t % 2))), 'model.estimator', /no solution/],
  [{}, sampleOf(new Float64Array(300)), 'data', /never change/],
  [{}, sampleOf(new Float64Array(300).fill(0.1)), 'data', /constant rate/],
  [{}, sampleOf([1, 2, 3]), 'data', /3 returns.*at least 50/],
  [{}, sampleOf([]), 'data', /0 returns/],
  [{}, sampleOf(sample.returns.with(2, NaN)), 'data', /1990-01-03/],
])('a fit of %j is refused (%#)', (partial, data, field, message) => {
  expectRefusal(() => fitModel(data as never, completeSpec(partial as object)), field, message);
});

test.each([
  [{ parameters: { omega: 0.1 } }, 'model.parameters.alpha', /Give alpha, beta/],
  [{ variance: 'ewma', parameters: { lambda: 0.94 } }, 'model.nextVariance', /no long-run variance/],
  [{ parameters: GARCH, nextVariance: -1 }, 'model.nextVariance', /above 0/],
  [{ parameters: { ...GARCH, gamma: 0.1 }, regressor }, 'model.regressor', /Add the data/],
  [{ variance: 'rsln', parameters: { ...REGIMES, p12: 3.7 } }, 'model.parameters.p12', /below 1/],
])('%j without data is refused', (partial, field, message) => {
  expectRefusal(() => givenModel(completeSpec(partial as object), 247), field, message);
});
