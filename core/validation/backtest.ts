// The rolling backtest: each day's VaR is forecast from the returns before it, and then set against what happened.
import { log } from '../math/elementary.ts';
import { mean } from '../math/sample.ts';
import { sliceSample } from '../models/sample.ts';
import type { Fit } from '../models/types.ts';
import { counted, whole } from '../runtime/format.ts';
import { type Job, partOf, runBlocks } from '../runtime/job.ts';
import type { Warning } from '../runtime/problems.ts';
import type { BacktestBlock, BlockForecasts } from './backtest-block.ts';
import { firstTestedDay, shortWindowWarnings, testedDates } from './backtest-span.ts';
import { backtestVerdict } from './backtest-verdict.ts';
import { coverageTests, shortfallTest } from './coverage.ts';
import type {
  BacktestMethod,
  BacktestModel,
  BacktestRequest,
  BacktestResult,
  BacktestRow,
  BacktestSeries,
  ModelRecord,
} from './types.ts';
import type { tasks } from './worker.ts';

const MOST_REFITS_IN_BLOCK = 100;
/** The returns that a block may fit, summed over its refits, so that it stays short enough to cancel. */
const RETURNS_IN_BLOCK = 80_000;
/** A day between refits costs about this share of a refit. */
const FILTERING_COST = 0.1;

/** One model's part in the test. Without `fitted`, only the historical method is run. */
interface Run extends BacktestModel {
  firstDay: number;
  methods: BacktestMethod[];
  fitted: boolean;
}

/** Lists have one entry for each method at each confidence level. */
interface Forecasts {
  variances: number[];
  valuesAtRisk: number[][];
  shortfalls: number[][];
  failedRefits: number;
  repeatedForecasts: number;
}

/**
 * The block length depends on the request alone, so the number of threads cannot change which refits are warm-started.
 */
function daysInBlock({ window, expanding, refitEvery }: BacktestRequest, days: number): number {
  const cost = (expanding ? window + days : window) * (1 + FILTERING_COST * (refitEvery - 1));
  return refitEvery * Math.max(1, Math.min(MOST_REFITS_IN_BLOCK, Math.floor(RETURNS_IN_BLOCK / cost)));
}

async function forecast(request: BacktestRequest, run: Run, days: number, job: Job): Promise<Forecasts> {
  const { window, expanding = false, refitEvery, confidence, zeroMean } = request;
  const { methods } = run;
  // A `nextVariance` given by the user is for the day after the sample, so it is dropped for days within the sample.
  const spec = run.fitted ? { ...run.spec, nextVariance: undefined } : null;
  const length = daysInBlock(request, days);
  const blockAt = (index: number): BacktestBlock => {
    const first = run.firstDay + index * length;
    const start = (expanding ? run.firstDay : first) - window;
    const sample = sliceSample(run.sample, start, Math.min(first + length, run.firstDay + days));
    return { sample, spec, firstDay: first - start, expanding, refitEvery, methods, confidence, zeroMean };
  };

  const worker = job.pool.tasks<typeof tasks>('validation');
  const blocks: (BlockForecasts | null)[] = [];
  await runBlocks(
    job,
    Math.ceil(days / length),
    (index) => worker.forecastBlock(index === 0 ? { ...blockAt(0), inherited: null } : blockAt(index)),
    (block) => blocks.push(block),
  );

  const lines = (): number[][] => Array.from({ length: methods.length * confidence.length }, () => []);
  const all: Forecasts = {
    variances: [],
    valuesAtRisk: lines(),
    shortfalls: lines(),
    failedRefits: 0,
    repeatedForecasts: 0,
  };
  let inherited: Fit | null = null;
  for (const [index, done] of blocks.entries()) {
    job.signal?.throwIfAborted();
    const block: BlockForecasts = done ?? (await worker.forecastBlock({ ...blockAt(index), inherited }))!;
    const blockDays = block.variances.length;
    block.variances.forEach((variance) => all.variances.push(variance));
    block.valuesAtRisk.forEach((value, place) => all.valuesAtRisk[Math.floor(place / blockDays)].push(value));
    block.shortfalls.forEach((value, place) => all.shortfalls[Math.floor(place / blockDays)].push(value));
    all.failedRefits += block.failedRefits;
    all.repeatedForecasts += block.repeatedForecasts;
    inherited = block.lastFit;
  }
  return all;
}

