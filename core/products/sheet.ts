// A sheet of columns for one policy on one path, by the plain evaluator.
import { evaluateNumber, type Values } from '../formula/evaluate.ts';
import { FormulaError } from '../formula/tree.ts';
import type { Column } from './check.ts';

export interface SheetValues {
  /** A row for the starts, then one for each month, with a value for each column. */
  rows: number[][];
  /** A formula with no finite value. The rows stop before its month; month 0 is the column's start. */
  fault?: { column: string; month: number; reason: string };
}

/**
 * Projects the columns month by month. A column with `values` uses those instead of a formula. `fixed` gives the value
 * of every other name.
 */
export function projectSheet(
  columns: (Column & { values?: ArrayLike<number> })[],
  fixed: ReadonlyMap<string, number | number[]>,
  months: number,
): SheetValues {
  const places = new Map(columns.map(({ name }, place) => [name, place]));
  const rows: number[][] = [];
  let row: number[] = [];
  const known: Values = {
    value: (name) => (fixed.get(name) as number | undefined) ?? row[places.get(name)!],
    previous: (name) => rows.at(-1)![places.get(name)!],
    list: (name) => fixed.get(name) as number[],
  };
  for (let month = 0; month <= months; month++, row = []) {
    for (const { name, start, formula, values } of columns) {
      try {
        row.push(month > 0 && values ? values[month - 1] : evaluateNumber(month > 0 ? formula : start, known));
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        return { rows, fault: { column: name, month, reason: error.message } };
      }
    }
    rows.push(row);
  }
  return { rows };
}
