// A compiled product, and the functions that its module exports. Workers import this file and not the compiler.

/** It can be sent to a worker, which then shares the machine code. */
export interface CompiledProduct {
  /** Tells a thread whether it already has an instance of the module. */
  id: string;
  module: WebAssembly.Module;
  isAtMaturity: boolean;
  /** The names of the numbers in a policy's record. */
  fields: string[];
  constants: number[];
  /** The numbers in the last row of the schedule, for a policy valued at maturity. */
  lastRowLength: number;
  /** The number of rows that the code needs for the paths' states and intermediate values. */
  ownRows: number;
  readsRatios: boolean;
  /** The kind of claim that the code leaves to be pooled, as a position in `CASH_FLOWS`. */
  pooledKind?: number;
  /** The cost of one month on one path, relative to a typical policy. */
  effort: number;
}

/** The positions of the fixed fields at the start of the last row. The caller fills in the first three. */
export const LAST_ROW = { month: 0, levelRow: 1, discount: 2, check: 3, rest: 4 } as const;

export interface MaturityFunctions {
  schedule(record: number, lists: number, lastRow: number): void;
  /**
   * Takes the rows of the maturity month. Gives the present value summed over the paths, or NaN if a value was not
   * finite.
   */
  project(
    lastRow: number,
    lists: number,
    levels: number,
    claims: number,
    others: number,
    usedBytes: number,
    discounts: number,
  ): number;
}

/**
 * Gives the policy's present value summed over the paths, or NaN if a value was not finite.
 * Each series and ledger is passed as the address of its row for month 0.
 */
export type MonthlyFunction = (
  record: number,
  lists: number,
  levels: number,
  ratios: number,
  rowBytes: number,
  claims: number,
  others: number,
  ledgerStride: number,
  usedBytes: number,
  discounts: number,
) => number;
