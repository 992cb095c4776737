// The policies of a book as rows: their totals, their columns, their chart, and the edits that add to them.
import { amount, percent } from '../../../core/runtime/format.ts';
import type { StudyPolicy } from '../../../core/study/schema.ts';
import { capitalised } from '../../../core/study/words/model.ts';
import { given } from '../../../core/study/words/policy.ts';
import type { Series } from '../../charts/index.ts';
import type { Column } from '../../components/index.ts';
import { POLICY_NUMBERS } from '../policy/fields.ts';

export const AMOUNTS = ['fund', 'maturityBenefit', 'deathBenefit', 'withdrawal', 'contribution'] as const;
type Amount = (typeof AMOUNTS)[number];

/** `place` counts from 0 in the book, whatever the order or the filter on screen. */
export interface PolicyRow {
  place: number;
  id: string;
  policy: StudyPolicy;
}

export function rowsOf(policies: readonly StudyPolicy[]): PolicyRow[] {
  return policies.map((policy, place) => ({ place, id: policy.id ?? String(place + 1), policy }));
}

export function totalOf(rows: readonly PolicyRow[], value: (policy: StudyPolicy) => number): number {
  return rows.reduce((total, { policy }) => total + value(policy), 0);
}

/** Gives IDs that no row has, nor any given before: "A-1 copy", "A-1 copy 2". */
export function idMaker(rows: readonly PolicyRow[]): (stem: string) => string {
  const taken = new Set(rows.map(({ id }) => id));
  return (stem) => {
    let id = stem;
    for (let copy = 2; taken.has(id); copy++) id = `${stem} ${copy}`;
    taken.add(id);
    return id;
  };
}

/** Only the columns that some policy fills. */
export function policyColumns(rows: readonly PolicyRow[]): Column<PolicyRow>[] {
  const isUsed = (key: keyof StudyPolicy): boolean => rows.some(({ policy }) => policy[key]);
  const money = (key: Amount): Column<PolicyRow> => {
    const hasCents = rows.some(({ policy }) => !Number.isInteger(policy[key]));
    const format = (value: number): string => amount(value, hasCents ? 1 : Infinity);
    return { label: POLICY_NUMBERS[key].label, value: ({ policy }) => policy[key], format };
  };
  const rate = (key: 'rollUp' | 'fee' | 'guaranteeFee'): Column<PolicyRow> => ({
    label: POLICY_NUMBERS[key].label,
    value: ({ policy }) => policy[key],
    format: (value) => percent(value),
  });
  const mix = ({ policy }: PolicyRow): string =>
    Object.entries(policy.weights ?? {})
      .map(([name, weight]) => `${percent(weight)} ${name}`)
      .join(', ');

  const [unit, months] = rows.some(({ policy }) => (policy.termMonths ?? 0) % 12) ? ['months', 1] : ['years', 12];

  const columns: [keyof StudyPolicy | true, Column<PolicyRow>][] = [
    [true, { label: 'Policy', value: ({ id }) => id }],
    ['product', { label: 'Product', value: ({ policy }) => policy.product }],
    [true, { label: 'Count', value: ({ policy }) => policy.count, format: given }],
    ['age', { label: 'Age', value: ({ policy }) => policy.age, format: given }],
    ['sex', { label: 'Sex', value: ({ policy }) => policy.sex && capitalised(policy.sex) }],
    [
      'termMonths',
      {
        label: `Term (${unit})`,
        value: ({ policy }) => policy.termMonths && policy.termMonths / months,
        format: given,
      },
    ],
    ['termDays', { label: 'Term (trading days)', value: ({ policy }) => policy.termDays, format: given }],
    ...AMOUNTS.map((key): (typeof columns)[number] => [key === 'fund' || key, money(key)]),
    ['rollUp', rate('rollUp')],
    ['ratchet', { label: 'Ratchet', value: ({ policy }) => (policy.ratchet ? 'Yes' : 'No') }],
    ['fee', rate('fee')],
    ['guaranteeFee', rate('guaranteeFee')],
    ['weights', { label: 'Fund mix', value: mix }],
  ];
  return columns.filter(([key]) => key === true || isUsed(key)).map(([, column]) => column);
}

function yearsOf({ termMonths, termDays = 0 }: StudyPolicy, daysPerYear: number): number {
  return termMonths === undefined ? termDays / daysPerYear : termMonths / 12;
}

/** Today's funds and guarantees, times their counts, by the year in which the term ends. */
export function maturityBars(rows: readonly PolicyRow[], daysPerYear: number): Series[] {
  const ends = rows.map(({ policy }) => Math.ceil(yearsOf(policy, daysPerYear)));
  const x = Array.from({ length: ends.reduce((last, end) => Math.max(last, end), 0) }, (_, year) => year + 1);
  const bars = (label: string, colour: number, value: (policy: StudyPolicy, years: number) => number): Series[] => {
    const y = x.map(() => 0);
    rows.forEach(({ policy }, row) => (y[ends[row] - 1] += policy.count * value(policy, ends[row])));
    return y.some(Boolean) ? [{ label, colour, kind: 'bars', x, y }] : [];
  };
  return [
    ...bars('Fund', 0, ({ fund }) => fund),
    ...bars('Maturity', 1, ({ maturityBenefit }) => maturityBenefit),
    ...bars('Death', 3, ({ deathBenefit }) => deathBenefit),
    ...bars('All withdrawals', 2, ({ withdrawal }, years) => withdrawal * years),
  ];
}
