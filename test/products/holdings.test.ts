import { expect, test } from 'vitest';
import { fromTemplate } from '../../core/products/templates.ts';
import { withHoldingsScaled } from '../../core/reserving/holdings.ts';
import { tracePolicy } from '../../core/reserving/index.ts';
import { requestOf } from '../reserving/support.ts';

const own = (account) => ({
  name: 'P',
  inputs: {},
  columns: [
    { name: 'account', start: '=fund', formula: account },
    { name: 'floor', start: 'fund', formula: 'MAX(PREV(floor), account)' },
    { name: 'claim', cashFlow: 'maturity', formula: 'IF(month = termMonths, floor - account, 0)' },
  ],
});

test.each([
  ['a peak', own('PREV(account) * growth'), {}],
  ['a charge on the guarantee', own('growth * (1 - fee) * MAX(PREV(account) - fee * PREV(floor), 0)'), {}],
  ['a guaranteed balance', fromTemplate('retirement-fund', 'P', { guaranteedRate: 0 }), {}],
  ['a benefit base', fromTemplate('lifetime-withdrawal', 'P', { withdrawalRate: 0.5 }), { termMonths: 24 }],
  ['the standard rules', fromTemplate('standard', 'P'), { maturityBenefit: 100 }],
])('a fall of 40%% costs 40 in a flat market, under %s', (_, product, terms) => {
  const request = requestOf({
    products: [product],
    policies: [{ product: 'P', termMonths: 12, ...terms }],
    settings: { volatilityScale: 0, drift: { annualReturn: 0 } },
  });
  const inTwoSteps = withHoldingsScaled(
    withHoldingsScaled(request, () => 0.8),
    () => 0.75,
  );
  expect(tracePolicy(inTwoSteps, 0, 0).loss).toBeCloseTo(40, 10);
});
