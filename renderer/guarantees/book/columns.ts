import { amount, fixed, percent } from '../../../core/runtime/format.ts';
import {
  described,
  fieldCell,
  fieldHeading,
  fieldsInUse,
  given,
  inputCell,
  inputsInUse,
  type StudyField,
} from '../../../core/study/words/policy.ts';
import type { Column } from '../../components/index.ts';
import type { PolicyRow } from './rows.ts';

function columnOf(rows: readonly PolicyRow[], field: StudyField): Column<PolicyRow> {
  const { kind, label } = described(field);
  const column: Column<PolicyRow> = {
    label: field === 'count' ? 'Count' : fieldHeading(field),
    value: ({ policy }) => fieldCell(policy, field),
  };
  const areMultiplesOf = (unit: number): boolean => rows.every(({ policy }) => Number(policy[field] ?? 0) % unit === 0);
  switch (kind) {
    case 'amount': {
      const scale = areMultiplesOf(1) ? Infinity : 1;
      return { ...column, format: (value) => amount(value, scale) };
    }
    case 'rate':
      return { ...column, format: (value) => percent(value) };
    case 'number':
      return { ...column, format: field === 'age' && !areMultiplesOf(1) ? (age) => fixed(age, 2) : given };
    case 'months':
      if (!areMultiplesOf(12)) return { ...column, format: given };
      return { label: `${label} (years)`, value: ({ policy }) => Number(policy[field]) / 12, format: given };
    case 'days':
      return { ...column, format: given };
    default:
      return column;
  }
}

/** Only the columns that some policy fills. */
export function policyColumns(rows: readonly PolicyRow[]): Column<PolicyRow>[] {
  const policies = rows.map(({ policy }) => policy);
  const used = fieldsInUse(policies);
  const fields = used.includes('count') ? used : used.toSpliced(Number(used[0] === 'product'), 0, 'count');
  return [
    { label: 'Policy', value: ({ id }) => id },
    ...fields.map((field) => columnOf(rows, field)),
    ...inputsInUse(policies).map((name): Column<PolicyRow> => ({
      label: name,
      value: ({ policy }) => inputCell(policy, name),
      format: given,
    })),
  ];
}
