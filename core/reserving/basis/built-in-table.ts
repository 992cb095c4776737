// The built-in life table: a curve fitted to Hong Kong's population rates of 2013, not those rates themselves.
import { dot } from '../../math/cholesky.ts';
import { exp, pow } from '../../math/elementary.ts';
import type { LifeTable, Sex } from './types.ts';

/** Death is certain at this age, as in the published table. */
export const CLOSING_AGE = 100;

/** From scripts/fit-life-table.ts. */
const COEFFICIENTS: Record<Sex, number[]> = {
  male: [-5.9214, 4.32799, 1.13012, -0.37333, 0.24148, -0.45215, -0.09823, 1.73173, -0.85414],
  female: [-6.57023, 4.23516, 0.09298, 0.25108, 4.02833, -1.20853, -2.31674, 1.36904, -0.92207],
};

/**
 * ln q is linear in these: the powers 0 to 6 of (age - 50) / 50, a term for infancy, and one for the dip near age 10.
 */
export function curveTerms(age: number): number[] {
  const powers = Array.from({ length: 7 }, (_, power) => pow((age - 50) / 50, power));
  return [...powers, 1 / (age + 1) ** 2, exp(-(((age - 10) / 5) ** 2))];
}

export function curveRates(coefficients: number[]): number[] {
  return [...Array.from({ length: CLOSING_AGE }, (_, age) => exp(dot(coefficients, curveTerms(age)))), 1];
}

export function builtInLifeTable(): Required<Omit<LifeTable, 'select'>> {
  return { firstAge: 0, male: curveRates(COEFFICIENTS.male), female: curveRates(COEFFICIENTS.female) };
}
