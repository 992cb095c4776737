// One policy on one path with every step shown. The kernel does the same sums, and a test holds the two together.
import { pow } from '../math/elementary.ts';
import { whole } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import { discountFactor } from '../simulation/discount.ts';
import type { PolicyTrace, TraceRow } from './analysis-types.ts';
import { ageIn, annualDeathRate, annualLapseRate } from './basis/rates.ts';
import { dynamicMultiplier, rateOver, survivalToMaturity, weightsOf } from './decrements.ts';
import { mostPaths, sourceOf } from './plan.ts';
import { readPaths } from './supply.ts';
import { maturityDate, monthsOf } from './terms.ts';
import type { Basis, Policy, Valuation } from './types.ts';

type Schedule = Pick<TraceRow, 'month' | 'years' | 'stepYears' | 'annualDeathRate' | 'annualLapseRate'> & {
  date: number;
};
type Step = Omit<Schedule, 'date'> & Pick<TraceRow, 'age' | 'indexFactor' | 'indexGrowth'>;
type State = Pick<
  TraceRow,
  'inForceEnd' | 'fundEnd' | 'maturityBenefitEnd' | 'deathBenefitEnd' | 'accumulatedPresentValue'
>;

function monthlySchedule(policy: Policy, basis: Basis, term: number): Schedule[] {
  return Array.from({ length: term }, (_, date) => {
    const month = date + 1;
    return {
      date,
      month,
      years: month / 12,
      stepYears: 1 / 12,
      annualDeathRate: basis.mortality ? annualDeathRate(basis.mortality, policy.sex!, ageIn(policy, month)) : 0,
      annualLapseRate: month < term ? annualLapseRate(basis, month) : 0,
    };
  });
}

/** A term in days, at the level annual rates that leave as many in force. */
function singleStep(policy: Policy, basis: Basis, date: number): Schedule {
  const months = monthsOf(policy, basis);
  const { alive, staying } = survivalToMaturity(policy, basis);
  return {
    date,
    month: Math.ceil(months),
    years: months / 12,
    stepYears: months / 12,
    annualDeathRate: 1 - pow(alive, 12 / months),
    annualLapseRate: 1 - pow(staying, 12 / months),
  };
}

