import { amount, percent } from '../../../core/runtime/format.ts';
import type { StudyPolicy } from '../../../core/study/schema.ts';
import { capitalised } from '../../../core/study/words/model.ts';
import { fundMix, given } from '../../../core/study/words/policy.ts';
import type { Column } from '../../components/index.ts';
import { POLICY_NUMBERS } from '../policy/fields.ts';
import { AMOUNTS, type PolicyRow } from './rows.ts';

type Amount = (typeof AMOUNTS)[number];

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
    ['weights', { label: 'Fund mix', value: ({ policy }) => fundMix(policy) }],
  ];
  return columns.filter(([key]) => key === true || isUsed(key)).map(([, column]) => column);
}
