import type { Sex } from './basis/types.ts';

/** Contract terms, checked once at the edge. Amounts are for one policy; rates are annual effective decimals. */
export interface Policy {
  /** Its row number, where the user gave none. */
  id: string;
  product?: string;
  count: number;
  age?: number;
  sex?: Sex;
  fund: number;
  /** Exactly one of the two terms is given. A term in trading days serves only a plain maturity guarantee. */
  termMonths?: number;
  termDays?: number;
  /** Completed months since issue. Without it, anniversaries are counted back from maturity. */
  durationMonths?: number;
  maturityBenefit: number;
  deathBenefit: number;
  rollUp: number;
  ratchet: boolean;
  /** Guaranteed, and paid on each anniversary. */
  withdrawal: number;
  /** Paid in at the start of each month, and added to the fund and to each benefit that the policy has. */
  contribution: number;
  fee: number;
  guaranteeFee: number;
  /** The fund's share in each index, by name, adding up to 1. Without it, the fund follows the first index. */
  weights?: Record<string, number>;
  /** These take the place of its product's. */
  inputs?: Record<string, number | number[]>;
}
