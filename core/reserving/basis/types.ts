export type Sex = 'male' | 'female';

/** All of a policy that its death and lapse rates may depend on. */
export interface Life {
  age?: number;
  sex?: Sex;
  /** Completed months since issue. */
  durationMonths?: number;
  product?: string;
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
