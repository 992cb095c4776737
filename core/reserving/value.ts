import { counted, percent, whole } from '../runtime/format.ts';
import { type Job, partOf } from '../runtime/job.ts';
import type { Warning } from '../runtime/problems.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import { bookWarnings } from './book-warnings.ts';
import type { PathCache } from './cache.ts';
import { cashFlowsByYear } from './cash-flows.ts';
import { adversePathsOf, startFan } from './fan.ts';
import { lossHistogram } from './histogram.ts';
import { placeValues } from './kernel.ts';
import { estimateOf, relativeErrorOf, untilPrecise } from './measure.ts';
import { isRiskNeutral, type Plan } from './plan.ts';
import { type Projection, projectBook } from './projection.ts';
import { martingaleDeflators, riskNeutralValue } from './risk-neutral.ts';
import { positionsOf, valueAtRank } from './selection.ts';
import { curveLevels, meanEstimate, pathsNeeded, rankTail, reserveCurve, reservesOf, tailCount } from './tail.ts';
import { monthsOf } from './terms.ts';
import type { BookTotals, BookValuation, EarlyEstimate, Estimate, RiskNeutralValue, Valuation } from './types.ts';

const FIRST_ESTIMATE_MS = 100;
const PROJECTION_SHARE = 0.98;

function totalsOf({ policies, basis }: Valuation): BookTotals {
  const amounts = { fund: 0, maturityBenefit: 0, deathBenefit: 0, withdrawal: 0, contribution: 0 };
  const names = Object.keys(amounts) as (keyof typeof amounts)[];
  let count = 0;
  let longestMonths = 0;
  for (const policy of policies) {
    for (const name of names) amounts[name] += policy.count * policy[name];
    count += policy.count;
    longestMonths = Math.max(longestMonths, monthsOf(policy, basis));
  }
  return { rows: policies.length, count, ...amounts, longestTermYears: longestMonths / 12 };
}

function shareOf(count: number, paths: number): Estimate {
  const value = count / paths;
  return { value, standardError: Math.sqrt((value * (1 - value)) / paths) };
}

function countAboveZero(losses: Float64Array): number {
  const { kernel, copy } = placeValues(losses);
  return kernel.countWithSign(copy, losses.length, 1);
}

/** Reports each time the paths have doubled, so that all the estimates together cost no more than the last. */
function earlyEstimator(
  request: Valuation,
  onEstimate: (estimate: EarlyEstimate) => void,
): (projection: Projection, paths: number) => void {
  const started = performance.now();
  let due = pathsNeeded(Math.max(...request.confidence));
  return (projection, paths) => {
    const isLast = paths === projection.losses.length;
    if (paths < due || isLast || performance.now() - started < FIRST_ESTIMATE_MS) return;
    due = 2 * paths;
    onEstimate(estimateOf(request, projection, paths));
  };
}

function runWarnings({ request, paths }: Plan, relativeError: number, riskNeutral: RiskNeutralValue | null): Warning[] {
  const warnings = bookWarnings(request);
  if (request.targetError !== undefined && relativeError > request.targetError) {
    const most = 'source' in request ? 'all that the file holds' : 'the most allowed';
    warnings.push({
      code: 'target-error-not-reached',
      message:
        `After ${counted(paths, 'path')}, ${most}, the sampling error of the CTE is ${percent(relativeError, 3)}. ` +
        `The target was ${percent(request.targetError)}.`,
    });
  }
  const failed = riskNeutral?.martingale.points.find((point) => !point.passed);
  if (failed) {
    warnings.push({
      code: 'martingale-test-failed',
      message:
        `The martingale test fails: after ${counted(failed.years, 'year')}, discounted ${failed.index} averages ` +
        `${percent(failed.value, 2)} of today's level over ${whole(paths)} paths, more than three standard errors ` +
        'from 100%. Do not rely on the risk-neutral cost until more paths or another seed pass the test.',
    });
  }
  return warnings;
}

/** Fee income has no ceiling, so under heavy tails one soaring path can decide the mean and its standard error. */
function unsteadyMeanWarning(losses: Float64Array, { value, standardError }: Estimate): Warning[] {
  const paths = losses.length;
  const farthest = value - valueAtRank(losses, 0);
  const shareOfVariance = (farthest / standardError) ** 2 / (paths * (paths - 1));
  if (!(shareOfVariance > 0.5 && farthest > 1e-9 * Math.abs(value))) return [];
  const message =
    'Fee income on a single soaring path makes up most of the spread of the losses, so the mean loss, its standard ' +
    'error and the expected cash flows cannot be relied on. The quantile and the CTE do not depend on that path.';
  return [{ code: 'mean-loss-unsteady', message }];
}

/** Projects a book on its paths, and takes the reserves from the sum of its losses path by path. */
export async function valueBook(
  request: Valuation,
  job: Job,
  cache?: PathCache,
  onEstimate?: (estimate: EarlyEstimate) => void,
): Promise<BookValuation> {
  let onPaths: ReturnType<typeof earlyEstimator> | undefined;
  const { plan, projection, fan } = await untilPrecise(
    request,
    partOf(job, 0, PROJECTION_SHARE),
    async (plan, part) => {
      onPaths ??= onEstimate && earlyEstimator(request, onEstimate);
      const fan = startFan(plan, cache);
      const deflators = isRiskNeutral(request) ? martingaleDeflators(plan) : [];
      return { fan, projection: await projectBook(plan, part, cache, { sample: fan.sample, deflators, onPaths }) };
    },
  );
  const quiet = { ...job, onProgress: undefined };
  const riskNeutral = isRiskNeutral(request) ? await riskNeutralValue(plan, projection, quiet) : null;
  // The workers draw the fan while this thread ranks the losses.
  const drawnFan = fan.finish(quiet);

  const { paths, source } = plan;
  const { confidence } = request;
  const { losses, capped } = projection;
  const levels = curveLevels(paths, confidence);
  const ranked = rankTail(losses, levels);
  const reserves = reservesOf(ranked, projection.finalLevels, confidence, request.indexLevel);
  const relativeError = relativeErrorOf(ranked, paths, confidence);
  const meanLoss = meanEstimate(losses);
  const worstPaths = positionsOf(losses, ranked.subarray(0, tailCount(paths, Math.min(...confidence)) + 1));
  const adversePaths = adversePathsOf(plan, losses, worstPaths);
  const valuation: BookValuation = {
    losses,
    worstPaths,
    workings: {
      policyPresentValues: projection.policyValues.map((total) => total / paths),
      cashFlows: cashFlowsByYear(projection.flows, paths),
      peakMonths: projection.deficiency?.peakMonths,
    },
    summary: {
      paths,
      meanLoss,
      reserves,
      claimProbability: shareOf(projection.claimingPaths, paths),
      lossProbability: shareOf(countAboveZero(losses), paths),
      curve: reserveCurve(ranked, paths, levels),
      histogram: lossHistogram(losses, ranked, Math.max(...reserves.map(({ cte }) => cte.value))),
      fan: { ...(await drawnFan), adversePaths },
      totals: totalsOf(request),
      pathSummary: source.summary,
      relativeError,
      riskNeutral,
      warnings: [
        ...source.summary.warnings,
        ...cappedWarning(capped, paths),
        ...unsteadyMeanWarning(losses, meanLoss),
        ...runWarnings(plan, relativeError, riskNeutral),
      ],
    },
  };
  job.onProgress?.(1);
  return valuation;
}
