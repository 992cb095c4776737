import { amount, fixed, percent } from '../../../core/runtime/format.ts';
import { described, fieldHeading, given, type StudyField } from '../../../core/study/words/policy.ts';
import type { Column } from '../../components/index.ts';
import { cellOf, type Heading, textOf } from './cells.ts';
import type { PolicyRow } from './rows.ts';

function formatOf(rows: readonly PolicyRow[], field: StudyField): Column<PolicyRow>['format'] {
  const areWhole = (): boolean => rows.every(({ policy }) => Number.isInteger(policy[field] ?? 0));
  switch (described(field).kind) {
    case 'amount': {
      const scale = areWhole() ? Infinity : 1;
      return (value) => amount(value, scale);
    }
    case 'rate':
      return (value) => percent(value);
    case 'number':
      return field === 'age' && !areWhole() ? (age) => fixed(age, 2) : given;
    case 'months':
    case 'days':
      return given;
    default:
      return undefined;
  }
}

function columnOf(rows: readonly PolicyRow[], heading: Heading): Column<PolicyRow> {
  const value = ({ policy }: PolicyRow): ReturnType<typeof cellOf> => cellOf(policy, heading);
  const editText = ({ policy }: PolicyRow): string => textOf(policy, heading);
  if ('input' in heading) {
    return { label: heading.label, value, format: heading.isPercent ? (rate) => percent(rate) : given, editText };
  }
  const { field, inYears } = heading;
  const { kind, label } = described(field);
  return {
    label: field === 'count' ? 'Count' : inYears ? `${label} (years)` : fieldHeading(field),
    value,
    format: formatOf(rows, field),
    editText: kind === 'shares' ? undefined : editText,
  };
}

export function policyColumns(rows: readonly PolicyRow[], headings: readonly Heading[]): Column<PolicyRow>[] {
  return [{ label: 'Policy', value: ({ id }) => id }, ...headings.map((heading) => columnOf(rows, heading))];
}
