import { exp, log1p } from '../math/elementary.ts';

/**
 * The log of what 1 grows to, at one flat rate or on annual effective spot rates for years 1, 2, ... The forward rate
 * is constant within each year, and the last spot rate serves every longer term.
 */
export function logAccumulation(discountRate: number | number[], years: number): number {
  if (typeof discountRate === 'number') return years * log1p(discountRate);
  const atYear = (year: number): number =>
    year === 0 ? 0 : year * log1p(discountRate[Math.min(year, discountRate.length) - 1]);
  const whole = Math.floor(years);
  return atYear(whole) + (years - whole) * (atYear(whole + 1) - atYear(whole));
}

/** Today's value of 1 paid after `years`. The risk-neutral drift follows the same curve. */
export function discountFactor(discountRate: number | number[], years: number): number {
  return exp(-logAccumulation(discountRate, years));
}
