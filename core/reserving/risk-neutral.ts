// The market-consistent cost of the guarantees, its time value, and the martingale test of the paths.
import { pow } from '../math/elementary.ts';
import type { Job } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import { meanPresentValues } from '../simulation/assets/means.ts';
import { type Payoff } from '../simulation/assets/payoffs.ts';
import { seriesCount } from '../simulation/assets/source.ts';
import { discountFactor } from '../simulation/discount.ts';
import { claimsOf, presentValuesOf } from './cash-flows.ts';
import type { Plan } from './plan.ts';
import type { Projection } from './projection.ts';
import { runStoppableBlocks } from './blocks.ts';
import { weightedMean } from './sampling/weighted-total.ts';
import { meanEstimate } from './tail.ts';
import { dateCount, finalDate, yearsAt } from './terms.ts';
import type { Estimate, RiskNeutralValue } from './types.ts';
import type { Deflator, tasks } from './worker.ts';

const MARTINGALE_STANDARD_ERRORS = 3;
/** For rounding, where the paths have no volatility. */
const MARTINGALE_SLACK = 1e-9;

function deflatorAt({ book, request: { basis } }: Plan, date: number): number {
  const years = yearsAt(book.horizon, date, basis);
  return discountFactor(basis.discountRate, years) * pow(1 + basis.dividendYield, years);
}

/** Each year end, and the longest term. */
export function testDates({ book: { horizon }, request }: Plan): number[] {
  const yearEnds = Array.from({ length: Math.floor(horizon.months / 12) }, (_, year) => 12 * year + 11);
  return [...new Set([...yearEnds, finalDate(horizon, request.basis)])];
}

export function agrees({ value, standardError }: Estimate, expected: number): boolean {
  return Math.abs(value - expected) <= MARTINGALE_STANDARD_ERRORS * standardError + MARTINGALE_SLACK;
}

function everyDeflator(plan: Plan): Deflator[] {
  return [...plan.source.summary.indices.keys()].flatMap((index) =>
    testDates(plan).map((date) => ({ index, date, factor: deflatorAt(plan, date) })),
  );
}

/**
 * The deflators for the projection to apply as it goes. None with random interest, where the test takes a separate run.
 */
export function martingaleDeflators(plan: Plan): Deflator[] {
  return plan.book.randomInterest ? [] : everyDeflator(plan);
}

/** Each index and asset, with its dividends, at each of the test's dates. */
export function martingalePayoffs(plan: Plan): Payoff[] {
  const { basis } = plan.request;
  return everyDeflator(plan).map(({ index, date }) => {
    const years = yearsAt(plan.book.horizon, date, basis);
    const scale = pow(1 + basis.dividendYield, years);
    return { series: index, date, scale, discountFactor: discountFactor(basis.discountRate, years) };
  });
}

/** `means` are those of `martingalePayoffs`. */
export function martingaleTest(plan: Plan, means: Estimate[]): RiskNeutralValue['martingale'] {
  const points = everyDeflator(plan).map(({ index, date }, i) => ({
    index: plan.source.summary.indices[index],
    years: yearsAt(plan.book.horizon, date, plan.request.basis),
    ...means[i],
    passed: agrees(means[i], 1),
  }));
  return { passed: points.every((point) => point.passed), points };
}

function deflatedMeans(sums: Float64Array, paths: number): Estimate[] {
  return Array.from({ length: sums.length / 2 }, (_, i) => {
    const excess = sums[2 * i] / paths;
    return {
      value: 1 + excess,
      standardError: Math.sqrt(Math.max(sums[2 * i + 1] / paths - excess ** 2, 0) / (paths - 1)),
    };
  });
}

function withoutIntrinsicValue(id: string): InputError {
  const message = `A formula for policy "${id}" has no finite value on the path without volatility, which gives the intrinsic value.`;
  return new InputError(`${message} Use IF to guard its divisions and logarithms.`, { field: 'products' });
}

/** The book's present value, and each policy's, on the one path along which every fund earns the discount rate. */
export async function intrinsicValues(plan: Plan, job: Job): Promise<{ total: number; byPolicy: Float64Array }> {
  const { book } = plan;
  const dates = dateCount(book.horizon);
  const { basis } = plan.request;
  const levels = Float64Array.from({ length: seriesCount(plan.source) * dates }, (_, row) =>
    row < book.indices * dates
      ? 1 / deflatorAt(plan, row % dates)
      : discountFactor(basis.discountRate, yearsAt(book.horizon, row % dates, basis)),
  );
  const supply = { stored: { horizon: book.horizon, paths: 1, levels } };
  const workers = job.pool.tasks<typeof tasks>('reserving');
  const values = { total: 0, byPolicy: new Float64Array(book.policyCount) };
  await runStoppableBlocks(
    job,
    1,
    (_, stop) => workers.projectBlock({ book, supply, stop, first: 0, count: 1, finalDate: 0, deflators: [] }),
    ({ losses, deficiency, fault, policyValues }) => {
      if (fault) throw withoutIntrinsicValue(plan.request.policies[fault.row].id);
      [values.total] = deficiency?.presentValues ?? losses;
      values.byPolicy.set(policyValues);
    },
  );
  return values;
}

export async function riskNeutralValue(plan: Plan, projection: Projection, job: Job): Promise<RiskNeutralValue> {
  const values = projection.deficiency?.presentValues ?? projection.losses;
  const cost = projection.sampled ? weightedMean(values, projection.sampled.sample, plan.paths) : meanEstimate(values);
  const presentValues = presentValuesOf(projection.flows, plan.paths);
  const intrinsicValue = (await intrinsicValues(plan, job)).total;
  const means = plan.book.randomInterest
    ? await meanPresentValues(plan.source, plan.paths, martingalePayoffs(plan), job)
    : deflatedMeans(projection.deflatedSums, plan.paths);
  return {
    cost,
    claims: claimsOf(presentValues),
    expenses: presentValues.expense,
    feeIncome: presentValues.income,
    intrinsicValue,
    timeValue: { value: cost.value - intrinsicValue, standardError: cost.standardError },
    martingale: martingaleTest(plan, means),
  };
}
