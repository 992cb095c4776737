import * as Field from './assembly/layout.ts';
import type { YearCashFlow } from './types.ts';

/** The kernel's monthly sums over `paths` paths, as means by projection year. */
export function cashFlowsByYear(flows: Float64Array, paths: number): YearCashFlow[] {
  const months = flows.length / Field.FLOW_FIELDS - 1;
  return Array.from({ length: Math.ceil(months / 12) }, (_, passed) => {
    const meanOf = (kind: number): number => {
      let total = 0;
      for (let month = 12 * passed + 1; month <= Math.min(12 * passed + 12, months); month++) {
        total += flows[month * Field.FLOW_FIELDS + kind];
      }
      return total / paths;
    };
    const deathClaims = meanOf(Field.DEATH_CLAIMS);
    const withdrawalClaims = meanOf(Field.WITHDRAWAL_CLAIMS);
    const maturityClaims = meanOf(Field.MATURITY_CLAIMS);
    const feeIncome = meanOf(Field.FEE_INCOME);
    return {
      year: passed + 1,
      deathClaims,
      withdrawalClaims,
      maturityClaims,
      feeIncome,
      net: deathClaims + withdrawalClaims + maturityClaims - feeIncome,
      presentValue: meanOf(Field.NET_PRESENT_VALUE),
    };
  });
}
