// From a study to the request that the reserving functions take, and on to its reserve.
import {
  type BookExplanation,
  type BookValuation,
  type EarlyEstimate,
  type ModelledPaths,
  type Valuation,
} from '../../reserving/index.ts';
import { explainPlan } from '../../reserving/explain.ts';
import { type PlannedValuation, valueWithPlan } from '../../reserving/value.ts';
import { horizonOf } from '../../reserving/terms.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { PathSettings } from '../../simulation/types.ts';
import { historyWarning } from '../../validation/history-warning.ts';
import { basisOf, discountRateOf } from '../basis/load.ts';
import { basisWarnings } from '../basis/warnings.ts';
import { policiesOf } from '../book/load.ts';
import { importedPathWarnings, modelledPathWarnings } from './cautions.ts';
import { driftErrorWarnings } from './drift-error.ts';
import { jobOf, type Progress, type Run, stage } from '../engine.ts';
import { fitStudy, type FittedStudy, hasModel } from '../model/fitting.ts';
import { importedPaths } from './imported-paths.ts';
import { borrowedDriftWarnings, withFundMixes, withOwnDrifts } from './markets.ts';
import { driftOf } from '../schema/base.ts';
import { COVARIANCE_NAMES } from '../words/assumptions/data.ts';

const BYTES_PER_PATH = 16;

export interface ValuedStudy {
  /** Includes any shift of the shocks, so that a path's number reproduces the path that was valued. */
  request: Valuation;
  valuation: BookValuation;
  shares: BookExplanation;
  /** Warnings about the policies and the reserve. The fit's are not included. */
  warnings: Warning[];
}

export async function settingsOf(run: Run): Promise<PathSettings> {
  const { seed, driftShift, volatilityScale, start, shocks, dividendYield } = run.study.projection;
  const drift = driftOf(run.study);
  if (drift === 'risk-neutral' && driftShift !== 0) {
    throw new InputError(
      'With a drift adjustment the paths would not be risk-neutral, nor their cost market-consistent. ' +
        'Set the adjustment to 0, or choose another drift.',
      { field: 'projection.driftShift' },
    );
  }
  const discountRate = await discountRateOf(run);
  return { seed, drift, driftShift, volatilityScale, start, shocks, dividendYield, discountRate };
}

async function modelledPaths(run: Run, { indices, covariance }: FittedStudy): Promise<ModelledPaths> {
  if (covariance && !covariance.dependence) {
    throw new InputError(
      `${COVARIANCE_NAMES[covariance.summary.kind]} covariances cannot be projected: their correlations run to 1. ` +
        'Choose constant or dynamic conditional correlation, or diagonal VECH.',
      { field: 'indices.covariance' },
    );
  }
  const { study } = run;
  const dependence = covariance?.dependence ?? undefined;
  return {
    indices: withOwnDrifts(study, indices),
    settings: await settingsOf(run),
    dependence,
    interest: study.interest,
  };
}

/** `fitted` stands in for the study's own fit, where another model is to be tried on the same book. */
export async function valuationOf(run: Run, fitted?: FittedStudy): Promise<Valuation> {
  const { projection, confidence } = run.study;
  const { paths, targetError, sampling, file } = projection;
  const policies = withFundMixes(run.study, (await policiesOf(run)).policies);
  const basis = await basisOf(run);
  fitted ??= hasModel(run.study) ? await fitStudy(run) : undefined;
  const source = file ? await importedPaths(run, file, horizonOf(policies, basis)) : await modelledPaths(run, fitted!);
  const indexLevel = projection.indexLevel ?? fitted?.data?.lastClose ?? null;
  return {
    ...source,
    paths,
    targetError,
    sampling,
    policies,
    products: run.study.products,
    assets: run.study.assets,
    basis,
    confidence,
    indexLevel,
  };
}

function valueWithEstimates(run: Run, request: Valuation): Promise<PlannedValuation> {
  let estimate: EarlyEstimate | undefined;
  const onProgress = run.onProgress && ((progress: Progress): void => run.onProgress!({ ...progress, estimate }));
  const job = jobOf({ ...run, onProgress }, 'Simulating paths');
  // An estimate goes out with the next report of progress, which follows at once.
  const onEstimate = onProgress && !run.skipsEstimates ? (latest: EarlyEstimate) => (estimate = latest) : undefined;
  return valueWithPlan(request, job, run.engine.paths, onEstimate);
}

export function valueStudy(run: Run): Promise<ValuedStudy> {
  const work = async (): Promise<ValuedStudy> => {
    // The threads start while this one reads the book.
    run.engine.warmUp();
    const request = await valuationOf(run);
    const { valuation, plan } = await valueWithEstimates(run, request);
    const shares = await explainPlan(
      { ...plan, request },
      valuation,
      jobOf(run, 'Sharing out the reserve'),
      run.engine.paths,
    );
    const history = 'indices' in request ? (await fitStudy(run)).data : undefined;
    const shortHistory = history && historyWarning(history.years, valuation.summary.totals.longestTermYears);
    const warnings = [
      ...(await policiesOf(run)).warnings,
      ...(await basisWarnings(run, request.policies)),
      ...valuation.summary.warnings,
      ...('source' in request
        ? importedPathWarnings(run.study, valuation.summary.paths, request.source.availablePaths!)
        : [...modelledPathWarnings(run.study, request.indices[0].fit), ...borrowedDriftWarnings(run.study)]),
      ...(await driftErrorWarnings(request, valuation, { ...jobOf(run, ''), onProgress: undefined })),
      ...(shortHistory ? [shortHistory] : []),
    ];
    return { request: { ...request, shift: valuation.sample?.shift }, valuation, shares, warnings };
  };
  return stage(run, 'reserve', work, 2 ** 20 + BYTES_PER_PATH * run.study.projection.paths);
}
