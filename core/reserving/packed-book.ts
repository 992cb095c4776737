// The book as plain numbers for its compiled products, in memory that all threads share.
import { expm1 } from '../math/elementary.ts';
import { discountFactor, logAccumulation } from '../simulation/discount.ts';
import type { Horizon } from '../simulation/types.ts';
import * as At from './assembly/layout.ts';
import type { Life } from './basis/types.ts';
import type { CompiledProduct } from './compiler/compiled.ts';
import { numbersAt } from './kernel.ts';
import type { Basis } from './types.ts';

/**
 * Field positions in an entry of `records`. For a policy projected by month, the `LIFE` fields and then its compiled
 * product's fields follow. For one valued at maturity, the last row of its schedule follows.
 */
export const ENTRY = { row: 0, product: 1, mix: 2, months: 3, rest: 4 } as const;
export const LIFE = { age: 4, sex: 5, durationMonths: 6, label: 7, rest: 8 } as const;
export const SEXES = [undefined, 'male', 'female'] as const;

export interface PackedBook {
  horizon: Horizon;
  /**
   * The number of indices, assets and simulated funds. With random interest, the discount factors are one more series
   * after them.
   */
  indices: number;
  randomInterest: boolean;
  policyCount: number;
  /** The months of the first cash flow and of the last, and the longest term that is projected month by month. */
  firstMonth: number;
  months: number;
  projectedMonths: number;
  /** The dates at which the indices are read: the projected months, then any other maturities. */
  usedDates: number[];
  /** The work of one path, in months of a typical policy. */
  stepsPerPath: number;
  products: CompiledProduct[];
  /** Policies with the same fund mix are adjacent, so that the mix's levels are computed once. */
  records: Float64Array;
  /** For each mix: its longest projected term, then its weights. */
  mixes: Float64Array;
  lists: Float64Array;
  /** The product names under which the basis has its own mortality and lapses. */
  labels: string[];
  basis: Basis;
  greatestDeficiency: boolean;
}

export const MIX = { months: 0, weights: 1 } as const;

export function entryLength({ isAtMaturity, lastRowLength, fields }: CompiledProduct): number {
  return isAtMaturity ? ENTRY.rest + lastRowLength : LIFE.rest + fields.length;
}

/** Each index has a row for today, which is all ones, and then one for each of the used dates. */
export function levelRowOf({ usedDates }: PackedBook, index: number, datePlace: number): number {
  return index * (usedDates.length + 1) + datePlace + 1;
}

export function lifeAt(records: Float64Array, at: number, labels: string[]): Life {
  const given = (value: number): number | undefined => (value < 0 ? undefined : value);
  return {
    age: given(records[at + LIFE.age]),
    sex: SEXES[records[at + LIFE.sex]],
    durationMonths: given(records[at + LIFE.durationMonths]),
    product: labels[records[at + LIFE.label]],
  };
}

/** The annual rate that cash earns between two times: the curve's forward rate. */
export function shortRateOf({ discountRate }: Basis, fromYears: number, toYears: number): number {
  if (typeof discountRate === 'number') return discountRate;
  return expm1(
    (logAccumulation(discountRate, toYears) - logAccumulation(discountRate, fromYears)) / (toYears - fromYears),
  );
}

/** Puts the discount factors and short rates where compiled products read them. */
export function placeCurve(basis: Basis, months: number): void {
  const [discounts, shortRates] = [numbersAt(At.DISCOUNTS), numbersAt(At.SHORT_RATES)];
  for (let month = 1; month <= months; month++) {
    discounts[month] = discountFactor(basis.discountRate, month / 12);
    shortRates[month] = shortRateOf(basis, (month - 1) / 12, month / 12);
  }
}

/** Views of the kernel's death and lapse rates for each length of term, from month 1. */
export function rateViews(): (months: number) => [Float64Array, Float64Array] {
  const views: [Float64Array, Float64Array][] = [];
  return (months) => (views[months] ??= [numbersAt(At.DEATH_RATES + 8, months), numbersAt(At.LAPSE_RATES + 8, months)]);
}
