// The trace of a standard policy under the field names of `PolicyTrace.rows`. Every figure is read from its sheet.
import { givenKey } from '../products/check.ts';
import type { TraceRow } from './analysis-types.ts';
import type { PolicySheet } from './sheet-types.ts';
import type { Policy } from './types.ts';

/** `ageIn` gives null without mortality. */
export function standardRows(
  sheet: PolicySheet,
  policy: Policy,
  dividendFactor: number,
  ageIn: (month: number) => number | null,
): TraceRow[] {
  const places = new Map(sheet.columns.map(({ key }, place) => [key, place]));
  return sheet.rows.slice(1).map((values, passed): TraceRow => {
    const now = (key: string): number => values[places.get(key)!];
    const before = (key: string): number => sheet.rows[passed][places.get(key)!];
    const forAll = (key: string): number => policy.count * now(key);
    const years = now(givenKey('years'));
    return {
      month: Math.ceil(12 * years - 1e-9),
      years,
      stepYears: policy.termDays === undefined ? 1 / 12 : years,
      indexFactor: now(givenKey('indexFactor')),
      indexGrowth: now(givenKey('growth')) / dividendFactor,
      fundGrowth: now(givenKey('growth')),
      inForceStart: policy.count * before('inForce'),
      fundStart: before('account'),
      contribution: policy.contribution,
      fundBeforeFee: now('fundBeforeFee'),
      fee: now('feeTaken'),
      fundAfterFee: now('fundAfterFee'),
      feeIncome: forAll('feeIncome'),
      maturityBenefit: now('maturityDue'),
      deathBenefit: now('deathDue'),
      age: ageIn(passed + 1),
      annualDeathRate: now(givenKey('deathRate')),
      deaths: forAll('deaths'),
      deathClaims: forAll('deathClaims'),
      annualLapseRate: now('lapseBase'),
      withdrawalsDue: now('withdrawalsDue'),
      lapseMultiplier: now('fundAfterFee') > 0 ? now('lapseMultiplier') : 0,
      lapses: forAll('lapses'),
      inForceEnd: forAll('inForce'),
      anniversary: now(givenKey('anniversary')) === 1,
      withdrawal: now('withdrawn'),
      withdrawalClaims: forAll('withdrawalClaims'),
      fundEnd: now('account'),
      maturityBenefitEnd: now('maturityGuarantee'),
      deathBenefitEnd: now('deathGuarantee'),
      maturityClaims: forAll('maturityClaims'),
      netCashFlow: now(givenKey('netCashFlow')),
      discountFactor: now(givenKey('discountFactor')),
      presentValue: now(givenKey('presentValue')),
      accumulatedPresentValue: now(givenKey('accumulatedPresentValue')),
    };
  });
}
