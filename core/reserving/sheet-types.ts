// One policy on one path, as the window and the workbook show it. All is plain JSON.
import type { Formula } from '../formula/tree.ts';
import type { CashFlow, Unit } from '../products/definition.ts';

export interface SheetColumn {
  /** Its name in the checked trees. */
  key: string;
  /** Its name in the formulas as written. */
  name: string;
  label: string;
  unit: Unit;
  /**
   * `given`: an input to the formulas. `product`: one of the product's columns. `value`: a step from its cash flows to
   * their present value.
   */
  role: 'given' | 'product' | 'value';
  cashFlow?: CashFlow;
  /** Absent where the values come from the path or the basis. */
  formula?: Formula;
  start?: Formula;
  /** The formula as written. */
  text?: string;
}

/** A value that the formulas use and that holds for the whole term. */
export interface SheetTerm extends Pick<SheetColumn, 'key' | 'name' | 'label' | 'unit'> {
  value: number | number[];
  help?: string;
}

/** The product's columns are for one policy in force today. The `value` columns are for all of the row's policies. */
export interface PolicySheet {
  product: string;
  terms: SheetTerm[];
  /** The discount factors and short rates are then this path's own. */
  randomInterest?: true;
  columns: SheetColumn[];
  /** The opening row, then one for each month, with a value for each column. */
  rows: number[][];
  /** A formula with no finite value. The rows stop before its month; month 0 is the column's start. */
  fault?: { column: string; month: number; reason: string };
}
