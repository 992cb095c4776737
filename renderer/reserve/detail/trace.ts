// One policy on one path, as a chart and as columns. What the policy lacks is left out of both.
import type { PolicyTrace, TraceRow } from '../../../core/reserving/analysis-types.ts';
import { amount, fixed, percent } from '../../../core/runtime/format.ts';
import { scaleOf, type Series } from '../../charts/index.ts';
import type { Column } from '../../components/index.ts';

type Key = Exclude<keyof TraceRow, 'anniversary'>;
type Kind = 'each' | 'flow' | 'lives' | 'factor' | 'rate' | 'age';

/** The last entry names the column that must hold something other than 0 for this one to be shown. */
const GROUPS: Record<string, [key: Key, label: string, kind: Kind, needs?: Key][]> = {
  Index: [
    ['indexFactor', 'Over today’s', 'factor'],
    ['fundGrowth', 'Fund growth', 'factor'],
  ],
  'One policy': [
    ['fundStart', 'Fund at start', 'each'],
    ['contribution', 'Contribution', 'each', 'contribution'],
    ['fee', 'Fee', 'each', 'fee'],
    ['withdrawal', 'Withdrawal', 'each', 'withdrawal'],
    ['fundEnd', 'Fund at end', 'each'],
    ['maturityBenefitEnd', 'Maturity guarantee', 'each', 'maturityBenefit'],
    ['deathBenefitEnd', 'Death guarantee', 'each', 'deathBenefit'],
  ],
  Decrements: [
    ['age', 'Age', 'age', 'deaths'],
    ['annualDeathRate', 'Death rate', 'rate', 'deaths'],
    ['deaths', 'Deaths', 'lives', 'deaths'],
    ['annualLapseRate', 'Lapse rate', 'rate', 'lapses'],
    ['lapseMultiplier', 'Lapse multiplier', 'factor', 'lapses'],
    ['lapses', 'Lapses', 'lives', 'lapses'],
    ['inForceEnd', 'In force', 'lives'],
  ],
  'Cash flows of all in force': [
    ['deathClaims', 'Death claims', 'flow', 'deathBenefit'],
    ['withdrawalClaims', 'Withdrawal claims', 'flow', 'withdrawal'],
    ['maturityClaims', 'Maturity claims', 'flow', 'maturityBenefit'],
    ['feeIncome', 'Fee income', 'flow', 'feeIncome'],
    ['discountFactor', 'Discount factor', 'factor'],
    ['presentValue', 'Present value', 'flow'],
    ['accumulatedPresentValue', 'Running total', 'flow'],
  ],
};

export function traceColumns({ rows, policy }: PolicyTrace): Column<TraceRow>[] {
  const fundScale = scaleOf(rows.map(({ fundEnd }) => fundEnd).concat(policy.fund));
  const formats: Record<Kind, (value: number) => string> = {
    each: (value) => amount(value, fundScale),
    flow: (value) => amount(value, fundScale * policy.count),
    lives: (value) => fixed(value, 4),
    factor: (value) => fixed(value, 4),
    rate: (value) => percent(value, 3),
    age: String,
  };
  const figures = Object.entries(GROUPS).flatMap(([group, columns]) =>
    columns
      .filter(([, , , needs]) => !needs || rows.some((row) => row[needs]))
      .map(([key, label, kind]) => ({ group, label, value: (row: TraceRow) => row[key], format: formats[kind] })),
  );
  const time: Column<TraceRow> = policy.termDays
    ? { label: 'Trading day', value: () => policy.termDays }
    : { label: 'Month', value: ({ month }) => month };
  return [time, ...figures];
}

export function traceSeries({ rows, policy }: PolicyTrace): Series[] {
  const x = [0, ...rows.map(({ years }) => years)];
  const line = (label: string, start: number, value: (row: TraceRow) => number, colour: number): Series[] =>
    start > 0 ? [{ label, x, y: [start, ...rows.map(value)], colour, dashed: true }] : [];
  return [
    { label: 'Fund', x, y: [policy.fund, ...rows.map(({ fundEnd }) => fundEnd)], colour: 0 },
    ...line('Maturity guarantee', policy.maturityBenefit, (row) => row.maturityBenefitEnd, 1),
    ...line('Death guarantee', policy.deathBenefit, (row) => row.deathBenefitEnd, 3),
    ...line('Withdrawals still due', rows[0].withdrawalsDue, (row) => row.withdrawalsDue - row.withdrawal, 2),
  ];
}
