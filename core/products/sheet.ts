// A product's sheet for one policy on one path, by the plain evaluator.
import { evaluateNumber, type Values } from '../formula/evaluate.ts';
import { type Formula, FormulaError } from '../formula/tree.ts';
import { givenKey, givenOf, type Product } from './check.ts';
import type { MonthlySeries } from './givens.ts';

/** A policy's givens and its product's inputs, by their names in the checked trees. */
export type FixedValues = ReadonlyMap<string, number | number[]>;

/** A formula that has no finite value. Month 0 is the column's start. */
export interface SheetFault {
  column: string;
  month: number;
  reason: string;
}

export interface SheetValues {
  /** A row for the starts, then one for each month, with a value for each of the product's columns. */
  rows: number[][];
  /** The rows stop before it. */
  fault?: SheetFault;
}

/** Each of `series` has an entry for each month. */
export function projectSheet(
  { columns }: Product,
  fixed: FixedValues,
  series: Record<MonthlySeries, ArrayLike<number>>,
): SheetValues {
  const places = new Map(columns.map(({ name }, place) => [name, place]));
  const rows: number[][] = [];
  let row: number[] = [];
  const values: Values = {
    value(name) {
      if (places.has(name)) return row[places.get(name)!];
      if (name === givenKey('month')) return rows.length;
      return (fixed.get(name) as number | undefined) ?? series[givenOf(name) as MonthlySeries][rows.length - 1];
    },
    previous: (name) => rows.at(-1)![places.get(name)!],
    list: (name) => fixed.get(name) as number[],
  };
  for (; rows.length <= series.growth.length; row = []) {
    for (const column of columns) {
      const formula: Formula = rows.length === 0 ? column.start : column.formula;
      try {
        row.push(evaluateNumber(formula, values));
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        return { rows, fault: { column: column.name, month: rows.length, reason: error.message } };
      }
    }
    rows.push(row);
  }
  return { rows };
}
