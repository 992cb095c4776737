// A product as its author writes it: a sheet with a row for each month, whose columns are worked out left to right.

/** Every kind but income is a loss to the insurer. */
export const CASH_FLOWS = ['death', 'withdrawal', 'maturity', 'surrender', 'expense', 'income'] as const;
export type CashFlow = (typeof CASH_FLOWS)[number];

export const UNITS = ['amount', 'percent', 'number', 'years', 'months', 'flag'] as const;
export type Unit = (typeof UNITS)[number];

export type InputValue = number | boolean | number[];

export interface InputDescription {
  label?: string;
  unit?: Unit;
  help?: string;
  /** Inputs of one group stand together in the form. */
  group?: string;
  min?: number;
  max?: number;
  /** The only values allowed, each with its label. */
  choices?: Record<string, string>;
}

export interface ColumnDefinition {
  name: string;
  formula: string;
  /** What PREV gives in month 1: a formula of the policy's fields and the inputs. Without it, 0. */
  start?: string;
  cashFlow?: CashFlow;
  label?: string;
  unit?: Unit;
}

export interface ProductDefinition {
  name: string;
  /** The template that its formulas were copied from. */
  basedOn?: string;
  inputs: Record<string, InputValue>;
  descriptions?: Record<string, InputDescription>;
  columns: ColumnDefinition[];
}

/** Whether a cash flow is paid under a guarantee. */
export function isClaim(kind: CashFlow): boolean {
  return kind !== 'expense' && kind !== 'income';
}
