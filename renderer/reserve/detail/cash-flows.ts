import type { YearCashFlow } from '../../../core/reserving/types.ts';
import type { Series } from '../../charts/index.ts';

const PARTS = [
  { key: 'maturityClaims', label: 'Maturity claims', colour: 0 },
  { key: 'deathClaims', label: 'Death claims', colour: 3 },
  { key: 'withdrawalClaims', label: 'Withdrawal claims', colour: 1 },
  { key: 'surrenderClaims', label: 'Surrender claims', colour: 5 },
  { key: 'expenses', label: 'Expenses', colour: 6 },
  { key: 'feeIncome', label: 'Income', colour: 2 },
] as const;

type Part = (typeof PARTS)[number];

/** The kinds of cash flow that occur. */
export function partsOf(years: YearCashFlow[]): Part[] {
  return PARTS.filter(({ key }) => years.some((year) => year[key]));
}

/** Claims pile up above the axis, and income hangs below it. */
export function cashFlowBars(years: YearCashFlow[], parts: Part[]): Series[] {
  const x = years.map(({ year }) => year);
  let top = years.map(() => 0);
  return parts.map(({ key, label, colour }) => {
    const base = key === 'feeIncome' ? years.map(() => 0) : top;
    const y = years.map((year, i) => (key === 'feeIncome' ? -year[key] : base[i] + (year[key] ?? 0)));
    top = y;
    return { label: label.replace(' claims', ''), colour, kind: 'bars', stacked: true, x, base, y };
  });
}

export function totalOf(years: YearCashFlow[]): YearCashFlow {
  const keys = [...PARTS.map(({ key }) => key), 'net', 'presentValue'] as const;
  const sums = keys.map((key) => [key, years.reduce((sum, year) => sum + (year[key] ?? 0), 0)]);
  return { year: 0, ...Object.fromEntries(sums) };
}
