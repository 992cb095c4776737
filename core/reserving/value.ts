import { counted, percent, whole } from '../runtime/format.ts';
import type { Job } from '../runtime/job.ts';
import type { Warning } from '../runtime/problems.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import { bookWarnings } from './book-warnings.ts';
import type { PathCache } from './cache.ts';
import { cashFlowsByYear } from './cash-flows.ts';
import { plainLosses, relativeErrorOf } from './sampling/distribution.ts';
import { adversePathsOf, type FanUnderWay, startFan } from './fan.ts';
import { placeValues } from './kernel.ts';
import { estimateOf, sampleBook } from './measure.ts';
import { isRiskNeutral, type Plan, planOf } from './plan.ts';
import { type Projection, projectBook } from './projection.ts';
import { martingaleDeflators, riskNeutralValue } from './risk-neutral.ts';
import { weightedMean } from './sampling/weighted-total.ts';
import { leastOf } from './selection.ts';
import { curveLevels, pathsNeeded } from './tail.ts';
import { monthsOf } from './terms.ts';
import type {
  BookTotals,
  BookValuation,
  EarlyEstimate,
  Estimate,
  PathSample,
  RiskNeutralValue,
  SamplingMethod,
  Valuation,
} from './types.ts';
import { WorkMeter } from './sampling/work.ts';

const FIRST_ESTIMATE_MS = 100;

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

/** The shares of the paths on which a guarantee pays, and on which there is a loss. */
function probabilitiesOf({ losses, claimingPaths, sampled }: Projection, paths: number): [Estimate, Estimate] {
  if (sampled) {
    const shareAboveZero = (values: Float64Array): Estimate => {
      const { value, standardError } = weightedMean(values, sampled.sample, paths, { of: 'count', over: 0 });
      return { value: Math.min(value, 1), standardError };
    };
    return [shareAboveZero(sampled.claims), shareAboveZero(losses)];
  }
  const { kernel, copy } = placeValues(losses);
  return [shareOf(claimingPaths, paths), shareOf(kernel.countWithSign(copy, paths, 1), paths)];
}

/**
 * Reports an estimate each time the paths have doubled, so that all the estimates together cost no more than twice the
 * last.
 */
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
    const losses = plainLosses(projection.losses.subarray(0, paths), request.confidence);
    onEstimate(estimateOf(request, losses, { finalLevels: projection.finalLevels.subarray(0, paths) }));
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

/**
 * Fee income is unbounded, so under heavy tails one path with extreme growth can dominate the mean and its standard
 * error.
 */
function unsteadyMeanWarning(losses: Float64Array, paths: number, { value, standardError }: Estimate): Warning[] {
  const farthest = value - leastOf(losses);
  const shareOfVariance = (farthest / standardError) ** 2 / (paths * (paths - 1));
  if (!(shareOfVariance > 0.5 && farthest > 1e-9 * Math.abs(value))) return [];
  const message =
    'Fee income on one path of extreme growth makes up most of the spread of the losses, so the mean loss, its standard ' +
    'error and the expected cash flows cannot be relied on. The quantile and the CTE do not depend on that path.';
  return [{ code: 'mean-loss-unsteady', message }];
}

const methodOf = (sample?: PathSample): SamplingMethod => (!sample ? 'plain' : sample.shift ? 'shifted' : 'proxy');

/** For a request that brings its own shift, and so has no pilot run to draw the fan from. */
async function fanOfUnshifted({ request, paths }: Plan, job: Job, cache?: PathCache): Promise<FanUnderWay> {
  const plan = planOf({ ...request, shift: undefined, targetError: undefined });
  const fan = startFan({ ...plan, paths }, cache);
  await projectBook({ ...plan, paths: fan.sample.paths }, job, cache, { sample: fan.sample });
  return fan;
}

export interface PlannedValuation {
  valuation: BookValuation;
  /** The packed book and the paths that were valued, for work that goes on from them. */
  plan: Plan;
}

/** Projects a book on its paths, and takes the reserves from the sum of its losses path by path. */
export async function valueBook(...inputs: Parameters<typeof valueWithPlan>): Promise<BookValuation> {
  return (await valueWithPlan(...inputs)).valuation;
}

export async function valueWithPlan(
  request: Valuation,
  job: Job,
  cache?: PathCache,
  onEstimate?: (estimate: EarlyEstimate) => void,
): Promise<PlannedValuation> {
  const { confidence } = request;
  const onPaths = onEstimate && earlyEstimator(request, onEstimate);
  let fan: FanUnderWay | undefined;
  const { plan, projection, losses } = await sampleBook(request, {
    meter: new WorkMeter(job),
    cache,
    levelsFor: (paths) => curveLevels(paths, confidence),
    extrasFor: (plan, isProxy) => ({
      sample: (fan = startFan(plan, cache, fan)).sample,
      deflators: isRiskNeutral(request) ? martingaleDeflators(plan) : [],
      onPaths: isProxy ? undefined : onPaths,
    }),
    onRound: (round) => onEstimate?.(estimateOf(request, round.losses, round.projection)),
  });
  const quiet = { ...job, onProgress: undefined };
  const riskNeutral = isRiskNeutral(request) ? await riskNeutralValue(plan, projection, quiet) : null;
  // The workers compute the fan while this thread computes the tail measures.
  const drawnFan = (fan ?? (await fanOfUnshifted(plan, quiet, cache))).finish(quiet);

  const { paths, source } = plan;
  const { meanLoss, reserves } = estimateOf(request, losses, projection);
  const relativeError = relativeErrorOf(losses, confidence);
  const [claimProbability, lossProbability] = probabilitiesOf(projection, paths);
  const valued = {
    losses: projection.losses,
    sample: projection.sampled?.sample,
    worstPaths: losses.worstPaths(Math.min(...confidence)),
  };
  const adversePaths = adversePathsOf(plan, valued);
  const valuation: BookValuation = {
    ...valued,
    workings: {
      policyPresentValues: projection.policyValues.map((total) => total / paths),
      cashFlows: cashFlowsByYear(projection.flows, paths),
      peakMonths: projection.deficiency?.peakMonths,
    },
    summary: {
      paths,
      sampling: { method: methodOf(valued.sample), valuedPaths: valued.losses.length },
      meanLoss,
      reserves,
      claimProbability,
      lossProbability,
      curve: losses.curve(curveLevels(paths, confidence)),
      histogram: losses.histogram(Math.max(...reserves.map(({ cte }) => cte.value))),
      fan: { ...(await drawnFan), adversePaths },
      totals: totalsOf(request),
      pathSummary: source.summary,
      relativeError,
      riskNeutral,
      warnings: [
        ...source.summary.warnings,
        ...cappedWarning(projection.capped, paths),
        ...unsteadyMeanWarning(valued.losses, paths, meanLoss),
        ...runWarnings(plan, relativeError, riskNeutral),
      ],
    },
  };
  job.onProgress?.(1);
  return { valuation, plan };
}
