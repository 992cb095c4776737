// Results of the analyses that build on a valuation. All are plain JSON.
import type { Warning } from '../runtime/problems.ts';
import type { PolicySheet } from './sheet-types.ts';
import type { Estimate, Policy, Reserve } from './types.ts';

/**
 * One month under the standard rules. Fund and benefits are for one policy; `inForce` starts at the policy's count, so
 * cash flows are for the whole row. A term in days is one step, at the level annual rates that give the same deaths and
 * lapses.
 */
export interface TraceRow {
  month: number;
  /** The time at the end of the step, and its length (1/12). */
  years: number;
  stepYears: number;
  /** The first index over today's level. */
  indexFactor: number;
  /** The step's growth of the fund's mix of indices, before dividends. */
  indexGrowth: number;
  /** indexGrowth (1 + dividendYield)^stepYears. */
  fundGrowth: number;
  inForceStart: number;
  fundStart: number;
  contribution: number;
  /** (fundStart + contribution) fundGrowth. */
  fundBeforeFee: number;
  /** fundBeforeFee (1 - (1 - fee)^stepYears). */
  fee: number;
  fundAfterFee: number;
  /** inForceStart × fee × guaranteeFee / annual fee. */
  feeIncome: number;
  /** With this month's contribution, before the anniversary. */
  maturityBenefit: number;
  deathBenefit: number;
  /** Null without mortality. */
  age: number | null;
  /** Scaled, and 1 from the table's last age. */
  annualDeathRate: number;
  /** inForceStart (1 - (1 - annualDeathRate)^stepYears). */
  deaths: number;
  /** deaths × max(deathBenefit - fundAfterFee, 0). */
  deathClaims: number;
  /** The basis's rate for the year, and 0 in the last month. */
  annualLapseRate: number;
  /** The withdrawals still to be paid, this month's included. */
  withdrawalsDue: number;
  /** 0 when the fund is empty; otherwise the dynamic multiplier, or 1. */
  lapseMultiplier: number;
  /** (inForceStart - deaths) (1 - (1 - annualLapseRate × lapseMultiplier)^stepYears). */
  lapses: number;
  inForceEnd: number;
  anniversary: boolean;
  withdrawal: number;
  /** inForceEnd × max(withdrawal - fundAfterFee, 0). */
  withdrawalClaims: number;
  fundEnd: number;
  /** After the withdrawal, the roll-up and the ratchet. */
  maturityBenefitEnd: number;
  deathBenefitEnd: number;
  /** In the last month, inForceEnd × max(maturityBenefitEnd - fundEnd, 0). */
  maturityClaims: number;
  /** Claims less income. */
  netCashFlow: number;
  discountFactor: number;
  presentValue: number;
  accumulatedPresentValue: number;
}

/** From `tracePolicy(request, policyIndex, path)`; both are numbered from 0. */
export interface PolicyTrace {
  policy: Policy;
  path: number;
  sheet: PolicySheet;
  /** The sheet's rows with named fields, under the standard rules. Empty for any other product. */
  rows: TraceRow[];
  presentValue: number;
  /**
   * This policy's own loss: its present value or, under greatest deficiency, the greatest accumulated present value,
   * floored at 0.
   */
  loss: number;
}

/** From `solveGuaranteeFee(request, job, cache?, charging?)`. */
export interface FeeSolution {
  /** `on-top`: other charges stay, and the total fee moves with the guarantee fee. `within`: the total fee stays. */
  charging: 'on-top' | 'within';
  /** One annual rate for every policy. Null where no fee covers the cost. */
  guaranteeFee: Estimate | null;
  /** The risk-neutral cost of the claims with no guarantee fee. */
  costWithoutFee: Estimate;
  paths: number;
  /** The answer in a sentence or two. */
  message: string;
}

export type SensitivityFactor = 'index-level' | 'volatility' | 'drift' | 'discount-rate' | 'lapse' | 'mortality';

export interface ReserveFigures {
  meanLoss: number;
  reserves: { confidence: number; quantile: number; cte: number }[];
}

export interface SensitivityCase extends ReserveFigures {
  /** Such as "−10%" or "+1 point". */
  label: string;
}

/** From `sensitivities(request, job, cache?)`. Figures are levels: subtract `base` for the change. */
export interface Sensitivities {
  paths: number;
  base: ReserveFigures;
  /** The widest swing of the first CTE comes first. `down` and `up` say which way the assumption moves. */
  rows: { factor: SensitivityFactor; label: string; down: SensitivityCase; up: SensitivityCase }[];
  omitted: { factor: SensitivityFactor; label: string; reason: string }[];
}

/** From `reserveGrid(request, job, cache?, termsMonths?)`: the book with every policy given each term in turn. */
export interface ReserveGrid {
  paths: number;
  confidence: number[];
  rows: { termMonths: number; meanLoss: Estimate; reserves: Reserve[] }[];
  omitted: { termMonths: number; reason: string }[];
}

/** One figure over the draws. `low` and `high` are the 5th and 95th percentiles. */
export interface Spread {
  /** At the estimates, on the same paths as the draws. */
  central: number;
  /** The simulation's own standard error of `central`. */
  simulationError: number;
  mean: number;
  deviation: number;
  low: number;
  median: number;
  high: number;
}

/** From `parameterUncertainty(request, job, { draws?, paths? }?)`. */
export interface ParameterUncertainty {
  draws: number;
  /** The paths valued for each draw. */
  paths: number;
  /** False for a stated or risk-neutral drift, which has no sampling distribution. */
  driftDrawn: boolean;
  meanLoss: Spread;
  reserves: { confidence: number; quantile: Spread; cte: Spread }[];
  warnings: Warning[];
}
