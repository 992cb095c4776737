import { counted } from '../../runtime/format.ts';
import { listed } from './cells.ts';
import type { SkippedRows } from '../types.ts';

const ROWS_KEPT = 50;
const EXAMPLES_KEPT = 3;

const REASONS: Record<SkippedRows['code'], string> = {
  title: 'Title or note above the table',
  footer: 'Note in or below the table',
  blank: 'Empty row',
  'no-value': 'No value on that date',
  'not-positive': 'Zero or negative value',
  'unreadable-value': 'The value is not a number',
  'short-row': 'A field is missing',
  'unreadable-date': 'The date cannot be read',
  total: 'Totals row',
  'repeated-header': 'The headings again',
  'other-ticker': 'Belongs to another series',
  duplicate: 'Repeats a date',
};

/** Counts every row that is left out, and remembers the first few for each reason. */
export class SkipLog {
  private readonly groups = new Map<SkippedRows['code'], SkippedRows>();

  add(code: SkippedRows['code'], row: number, example = ''): void {
    const group = this.groups.get(code) ?? { code, reason: REASONS[code], count: 0, rows: [], examples: [] };
    this.groups.set(code, group);
    group.count++;
    if (group.rows.length < ROWS_KEPT) group.rows.push(row);
    if (example && group.examples.length < EXAMPLES_KEPT) group.examples.push(example);
  }

  get(code: SkippedRows['code']): SkippedRows | undefined {
    return this.groups.get(code);
  }

  all(): SkippedRows[] {
    return [...this.groups.values()];
  }
}

/** `2 rows (rows 7 and 9, such as "abc")`. */
export function describeRows({ count, rows, examples }: Pick<SkippedRows, 'count' | 'rows' | 'examples'>): string {
  const example = examples.length === 0 ? '' : `${count === 1 ? ':' : ', such as'} "${examples[0]}"`;
  return `${counted(count, 'row')} (${count === 1 ? 'row' : 'rows'} ${listed(rows, count)}${example})`;
}
