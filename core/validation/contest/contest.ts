// The forecast contest: an out-of-sample comparison of variance forecasts, made on each day from earlier data alone.
import type { Sample } from '../../models/types.ts';
import { counted, whole } from '../../runtime/format.ts';
import type { Job } from '../../runtime/job.ts';
import { InputError } from '../../runtime/problems.ts';
import { combination, plainEntries, refittedModels, regressions, runRefitted } from './forecasters.ts';
import { bestMeasures, SOURCES } from './har.ts';
import { scoreHorizon } from './scores.ts';
import type { ContestModel, ContestResult, ContestRow, ContestSettings, DailyMeasures, Schedule } from './types.ts';

/** The fewest returns before the first origin: 250 for HAR's longest average, and 250 more to fit it on. */
const FEWEST_EARLIER_RETURNS = 500;
const FEWEST_ORIGINS = 20;

/** Without `from`, the first half of the history serves only to fit on. */
function scheduleOf({ dates }: Sample, { days, from, refitEvery }: ContestSettings): Schedule {
  const longest = Math.max(...days);
  const latest = dates.length - longest + 1 - FEWEST_ORIGINS;
  if (latest < FEWEST_EARLIER_RETURNS) {
    throw new InputError(
      `A record of forecasts ${counted(longest, 'day')} ahead needs ${whole(dates.length - latest + FEWEST_EARLIER_RETURNS)} ` +
        `returns, and the history has ${whole(dates.length)}. Use a longer history, or shorter horizons.`,
      { field: 'forecastContest.days' },
    );
  }
  const usual = Math.min(latest, Math.max(FEWEST_EARLIER_RETURNS + longest, Math.floor(dates.length / 2)));
  const firstOrigin = from ? dates.findIndex((date) => date >= from) : usual;
  if (firstOrigin < FEWEST_EARLIER_RETURNS || firstOrigin > latest) {
    throw new InputError(
      `Start the contest between ${dates[FEWEST_EARLIER_RETURNS]} and ${dates[latest]}. It needs ` +
        `${counted(FEWEST_EARLIER_RETURNS, 'earlier return')} to fit on, and room after it for ${counted(longest, 'day')} ahead.`,
      { field: 'forecastContest.from' },
    );
  }
  return { days, firstOrigin, refitEvery };
}

export interface ContestRequest extends ContestSettings {
  sample: Sample;
  models: ContestModel[];
  measures: DailyMeasures;
}

export async function runContest(request: ContestRequest, job: Job): Promise<ContestResult> {
  const { sample, models, measures } = request;
  const schedule = scheduleOf(sample, request);
  const list = [...refittedModels(models, schedule, job), ...regressions(sample, measures, schedule, job)];
  const refitted = await runRefitted(list, schedule, sample.returns.length, job);
  const entries = [...refitted.entries, ...plainEntries(sample, measures, schedule)];
  entries.push(combination(entries));
  const horizons = schedule.days.map((_, place) => scoreHorizon(entries, sample, schedule, place));
  const { sources } = bestMeasures(sample.returns, measures);
  const [range, realized, squaredReturn] = SOURCES.map((_, place) => sources.filter((each) => each === place).length);
  return {
    rows: horizons.flatMap(({ rows }) => rows),
    outlook: horizons.flatMap(({ outlook }) => outlook),
    series: horizons.map(({ series }) => series),
    firstDate: sample.dates[schedule.firstOrigin],
    lastDate: sample.dates.at(-1)!,
    measuredDays: { range, realized, squaredReturn },
    warnings: [refitted, ...horizons].flatMap(({ warnings }) => warnings),
  };
}

/** The record of these models alone. */
export async function forecastRecord(
  models: ContestModel[],
  settings: ContestSettings,
  job: Job,
): Promise<ContestRow[]> {
  const { sample } = models[0];
  const schedule = scheduleOf(sample, settings);
  const list = refittedModels(models, schedule, job);
  const { entries } = await runRefitted(list, schedule, sample.returns.length, job);
  return schedule.days.flatMap((_, place) => scoreHorizon(entries, sample, schedule, place).rows);
}
