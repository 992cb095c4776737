export type Sex = 'male' | 'female';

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
}

/** Annual death rates for consecutive ages from `firstAge`. The table is closed at its last age. */
export interface LifeTable {
  firstAge: number;
  male?: number[];
  female?: number[];
}

export interface Basis {
  /** One flat rate, or annual effective spot rates for years 1, 2, ... */
  discountRate: number | number[];
  /** One flat annual rate, or one for each projection year, the last continuing. */
  lapse: number | number[];
  dynamicLapse: boolean;
  mortality?: { table: LifeTable; scale: number };
  dividendYield: number;
  tradingDaysPerYear: number;
  loss: 'present-value' | 'greatest-deficiency';
}

export interface Estimate {
  value: number;
  standardError: number;
}

/** A figure read off ranks, with its 95% sampling interval. */
export interface RankEstimate {
  value: number;
  low: number;
  high: number;
}

export interface Reserve {
  confidence: number;
  /** The adverse level of the first index at the longest term, over today's level. */
  adverseFactor: number;
  adverseFactorInterval: { low: number; high: number };
  /** Null where today's level is not known. */
  adverseIndex: number | null;
  quantile: RankEstimate;
  cte: Estimate;
}
