// The market value of a book: its mean present value on separate risk-neutral paths, and its Greeks.
import { inWords, whole } from '../../runtime/format.ts';
import { type Job, partOf } from '../../runtime/job.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { cappedWarning } from '../../simulation/simulate.ts';
import type { FeeSolution } from '../analysis-types.ts';
import { PathCache } from '../cache.ts';
import { claimsOf, presentValuesOf } from '../cash-flows.ts';
import { productNameOf } from '../contracts.ts';
import { withIndexMoved } from '../equity.ts';
import { solveGuaranteeFee } from '../fee.ts';
import { type Plan, planOf } from '../plan.ts';
import { projectBook } from '../projection.ts';
import { intrinsicValues } from '../risk-neutral.ts';
import { meanEstimate } from '../tail.ts';
import type { Valuation } from '../types.ts';
import { marketRequest, withCurveMoved, withVolatilityMoved } from './basis.ts';
import { evidenceOf } from './evidence.ts';
import type { MarketSettings, MarketValue, ProductValue } from './types.ts';

const MOVES = { index: 0.01, curve: 0.0001, volatility: 0.01 };
/**
 * The parts of the progress bar: one each for the cost, the six runs for the Greeks and the price checks. The fee takes
 * the rest.
 */
const SHARES = 14;

function byProduct({ request, paths }: Plan, costSums: Float64Array, intrinsic: Float64Array): ProductValue[] {
  const groups = Map.groupBy(request.policies.keys(), (row) => productNameOf(request.policies[row]));
  return [...groups].map(([product, rows]) => {
    const totalOf = (values: Float64Array): number => rows.reduce((total, row) => total + values[row], 0);
    const [cost, intrinsicValue] = [totalOf(costSums) / paths, totalOf(intrinsic)];
    return { product, cost, intrinsicValue, timeValue: cost - intrinsicValue };
  });
}

function evidenceWarnings(
  { martingale, curve, quotes }: Pick<MarketValue, 'martingale' | 'curve' | 'quotes'>,
  paths: number,
): Warning[] {
  const failed = [
    ...new Set(martingale.points.filter(({ passed }) => !passed).map(({ index }) => index)),
    ...(curve.every(({ passed }) => passed) ? [] : ['the curve']),
    ...(quotes.every(({ passed }) => passed) ? [] : ['a quote']),
  ];
  if (failed.length === 0) return [];
  const message =
    `The market value's ${whole(paths)} paths misprice ${inWords(failed)} by more than three standard errors. ` +
    'Among so many tests that can happen by chance. Do not rely on the value until more paths or another seed pass.';
  return [{ code: 'market-value-test-failed', message }];
}

function basisWarnings(study: Valuation, request: Valuation): Warning[] {
  if ('source' in request || 'source' in study) return [];
  if (!request.implied) {
    const message =
      "No option price stands behind the market value: its volatility is that of the study's model. Give implied volatilities.";
    return [{ code: 'no-option-prices', message }];
  }
  if (study.indices.length === 1) return [];
  const others = inWords(study.indices.slice(1).map(({ name }) => name));
  const message = `The quotes are for ${study.indices[0].name} alone. The market value takes ${others} as lognormal, at the long-run volatility of the study's model.`;
  return [{ code: 'quotes-for-first-index', message }];
}

/** Turns an `InputError` into its message, so that one part that fails does not lose the rest of the result. */
async function orReason<Value>(work: () => Promise<Value>): Promise<Value | string> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export async function valueAtMarket(
  study: Valuation,
  market: MarketSettings,
  job: Job,
  cache: PathCache = new PathCache(),
  charging: FeeSolution['charging'] = 'on-top',
): Promise<MarketValue> {
  const request = marketRequest(study, market);
  let started = 0;
  const nextPart = (): Job => partOf(job, started / SHARES, ++started / SHARES);
  const plan = planOf(request);
  const { paths } = plan;
  const projection = await projectBook(plan, nextPart(), cache);
  const intrinsic = await intrinsicValues(plan, { ...job, onProgress: undefined });
  const evidence = await evidenceOf(plan, nextPart());

  /** A central difference, on common random numbers. Pass the cache only for a move that does not change the paths. */
  async function slope(moved: (change: number) => Valuation, size: number, kept?: PathCache): Promise<number> {
    const costAt = async (change: number): Promise<number> =>
      meanEstimate((await projectBook(planOf(moved(change)), nextPart(), kept)).losses).value;
    return ((await costAt(size)) - (await costAt(-size))) / 2;
  }
  const delta = await slope((change) => withIndexMoved(request, change), MOVES.index, cache);
  const modelled = 'source' in request ? undefined : request;
  const rho = modelled && (await slope((change) => withCurveMoved(request, change), MOVES.curve));
  const vega =
    modelled && (await orReason(() => slope((change) => withVolatilityMoved(modelled, change), MOVES.volatility)));
  const fee = await orReason(() => solveGuaranteeFee(request, partOf(job, started / SHARES, 1), cache, charging));

  const cost = meanEstimate(projection.losses);
  const presentValues = presentValuesOf(projection.flows, paths);
  const noVega = {
    code: 'no-vega',
    message: `The market value has no vega, as volatility cannot move by a point. ${vega}`,
  };
  job.onProgress?.(1);
  return {
    paths,
    volatilityFrom: modelled ? (modelled.implied ? 'quotes' : 'model') : 'file',
    cost,
    claims: claimsOf(presentValues),
    expenses: presentValues.expense,
    feeIncome: presentValues.income,
    intrinsicValue: intrinsic.total,
    timeValue: cost.value - intrinsic.total,
    delta,
    rho: rho ?? null,
    vega: typeof vega === 'number' ? vega : null,
    products: byProduct(plan, projection.policyValues, intrinsic.byPolicy),
    ...(typeof fee === 'string' ? { fairFee: null, whyNoFee: fee } : { fairFee: fee }),
    ...evidence,
    warnings: [
      ...basisWarnings(study, request),
      ...plan.source.summary.warnings,
      ...cappedWarning(projection.capped, paths),
      ...evidenceWarnings(evidence, paths),
      ...(typeof vega === 'string' ? [noVega] : []),
    ],
  };
}
