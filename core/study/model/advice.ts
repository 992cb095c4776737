// Model advice: runs the fit, the forecast contest, the backtest and the hindsight test on a few models, all on the
// same returns.
import { isDeepStrictEqual } from 'node:util';
import type { DatedSeries } from '../../market/types.ts';
import type { Sample } from '../../models/types.ts';
import { type Job, partOf } from '../../runtime/job.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { runBacktest } from '../../validation/backtest.ts';
import { forecastRecord } from '../../validation/contest/contest.ts';
import { runHindsight } from '../../validation/hindsight.ts';
import { isFarTooOften } from '../../validation/hindsight-breaches.ts';
import { jobOf, type Run } from '../engine.ts';
import { longRunGapOf } from './long-run.ts';
import { loadPrices } from '../data/prices.ts';
import { samplerOf, specOf } from './samples.ts';
import type { StudyModel } from '../schema/base.ts';
import { modelSchema } from '../schema/model.ts';
import { settingsOf } from '../reserve/valuation.ts';
import { type Advice, ADVICE_TESTS, type Evidence, recommend } from '../words/advice.ts';
import { modelName, STARTING_MODEL } from '../words/model.ts';
import type { tasks } from '../worker.ts';
import { failedQuestions } from '../words/validation.ts';

const SHORTLIST = [
  { variance: 'garch' },
  { variance: 'garch', distribution: 'skew-t', longRunVolatility: 'sample' },
  STARTING_MODEL,
  { variance: 'component', distribution: 'skew-t', longRunVolatility: 'sample' },
  { variance: 'egarch', distribution: 'skew-t' },
];
/** The forecast contest's share of the progress bar. */
const SHARE_IN_FORECASTS = 0.2;

interface Candidate {
  evidence: Evidence;
  sample: Sample;
  sampleOf(prices: DatedSeries): Sample;
}

/** If the history does not allow a test, its figures are left out and a warning says why. */
async function attempt(what: string, warnings: Warning[], work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push({ code: 'advice-test-missing', message: `The advice lacks ${what}. ${error.message}` });
  }
}

function dailyModels({ study }: Run, others: StudyModel[] | undefined, warnings: Warning[]): StudyModel[] {
  const all = [study.model, ...(others ?? SHORTLIST.map((model) => modelSchema.parse(model)))];
  const isNew = (model: StudyModel, place: number): boolean =>
    all.slice(0, place).every((earlier) => !isDeepStrictEqual(earlier, model));
  const daily = all.filter(isNew).filter(({ variance }) => variance !== 'rsln');
  if (daily.length === 0) throw new InputError('Give a daily model to compare.', { field: 'advice.models' });
  if (all.some(({ variance }) => variance === 'rsln')) {
    const message = 'The advice compares daily models only, so it leaves out the two-regime model.';
    warnings.push({ code: 'advice-monthly-model', message });
  }
  return daily;
}

/** A regressor shortens a model's sample, so all models are fitted on the prices that every one can use. */
async function fittedCandidates(
  run: Run,
  models: StudyModel[],
  warnings: Warning[],
): Promise<{ candidates: Candidate[]; prices: DatedSeries }> {
  const [index] = await loadPrices(run);
  const samplers = await Promise.all(models.map((model) => samplerOf(run, model, index)));
  const prices = samplers.reduce((shared, sampler) => sampler(shared).prices, index.prices);
  const candidates: Candidate[] = [];
  for (const [place, model] of models.entries()) {
    const sampleOf = (stretch: DatedSeries): Sample => samplers[place](stretch).sample;
    const [name, sample] = [modelName(model), sampleOf(prices)];
    await attempt(name, warnings, async () => {
      const fit = await run.engine.pool.tasks<typeof tasks>('study').fit({ sample, spec: specOf(model) });
      if (!fit.converged) throw new InputError('Its fit did not converge.');
      const measured = {
        bic: fit.bic!,
        observations: fit.observations,
        volatility: longRunGapOf(fit),
        forecast: null,
        backtest: null,
        hindsight: null,
      };
      const evidence = { name, model, isStudyModel: model === run.study.model, ...measured };
      candidates.push({ evidence, sample, sampleOf });
    });
  }
  if (candidates.length === 0) throw new InputError(warnings.at(-1)!.message, { field: 'data' });
  return { candidates, prices };
}

async function addForecasts(candidates: Candidate[], job: Job): Promise<void> {
  const models = candidates.map(({ evidence: { name, model }, sample }, place) => ({
    forecaster: String(place),
    name,
    spec: specOf(model),
    sample,
  }));
  for (const { forecaster, qlike, pValueAgainstBest } of await forecastRecord(models, ADVICE_TESTS.forecast, job)) {
    candidates[Number(forecaster)].evidence.forecast = { qlike, pValueAgainstBest };
  }
}

async function addBacktest({ evidence, sample }: Candidate, job: Job): Promise<void> {
  const { confidence, mostDays, ...settings } = ADVICE_TESTS.backtest;
  const days = Math.min(mostDays, sample.returns.length - settings.window);
  const request = {
    ...settings,
    days,
    sample,
    spec: specOf(evidence.model),
    confidence: [confidence],
    zeroMean: false,
  };
  const [row] = (await runBacktest({ ...request, methods: ['parametric'] }, job)).rows;
  evidence.backtest = {
    days,
    exceptions: row.exceptions,
    expected: row.expectedExceptions,
    failedOn: failedQuestions(row),
  };
}

async function addHindsight(run: Run, { evidence, sampleOf }: Candidate, prices: DatedSeries, job: Job): Promise<void> {
  if (run.study.data?.returns === 'simple') throw new InputError('It needs log returns.');
  const { confidence, years, paths } = ADVICE_TESTS.hindsight;
  const request = {
    prices,
    sampleOf,
    spec: specOf(evidence.model),
    settings: await settingsOf(run),
    drifts: [],
    paths,
  };
  const [row] = (await runHindsight({ ...request, years: [years], confidence: [confidence] }, job)).rows;
  if (row.origins === 0) throw new InputError(row.verdict);
  const { origins, breaches, expectedBreaches: expected } = row;
  evidence.hindsight = { origins, breaches, expected, isFarTooOften: isFarTooOften(row) };
}

export async function adviceOf(run: Run, others?: StudyModel[]): Promise<Advice> {
  const job = jobOf(run, 'Testing each model');
  const warnings: Warning[] = [];
  const { candidates, prices } = await fittedCandidates(run, dailyModels(run, others, warnings), warnings);
  await attempt('a forecast record', warnings, () => addForecasts(candidates, partOf(job, 0, SHARE_IN_FORECASTS)));
  const rest = partOf(job, SHARE_IN_FORECASTS, 1);
  const part = (step: number): Job => partOf(rest, step / candidates.length, (step + 0.5) / candidates.length);
  for (const [place, candidate] of candidates.entries()) {
    await attempt('a backtest', warnings, () => addBacktest(candidate, part(place)));
    await attempt('a hindsight test', warnings, () => addHindsight(run, candidate, prices, part(place + 0.5)));
  }
  return {
    ...recommend(candidates.map(({ evidence }) => evidence)),
    firstDate: prices.dates[0],
    lastDate: prices.dates.at(-1)!,
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
  };
}
