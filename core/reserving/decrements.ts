// Deaths, lapses and the fund's mix: what a policy takes from the basis.
import { expm1, log1p, pow } from '../math/elementary.ts';
import { sum } from '../math/sample.ts';
import { LAPSE_SLOPE, MIDDLE_MULTIPLIER, MIDDLE_RATIO, RATIO_REACH } from './assembly/layout.ts';
import { ageIn, annualDeathRate, annualLapseRate } from './basis/rates.ts';
import { monthsOf } from './terms.ts';
import type { Basis, Policy } from './types.ts';

/** 1 - (1 - annualRate)^years, to full precision for small rates too. */
export function rateOver(annualRate: number, years: number): number {
  return 0 - expm1(years * log1p(-annualRate));
}

/** 1 - 1.25 (guarantee / fund - 1.1), kept within 0.5 and 1. */
export function dynamicMultiplier(guarantee: number, fund: number): number {
  const excess = Math.min(Math.max(guarantee / fund - MIDDLE_RATIO, -RATIO_REACH), RATIO_REACH);
  return MIDDLE_MULTIPLIER - LAPSE_SLOPE * excess;
}

/**
 * The shares that deaths and lapses, each acting alone, leave at maturity, where lapses are not dynamic. A term in days
 * runs in whole months with a shorter last one. Nobody lapses in that last month, or from an empty fund.
 */
export function survivalToMaturity(policy: Policy, basis: Basis): { alive: number; staying: number } {
  const months = monthsOf(policy, basis);
  const lapsingMonths = policy.fund > 0 ? Math.ceil(months) - 1 : 0;
  let alive = 1;
  let staying = 1;
  // Each rate is applied once for the stretch of months over which it holds.
  for (let passed = 0; basis.mortality && passed < months;) {
    const age = ageIn(policy, passed + 1);
    let end = passed + 1;
    while (end < months && ageIn(policy, end + 1) === age) end++;
    alive *= pow(1 - annualDeathRate(basis.mortality, policy.sex!, age), (Math.min(end, months) - passed) / 12);
    passed = end;
  }
  for (let passed = 0; passed < lapsingMonths; passed += 12) {
    staying *= pow(1 - annualLapseRate(basis, passed + 1), Math.min((lapsingMonths - passed) / 12, 1));
  }
  return { alive, staying };
}

/** The fund's share in each index, scaled to add up to exactly 1: a shortfall would compound every month. */
export function weightsOf({ weights }: Policy, indices: string[]): number[] {
  if (!weights) return indices.map((_, index) => (index === 0 ? 1 : 0));
  const shares = indices.map((name) => (Object.hasOwn(weights, name) ? weights[name] : 0));
  const total = sum(shares);
  return shares.map((share) => share / total);
}
