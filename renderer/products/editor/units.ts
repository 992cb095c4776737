import type { Unit } from '../../../core/products/definition.ts';
import type { Option } from '../../components/index.ts';

export const UNIT_OPTIONS: Option<Unit>[] = [
  { value: 'amount', label: 'Amount' },
  { value: 'percent', label: 'Percentage' },
  { value: 'number', label: 'Number' },
  { value: 'years', label: 'Years' },
  { value: 'months', label: 'Months' },
  { value: 'flag', label: 'Yes or no' },
];
