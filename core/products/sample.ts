// The sample policy and basis of the product editor. They have every guarantee and decrement, so that every column is
// exercised.

/** The index's return in each year. */
export const TRENDS = { rising: 0.08, flat: 0, falling: -0.08 };
export type Trend = keyof typeof TRENDS;

export const SAMPLE_POLICY = {
  fund: 100_000,
  maturityBenefit: 100_000,
  deathBenefit: 100_000,
  withdrawal: 0,
  contribution: 1_000,
  rollUp: 0,
  ratchet: false,
  fee: 0.015,
  guaranteeFee: 0.005,
  termMonths: 120,
  durationMonths: 0,
  age: 55,
  sex: 'female' as 'male' | 'female',
};
export type SamplePolicy = typeof SAMPLE_POLICY;

/** With the built-in life table, and no dividends. */
export const SAMPLE_BASIS = { discountRate: 0.03, lapse: 0.05, dynamicLapse: true };