function project(policy: Policy, basis: Basis, step: Step, state: State): TraceRow {
  const { contribution } = policy;
  const monthsLeft = Math.ceil(monthsOf(policy, basis)) - step.month;
  const inForceStart = state.inForceEnd;
  const maturityBenefit = policy.maturityBenefit > 0 ? state.maturityBenefitEnd + contribution : 0;
  const deathBenefit = policy.deathBenefit > 0 ? state.deathBenefitEnd + contribution : 0;

  const fundGrowth = step.indexGrowth * pow(1 + basis.dividendYield, step.stepYears);
  const fundBeforeFee = (state.fundEnd + contribution) * fundGrowth;
  const fee = fundBeforeFee * rateOver(policy.fee, step.stepYears);
  const fundAfterFee = fundBeforeFee - fee;
  const feeIncome = policy.fee > 0 ? (inForceStart * fee * policy.guaranteeFee) / policy.fee : 0;

  const deaths = inForceStart * rateOver(step.annualDeathRate, step.stepYears);
  const deathClaims = deaths * Math.max(deathBenefit - fundAfterFee, 0);

  const withdrawalsDue = policy.withdrawal * (Math.floor(monthsLeft / 12) + 1);
  const multiplier = basis.dynamicLapse
    ? dynamicMultiplier(Math.max(maturityBenefit, withdrawalsDue), fundAfterFee)
    : 1;
  const lapseMultiplier = fundAfterFee > 0 ? multiplier : 0;
  const lapses = (inForceStart - deaths) * rateOver(step.annualLapseRate * lapseMultiplier, step.stepYears);
  const inForceEnd = inForceStart - deaths - lapses;

  const anniversary = monthsLeft % 12 === 0;
  const withdrawal = anniversary ? policy.withdrawal : 0;
  const withdrawalClaims = inForceEnd * Math.max(withdrawal - fundAfterFee, 0);
  const fundEnd = Math.max(fundAfterFee - withdrawal, 0);
  const renew = (benefit: number): number => {
    const rolledUp = Math.max(benefit - withdrawal, 0) * (1 + policy.rollUp);
    return policy.ratchet ? Math.max(rolledUp, fundEnd) : rolledUp;
  };
  const maturityBenefitEnd = anniversary && policy.maturityBenefit > 0 ? renew(maturityBenefit) : maturityBenefit;
  const deathBenefitEnd = anniversary && policy.deathBenefit > 0 ? renew(deathBenefit) : deathBenefit;

  const maturityClaims = monthsLeft === 0 ? inForceEnd * Math.max(maturityBenefitEnd - fundEnd, 0) : 0;
  const netCashFlow = deathClaims + withdrawalClaims + maturityClaims - feeIncome;
  const discount = discountFactor(basis.discountRate, step.years);
  return {
    ...step,
    ...{
      fundGrowth,
      inForceStart,
      fundStart: state.fundEnd,
      contribution,
      fundBeforeFee,
      fee,
      fundAfterFee,
      feeIncome,
    },
    ...{ maturityBenefit, deathBenefit, deaths, deathClaims, withdrawalsDue, lapseMultiplier, lapses, inForceEnd },
    ...{ anniversary, withdrawal, withdrawalClaims, fundEnd, maturityBenefitEnd, deathBenefitEnd, maturityClaims },
    netCashFlow,
    discountFactor: discount,
    presentValue: netCashFlow * discount,
    accumulatedPresentValue: state.accumulatedPresentValue + netCashFlow * discount,
  };
}

function checkChoice(noun: string, position: number, count: number): void {
  if (Number.isInteger(position) && position >= 0 && position < count) return;
  throw new InputError(`There is no ${noun} number ${position + 1} to trace. Choose one from 1 to ${whole(count)}.`);
}

/** Policies and paths are numbered from 0. */
export function tracePolicy(request: Valuation, policyIndex: number, path: number): PolicyTrace {
  const source = sourceOf(request);
  const { horizon } = source;
  checkChoice('policy', policyIndex, request.policies.length);
  checkChoice('path', path, mostPaths(request));
  const { basis } = request;
  const policy = request.policies[policyIndex];
  const weights = weightsOf(policy, source.summary.indices);
  const levelRows = readPaths({ source }, horizon, path, 1).rows;
  const schedule =
    policy.termMonths === undefined
      ? [singleStep(policy, basis, maturityDate(policy, horizon))]
      : monthlySchedule(policy, basis, policy.termMonths);

  let levelsBefore = weights.map(() => 1);
  let state: State = {
    inForceEnd: policy.count,
    fundEnd: policy.fund,
    maturityBenefitEnd: policy.maturityBenefit,
    deathBenefitEnd: policy.deathBenefit,
    accumulatedPresentValue: 0,
  };
  const rows = schedule.map(({ date, ...timing }, position) => {
    const levels = weights.map((_, index) => levelRows(index, date)[0]);
    const indexGrowth = weights.reduce((mix, weight, index) => mix + weight * (levels[index] / levelsBefore[index]), 0);
    const age = basis.mortality ? ageIn(policy, position + 1) : null;
    const row = project(policy, basis, { ...timing, age, indexFactor: levels[0], indexGrowth }, state);
    levelsBefore = levels;
    state = row;
    return row;
  });
  const presentValue = state.accumulatedPresentValue;
  const greatest = Math.max(0, ...rows.map((row) => row.accumulatedPresentValue));
  return { policy, path, rows, presentValue, loss: basis.loss === 'present-value' ? presentValue : greatest };
}
