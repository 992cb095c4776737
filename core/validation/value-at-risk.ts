// VaR and expected shortfall from the end of the sample: exact for the next day, simulated for several.
import { log } from '../math/elementary.ts';
import { mean } from '../math/sample.ts';
import { stepsPerYear } from '../models/spec.ts';
import type { Fit } from '../models/types.ts';
import { checkTail } from '../reserving/tail.ts';
import { counted, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { type Job, partOf } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { resamplesRegressor } from '../simulation/recursion.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import { simulateLevels } from '../simulation/levels.ts';
import { DEFAULT_PATH_SETTINGS, preparePaths } from '../simulation/source.ts';
import type { PathSettings } from '../simulation/types.ts';
import { nextDayTails } from './next-day.ts';
import { checkConfidence, shortSampleWarnings, simulatedTails } from './tails.ts';
import type { ValueAtRiskRequest, ValueAtRiskResult, ValueAtRiskRow } from './types.ts';

type Method = ValueAtRiskRow['method'];

const DEFAULT_PATHS = 100_000;
/** Beyond about a month, the drift is no longer small beside the deviation. */
const DRIFT_MATTERS_FROM_DAYS = 22;

const SIMPLE_RETURNS: Warning = {
  code: 'var-simple-returns',
  message: 'With simple returns, VaR is given for the next day only. Choose log returns for longer horizons.',
};
const RESAMPLED_REGRESSOR: Warning = {
  code: 'var-resampled-regressor',
  message: 'Beyond one day, a model with realized or implied variance resamples past days, so both VaR methods agree.',
};
const FITTED_DRIFT: Warning = {
  code: 'var-fitted-drift',
  message:
    "The VaR uses the model's own mean, which is well above what the index made, so it understates the risk over " +
    'long horizons. Compare it with a zero-mean VaR.',
};

function check(fit: Fit, { days, confidence }: ValueAtRiskRequest): void {
  if (stepsPerYear(fit) !== fit.tradingDaysPerYear) {
    throw new InputError('VaR is measured in days, and this model is monthly. Choose a daily model.', {
      field: 'model.variance',
    });
  }
  if (days.length === 0 || days.some((count) => !Number.isInteger(count) || count < 1 || count > LIMITS.termDays)) {
    throw new InputError(`Give VaR horizons as whole numbers of trading days, from 1 to ${whole(LIMITS.termDays)}.`, {
      field: 'valueAtRisk.days',
    });
  }
  checkConfidence(confidence);
}

function nextDayRows(fit: Fit, method: Method, { confidence, zeroMean = false }: ValueAtRiskRequest): ValueAtRiskRow[] {
  return nextDayTails(fit, method, confidence, zeroMean).map(({ quantile, shortfall }, level) => ({
    days: 1,
    confidence: confidence[level],
    method,
    valueAtRisk: quantile,
    expectedShortfall: shortfall,
    interval: null,
    shortfallStandardError: null,
  }));
}

/** `request.days` must be rising, and all above 1. */
async function simulate(
  fit: Fit,
  method: Method,
  request: ValueAtRiskRequest & { paths: number },
  job: Job,
): Promise<{ rows: ValueAtRiskRow[]; capped: number; highDrift: boolean }> {
  const { days, confidence, paths, seed = DEFAULT_PATH_SETTINGS.seed } = request;
  const givenWithoutMean = !fit.sample && fit.spec.variance === 'lognormal' && fit.nextMean === 0;
  const settings: PathSettings = {
    ...DEFAULT_PATH_SETTINGS,
    seed,
    drift: request.zeroMean || givenWithoutMean ? { annualReturn: 0 } : 'fitted',
    shocks: method === 'filtered' ? 'resampled' : 'parametric',
  };
  const index = { name: 'Index', fit, historicalMean: fit.sample && mean(fit.sample.returns) };
  const source = preparePaths([index], settings, { months: 0, days });
  const { levels, capped } = await simulateLevels(source, paths, [...days.keys()], job);
  const rows = levels.flatMap((factors, horizon) => {
    const returns = factors.map((factor) => 100 * log(factor));
    return simulatedTails(returns, confidence).map(({ quantile, shortfall }, level) => ({
      days: days[horizon],
      confidence: confidence[level],
      method,
      valueAtRisk: quantile.value,
      expectedShortfall: shortfall.value,
      interval: { low: quantile.low, high: quantile.high },
      shortfallStandardError: shortfall.standardError,
    }));
  });
  return { rows, capped, highDrift: source.summary.warnings.some(({ code }) => code === 'fitted-drift') };
}

/** Rows go by horizon, then by method, then by confidence level. */
export async function valueAtRisk(fit: Fit, request: ValueAtRiskRequest, job: Job): Promise<ValueAtRiskResult> {
  check(fit, request);
  const methods: Method[] = fit.sample ? ['parametric', 'filtered'] : ['parametric'];
  const days = [...new Set(request.days)].filter((count) => count > 1).sort((a, b) => a - b);
  const onlyNextDay = request.returns === 'simple' && days.length > 0;
  const rows =
    request.days.includes(1) || onlyNextDay ? methods.flatMap((method) => nextDayRows(fit, method, request)) : [];
  const what = `A history of ${counted(fit.observations, 'return')}`;
  const warnings = fit.sample
    ? shortSampleWarnings('var-history-short', what, fit.observations, request.confidence)
    : [];
  if (onlyNextDay) return { rows, paths: 0, warnings: [...warnings, SIMPLE_RETURNS] };
  if (days.length === 0) return { rows, paths: 0, warnings };

  const { paths = DEFAULT_PATHS } = request;
  checkTail(paths, request.confidence, false);
  const runs = [];
  for (const [index, method] of methods.entries()) {
    const part = partOf(job, index / methods.length, (index + 1) / methods.length);
    runs.push(await simulate(fit, method, { ...request, days, paths }, part));
  }
  rows.push(...runs.flatMap((run) => run.rows).sort((a, b) => a.days - b.days));
  warnings.push(...cappedWarning(Math.max(...runs.map((run) => run.capped)), paths));
  if (resamplesRegressor(fit)) warnings.push(RESAMPLED_REGRESSOR);
  if (runs[0].highDrift && days.at(-1)! >= DRIFT_MATTERS_FROM_DAYS) warnings.push(FITTED_DRIFT);
  return { rows, paths, warnings };
}
