// Checks rows with fewer fields than their neighbours. A missing last field is harmless, but one in the middle shifts
// the values.
import type { Warning } from '../../runtime/problems.ts';
import { type Cell, indicesWhere, rowText } from '../tables/cells.ts';
import { describeColumn } from '../tables/columns.ts';
import { parseNumber } from '../tables/numbers.ts';
import { describeRows } from '../tables/skipped.ts';
import type { Survey, SurveyedColumn } from './survey.ts';
import type { DecimalMark } from '../types.ts';

/** Old records can have a close a little outside the day's range. */
const RANGE_SLACK = 1.05;

/**
 * With open, high and low to compare against, shifted rows are detected and listed. Without them, there is only a
 * warning.
 */
export function shortRows(
  { table, columns, firstData }: Survey,
  value: SurveyedColumn,
  decimal: DecimalMark,
): { shifted: Set<number>; warnings: Warning[] } {
  const { rows } = table;
  const numberIn = (row: Cell[], { index }: SurveyedColumn): number => parseNumber(row[index], decimal);
  const isShort = (index: number): boolean =>
    index >= firstData &&
    rows[index].length < rows[index === firstData ? index + 1 : index - 1]?.length &&
    rows[index].length < (rows[index + 1]?.length ?? Infinity) &&
    !Number.isNaN(numberIn(rows[index], value));
  const mayShift = columns.some(({ type, index }) => type === 'number' && index > value.index);
  const short = table.source.format === 'text' && mayShift ? indicesWhere(rows.length, isShort) : [];

  const range = columns.filter(({ role, type }) => role === 'range' && type === 'number');
  if (range.length > 1) {
    const fits = (row: Cell[]): boolean => {
      const prices = range.map((column) => numberIn(row, column));
      const close = numberIn(row, value);
      return close * RANGE_SLACK >= Math.min(...prices) && close <= RANGE_SLACK * Math.max(...prices);
    };
    return { shifted: new Set(short.filter((index) => !fits(rows[index])).map((index) => index + 1)), warnings: [] };
  }
  if (short.length === 0) return { shifted: new Set(), warnings: [] };
  const group = { count: short.length, rows: short.map((index) => index + 1), examples: [rowText(rows[short[0]])] };
  const message = `${table.place} has ${describeRows(group)} with fewer fields than the rows around. Check that ${describeColumn(value)} holds the right value there.`;
  return { shifted: new Set(), warnings: [{ code: 'short-rows', message }] };
}
