// A compiled product, and the functions that its module exports. Workers need only this, and none of the compiler.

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
  /** The rows that its code keeps for the paths' states and workings. */
  ownRows: number;
  readsRatios: boolean;
  /** The kind of the claim that its code leaves to be pooled, by its place in `CASH_FLOWS`. */
  pooledKind?: number;
  /** The time that a month on one path takes, where that of a usual policy is 1. */
  effort: number;
}

/** The numbers that start the last row. The caller fills in the first three. */
export const LAST_ROW = { month: 0, levelRow: 1, discount: 2, check: 3, rest: 4 } as const;

export interface MaturityFunctions {
  schedule(record: number, lists: number, lastRow: number): void;
  /** Takes the month's own rows, and gives the present value summed over the paths, or NaN where a value was not finite. */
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
 * Gives the policy's present value summed over the paths, or NaN where a value was not finite. The series and the ledgers
 * are given by their month 0.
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
