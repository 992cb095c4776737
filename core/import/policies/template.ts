import { described, type PolicyField } from '../../reserving/policy.ts';
import { writeCsv } from '../tables/csv-writer.ts';
import { templateHeading } from './headings.ts';

/** Three made-up policies, a column at a time. */
const EXAMPLES: Partial<Record<PolicyField, (string | number)[]>> = {
  id: ['P001', 'P002', 'P003'],
  product: ['Capital guarantee', 'Guaranteed income', 'Retirement savings'],
  count: [1, 25, 40],
  age: [55, 65, 45],
  sex: ['M', 'F', 'F'],
  fund: [100_000, 500_000, 200_000],
  currency: ['HKD', 'HKD', 'HKD'],
  termMonths: [120, 120, 240],
  durationMonths: [0, 24, 60],
  maturityBenefit: [100_000, 0, 200_000],
  deathBenefit: [100_000, 0, 200_000],
  rollUp: ['0%', '0%', '1%'],
  ratchet: ['no', 'no', 'yes'],
  withdrawal: [0, 50_000, 0],
  contribution: [0, 0, 1_500],
  fee: ['2%', '2%', '1.5%'],
  guaranteeFee: ['0.5%', '0.75%', '0.5%'],
};

export function policyTemplateCsv(): string {
  const headings = (Object.keys(EXAMPLES) as PolicyField[]).map((field) => {
    const { kind, per } = described(field);
    return templateHeading(field) + (kind === 'amount' && per ? ` (${per}ly)` : '');
  });
  const columns = Object.values(EXAMPLES);
  return writeCsv([headings, ...columns[0].map((_, row) => columns.map((cells) => cells[row]))]);
}
