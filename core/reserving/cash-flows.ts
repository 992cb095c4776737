import { CASH_FLOWS, type CashFlow } from '../products/definition.ts';
import { FLOW_FIELDS, FLOW_KINDS } from './assembly/layout.ts';
import type { YearCashFlow } from './types.ts';

export type FlowTotals = Record<CashFlow, number>;

/**
 * Means over `paths` paths of the kernel's sums, for months `from` to `to`. `offset` picks amounts or present values.
 */
function meansOf(flows: Float64Array, paths: number, from: number, to: number, offset: number): FlowTotals {
  const means = CASH_FLOWS.map((kind, place) => {
    let total = 0;
    for (let month = from; month <= to; month++) total += flows[month * FLOW_FIELDS + offset + place];
    return [kind, total / paths];
  });
  return Object.fromEntries(means) as FlowTotals;
}

export const claimsOf = ({ death, withdrawal, maturity, surrender }: FlowTotals): number =>
  death + withdrawal + maturity + surrender;

const lossOf = (totals: FlowTotals): number => claimsOf(totals) + totals.expense - totals.income;
const lastMonthOf = (flows: Float64Array): number => flows.length / FLOW_FIELDS - 1;

/** The mean present value of each kind of cash flow. */
export function presentValuesOf(flows: Float64Array, paths: number): FlowTotals {
  return meansOf(flows, paths, 1, lastMonthOf(flows), FLOW_KINDS);
}

/** The kernel's monthly sums over `paths` paths, as means by projection year. */
export function cashFlowsByYear(flows: Float64Array, paths: number): YearCashFlow[] {
  const months = lastMonthOf(flows);
  return Array.from({ length: Math.ceil(months / 12) }, (_, passed) => {
    const [from, to] = [12 * passed + 1, Math.min(12 * passed + 12, months)];
    const amounts = meansOf(flows, paths, from, to, 0);
    return {
      year: passed + 1,
      deathClaims: amounts.death,
      withdrawalClaims: amounts.withdrawal,
      maturityClaims: amounts.maturity,
      surrenderClaims: amounts.surrender,
      expenses: amounts.expense,
      feeIncome: amounts.income,
      net: lossOf(amounts),
      presentValue: lossOf(meansOf(flows, paths, from, to, FLOW_KINDS)),
    };
  });
}
