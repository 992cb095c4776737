import type { Policy } from '../../../core/reserving/policy.ts';
import type { Series } from '../../charts/index.ts';

function yearsOf({ termMonths, termDays = 0 }: Policy, daysPerYear: number): number {
  return termMonths === undefined ? termDays / daysPerYear : termMonths / 12;
}

/** Today's funds and guarantees, times their counts, by the year in which the term ends. */
export function maturityBars(policies: readonly Policy[], daysPerYear: number): Series[] {
  const ends = policies.map((policy) => Math.ceil(yearsOf(policy, daysPerYear)));
  const x = Array.from({ length: ends.reduce((last, end) => Math.max(last, end), 0) }, (_, year) => year + 1);
  const bars = (label: string, colour: number, value: (policy: Policy, years: number) => number): Series[] => {
    const y = x.map(() => 0);
    policies.forEach((policy, row) => (y[ends[row] - 1] += policy.count * value(policy, ends[row])));
    return y.some(Boolean) ? [{ label, colour, kind: 'bars', x, y }] : [];
  };
  return [
    ...bars('Fund', 0, ({ fund }) => fund),
    ...bars('Maturity', 1, ({ maturityBenefit }) => maturityBenefit),
    ...bars('Death', 3, ({ deathBenefit }) => deathBenefit),
    ...bars('All withdrawals', 2, ({ withdrawal }, years) => withdrawal * years),
  ];
}