function assess(
  methods: BacktestMethod[],
  confidences: number[],
  returns: number[],
  forecasts: Forecasts,
): { row: BacktestRow; line: BacktestSeries['lines'][number] }[] {
  const cases = methods.flatMap((method) => confidences.map((confidence) => ({ method, confidence })));
  return cases.map(({ method, confidence }, index) => {
    const valueAtRisk = forecasts.valuesAtRisk[index];
    const exceptions = [...returns.keys()].filter((day) => returns[day] < valueAtRisk[day]);
    const tests = {
      ...coverageTests(exceptions, returns.length, confidence),
      ...shortfallTest(
        exceptions.map((day) => returns[day]),
        exceptions.map((day) => forecasts.shortfalls[index][day]),
        // The historical method forecasts no deviation, so its residuals are not scaled.
        exceptions.map((day) => (method === 'historical' ? 1 : Math.sqrt(forecasts.variances[day]))),
      ),
    };
    return {
      row: { method, confidence, ...tests, ...backtestVerdict(tests, confidence) },
      line: { method, confidence, valueAtRisk, exceptions },
    };
  });
}

function failureWarnings({ name, refits, failedRefits }: ModelRecord, repeatedForecasts: number): Warning[] {
  const warnings: Warning[] = [];
  if (failedRefits > 0) {
    const message =
      `In the backtest of ${name}, ${whole(failedRefits)} of ${counted(refits, 'refit')} failed, and the last ` +
      'parameters were kept. A longer window or a simpler model is easier to fit.';
    warnings.push({ code: 'backtest-refits-failed', message });
  }
  if (repeatedForecasts > 0) {
    const message =
      `In the backtest of ${name}, the variance exploded or vanished on ${counted(repeatedForecasts, 'day')}, and the ` +
      'last forecast was repeated. Refit more often, or use a longer window.';
    warnings.push({ code: 'backtest-forecasts-repeated', message });
  }
  return warnings;
}

function explanatoryWarnings({ name, sample }: BacktestModel): Warning[] {
  const message = `The backtest of ${name} holds each explanatory series at its average for the day that is forecast.`;
  return sample.explanatory?.length ? [{ code: 'backtest-explanatory', message }] : [];
}

export async function runBacktest(request: BacktestRequest, job: Job): Promise<BacktestResult> {
  const { sample, spec, name = "the study's model", models: others = [], methods, confidence, window } = request;
  const own = { name, spec, sample };
  const dates = testedDates(request, own);
  const days = dates.length;
  const returns = Array.from(sample.returns.subarray(-days));
  const modelMethods = methods.filter((method) => method !== 'historical');
  const fitted = modelMethods.length > 0 || others.length > 0;
  const runs = [own, ...others].map((model, index) => ({
    ...model,
    firstDay: firstTestedDay(model, dates, window),
    methods: index === 0 ? methods : modelMethods,
    fitted,
  }));

  const series: BacktestSeries = { dates, returns, lines: [], volatilities: [] };
  const models: ModelRecord[] = [];
  const warnings = shortWindowWarnings(request);
  let rows: BacktestRow[] = [];
  for (const [index, run] of runs.entries()) {
    const forecasts = await forecast(request, run, days, partOf(job, index / runs.length, (index + 1) / runs.length));
    const assessed = assess(run.methods, confidence, returns, forecasts);
    if (index === 0) {
      rows = assessed.map(({ row }) => row);
      series.lines = assessed.map(({ line }) => line);
    }
    if (!fitted) break;
    const { variances, failedRefits } = forecasts;
    models.push({
      name: run.name,
      refits: Math.ceil(days / request.refitEvery),
      failedRefits,
      qlike: mean(variances.map((variance, day) => log(variance) + returns[day] ** 2 / variance)),
      meanSquaredError: mean(variances.map((variance, day) => (returns[day] ** 2 - variance) ** 2)),
      rows: assessed.map(({ row }) => row).filter((row) => row.method !== 'historical'),
    });
    warnings.push(...failureWarnings(models[index], forecasts.repeatedForecasts), ...explanatoryWarnings(run));
    const annualVolatility = variances.map((variance) => Math.sqrt(variance * sample.tradingDaysPerYear) / 100);
    series.volatilities.push({ name: run.name, annualVolatility });
  }
  return { rows, firstDate: dates[0], lastDate: dates[days - 1], models, series, warnings };
}
