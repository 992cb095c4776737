export type Sex = 'male' | 'female';

/** All of a policy that its death and lapse rates may depend on. */
export interface Life {
  age?: number;
  sex?: Sex;
  /** Completed months since issue. */
  durationMonths?: number;
  product?: string;
}

/**
 * A row for each age at entry from `firstAge`, with a rate for each policy year. Where it has none, the ultimate rate
 * applies.
 */
export interface SelectRates {
  firstAge: number;
  male?: (number | null)[][];
  female?: (number | null)[][];
}

/** Annual death rates for consecutive ages from `firstAge`: the ultimate ones, where there are select rates too. */
export interface LifeTable {
  firstAge: number;
  male?: number[];
  female?: number[];
  select?: SelectRates;
}

/** In calendar year y, a death rate q becomes q (1 - rate)^(y - baseYear). */
export interface Improvement {
  rate: number;
  baseYear: number;
  /** The end of the valuation date, in years: 2027 for 31 December 2026. */
  start: number;
}

export interface Mortality {
  table: LifeTable;
  scale: number;
  improvement?: Improvement;
}

/** The assumptions that a product may override. */
export interface Decrements {
  /** One flat annual rate, or one for each year, the last continuing. */
  lapse: number | number[];
  /** Whether those years count from today, which is the default, or from issue. */
  lapseBy?: 'projection-year' | 'policy-year';
  mortality?: Mortality;
}

export interface Basis extends Decrements {
  /** One flat rate, or annual effective spot rates for years 1, 2, ... */
  discountRate: number | number[];
  dynamicLapse: boolean;
  /** Overrides, by product name. Whatever a product omits is taken from this basis. */
  products?: Record<string, Partial<Decrements>>;
  dividendYield: number;
  tradingDaysPerYear: number;
  loss: 'present-value' | 'greatest-deficiency';
}
