// The market-consistent cost of the guarantees, its time value, and the martingale test of the paths.
import { pow } from '../math/elementary.ts';
import type { Job } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import { discountFactor } from '../simulation/discount.ts';
import { claimsOf, presentValuesOf } from './cash-flows.ts';
import type { Plan } from './plan.ts';
import type { Projection } from './projection.ts';
import { runStoppableBlocks } from './blocks.ts';
import { meanEstimate } from './tail.ts';
import { dateCount, finalDate, yearsAt } from './terms.ts';
import type { MartingalePoint, RiskNeutralValue } from './types.ts';
import type { Deflator, tasks } from './worker.ts';

const MARTINGALE_STANDARD_ERRORS = 3;
/** For rounding, where the paths have no volatility. */
const MARTINGALE_SLACK = 1e-9;

function deflatorAt({ book, request: { basis } }: Plan, date: number): number {
  const years = yearsAt(book.horizon, date, basis);
  return discountFactor(basis.discountRate, years) * pow(1 + basis.dividendYield, years);
}

/** Each index at each year end, and at the longest term. */
export function martingaleDeflators(plan: Plan): Deflator[] {
  const { horizon, indices } = plan.book;
  const yearEnds = Array.from({ length: Math.floor(horizon.months / 12) }, (_, year) => 12 * year + 11);
  const dates = [...new Set([...yearEnds, finalDate(horizon, plan.request.basis)])];
  return [...Array(indices).keys()].flatMap((index) =>
    dates.map((date) => ({ index, date, factor: deflatorAt(plan, date) })),
  );
}

function martingalePoints(plan: Plan, sums: Float64Array): MartingalePoint[] {
  const { paths } = plan;
  return martingaleDeflators(plan).map(({ index, date }, i) => {
    const excess = sums[2 * i] / paths;
    const standardError = Math.sqrt(Math.max(sums[2 * i + 1] / paths - excess ** 2, 0) / (paths - 1));
    return {
      index: plan.source.summary.indices[index],
      years: yearsAt(plan.book.horizon, date, plan.request.basis),
      value: 1 + excess,
      standardError,
      passed: Math.abs(excess) <= MARTINGALE_STANDARD_ERRORS * standardError + MARTINGALE_SLACK,
    };
  });
}

function withoutIntrinsicValue(id: string): InputError {
  const message = `A formula for policy "${id}" has no finite value on the path without volatility, which gives the intrinsic value.`;
  return new InputError(`${message} Use IF to guard its divisions and logarithms.`, { field: 'products' });
}

/** The book's present value on the one path along which every fund earns the discount rate. */
async function intrinsicValueOf(plan: Plan, job: Job): Promise<number> {
  const { book } = plan;
  const dates = dateCount(book.horizon);
  const levels = Float64Array.from({ length: book.indices * dates }, (_, row) => 1 / deflatorAt(plan, row % dates));
  const supply = { stored: { horizon: book.horizon, paths: 1, levels } };
  const workers = job.pool.tasks<typeof tasks>('reserving');
  let value = 0;
  await runStoppableBlocks(
    job,
    1,
    (_, stop) => workers.projectBlock({ book, supply, stop, first: 0, count: 1, finalDate: 0, deflators: [] }),
    ({ losses, deficiency, fault }) => {
      if (fault) throw withoutIntrinsicValue(plan.request.policies[fault.row].id);
      [value] = deficiency?.presentValues ?? losses;
    },
  );
  return value;
}

export async function riskNeutralValue(plan: Plan, projection: Projection, job: Job): Promise<RiskNeutralValue> {
  const cost = meanEstimate(projection.deficiency?.presentValues ?? projection.losses);
  const presentValues = presentValuesOf(projection.flows, plan.paths);
  const intrinsicValue = await intrinsicValueOf(plan, job);
  const points = martingalePoints(plan, projection.deflatedSums);
  return {
    cost,
    claims: claimsOf(presentValues),
    expenses: presentValues.expense,
    feeIncome: presentValues.income,
    intrinsicValue,
    timeValue: { value: cost.value - intrinsicValue, standardError: cost.standardError },
    martingale: { passed: points.every((point) => point.passed), points },
  };
}
