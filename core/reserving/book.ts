// The book and its basis as plain numbers for the kernel, in memory that all threads share.
import { pow } from '../math/elementary.ts';
import { discountFactor } from '../simulation/discount.ts';
import { sharedNumbers } from '../simulation/recipe.ts';
import type { Horizon } from '../simulation/types.ts';
import * as Field from './assembly/layout.ts';
import { pathDependence } from './checks.ts';
import { annualDeathRate, annualLapseRate } from './basis/rates.ts';
import { rateOver, survivalToMaturity, weightsOf } from './decrements.ts';
import { maturityDate, monthsOf } from './terms.ts';
import type { Basis, Policy } from './types.ts';

export interface PackedBook {
  horizon: Horizon;
  indices: number;
  policyCount: number;
  /** The month of the last cash flow, and the longest term that is projected month by month. */
  months: number;
  projectedMonths: number;
  /** The dates at which the kernel reads the indices. */
  usedDates: number[];
  /** Months projected for one path, over all policies. */
  stepsPerPath: number;
  records: Float64Array;
  discounts: Float64Array;
  lapses: Float64Array;
  deathRates: Float64Array;
  dynamicLapse: boolean;
  greatestDeficiency: boolean;
}

const SERIES_TOLERANCE = 2e-15;

/**
 * With m = 0.75 - 1.25 y, the share that stays for a month, (1 - rate m)^(1/12), is (1 - 0.75 rate)^(1/12) (1 + s y)^(1/12)
 * for s = 1.25 rate / (1 - 0.75 rate). The kernel sums its binomial series in y.
 */
function lapseRecord(rate: number): Float64Array {
  const middle = 1 - Field.MIDDLE_MULTIPLIER * rate;
  const slope = (Field.LAPSE_SLOPE * rate) / middle;
  const series = [pow(middle, 1 / 12)];
  for (let n = 1; n <= 16; n++) series.push((series[n - 1] * slope * (1 / 12 - n + 1)) / n);
  const isEnough = (terms: number): boolean =>
    Math.abs(series[terms]) * pow(Field.RATIO_REACH, terms) < SERIES_TOLERANCE;
  const record = new Float64Array(Field.LAPSE_FIELDS);
  record[Field.ANNUAL_LAPSE] = rate;
  record[Field.MONTHLY_STAY] = pow(1 - rate, 1 / 12);
  record[Field.SERIES_TERMS] = [8, 16].find(isEnough) ?? 0;
  record.set(series.slice(0, 16), Field.SERIES);
  return record;
}

/** Monthly rates by age for men, then for women. Without mortality, one rate of zero. */
function monthlyDeathRates({ mortality }: Basis): Float64Array {
  if (!mortality) return new Float64Array(1);
  const rates = (['male', 'female'] as const).flatMap((sex) =>
    (mortality.table[sex] ?? []).map((_, position) =>
      annualDeathRate(mortality, sex, mortality.table.firstAge + position),
    ),
  );
  return Float64Array.from(rates, (rate) => rateOver(rate, 1 / 12));
}

function packMonthly(record: Float64Array, policy: Policy, { mortality, dividendYield }: Basis): void {
  const monthlyFee = rateOver(policy.fee, 1 / 12);
  const dividendFactor = pow(1 + dividendYield, 1 / 12);
  record[Field.MATURITY_DATE] = -1;
  record[Field.IN_FORCE] = policy.count;
  record[Field.FUND] = policy.fund;
  record[Field.MATURITY_BENEFIT] = policy.maturityBenefit;
  record[Field.DEATH_BENEFIT] = policy.deathBenefit;
  record[Field.ROLL_UP_FACTOR] = 1 + policy.rollUp;
  record[Field.RATCHET] = Number(policy.ratchet);
  record[Field.WITHDRAWAL] = policy.withdrawal;
  record[Field.CONTRIBUTION] = policy.contribution;
  record[Field.PRICE_FACTOR] = dividendFactor * (1 - monthlyFee);
  record[Field.INCOME_SHARE] = policy.fee > 0 ? (dividendFactor * monthlyFee * policy.guaranteeFee) / policy.fee : 0;
  if (!mortality) return;
  const { table } = mortality;
  const start = policy.sex === 'female' ? (table.male?.length ?? 0) : 0;
  record[Field.AGE] = policy.age!;
  record[Field.AGE_OFFSET] = start - table.firstAge;
  record[Field.LAST_AGE_POSITION] = start + table[policy.sex!]!.length - 1;
}

/** A plain maturity guarantee is a put option: all but the index at maturity is known today. */
function packAtMaturity(record: Float64Array, policy: Policy, basis: Basis, horizon: Horizon): void {
  const years = monthsOf(policy, basis) / 12;
  const { alive, staying } = survivalToMaturity(policy, basis);
  record[Field.MATURITY_DATE] = maturityDate(policy, horizon);
  record[Field.IN_FORCE] = policy.count * alive * staying;
  record[Field.FUND] = policy.fund * pow(1 - policy.fee, years) * pow(1 + basis.dividendYield, years);
  record[Field.MATURITY_BENEFIT] = policy.maturityBenefit * pow(1 + policy.rollUp, Math.ceil(years));
  record[Field.MATURITY_DISCOUNT] = discountFactor(basis.discountRate, years);
}

export function packBook(policies: Policy[], basis: Basis, indices: string[], horizon: Horizon): PackedBook {
  const fields = Field.WEIGHTS + indices.length;
  const records = sharedNumbers(policies.length * fields);
  const usedDates = new Set<number>();
  let months = 0;
  let projectedMonths = 0;
  let stepsPerPath = 0;
  policies.forEach((policy, row) => {
    const record = records.subarray(row * fields, (row + 1) * fields);
    const weights = weightsOf(policy, indices);
    const term = Math.ceil(monthsOf(policy, basis));
    record[Field.MONTHS] = term;
    record[Field.INDEX] = weights.indexOf(1);
    record.set(weights, Field.WEIGHTS);
    months = Math.max(months, term);
    if (pathDependence(policy, basis)) {
      packMonthly(record, policy, basis);
      projectedMonths = Math.max(projectedMonths, term);
      stepsPerPath += term;
    } else {
      packAtMaturity(record, policy, basis, horizon);
      usedDates.add(record[Field.MATURITY_DATE]);
      stepsPerPath += 2;
    }
  });
  for (let date = 0; date < projectedMonths; date++) usedDates.add(date);

  const lapses = new Float64Array(Math.ceil(months / 12) * Field.LAPSE_FIELDS);
  for (let year = 0; 12 * year < months; year++) {
    lapses.set(lapseRecord(annualLapseRate(basis, 12 * year + 1)), year * Field.LAPSE_FIELDS);
  }
  return {
    horizon,
    indices: indices.length,
    policyCount: policies.length,
    months,
    projectedMonths,
    usedDates: [...usedDates],
    stepsPerPath,
    records,
    discounts: Float64Array.from({ length: months + 1 }, (_, month) => discountFactor(basis.discountRate, month / 12)),
    lapses,
    deathRates: monthlyDeathRates(basis),
    dynamicLapse: basis.dynamicLapse,
    greatestDeficiency: basis.loss === 'greatest-deficiency',
  };
}
