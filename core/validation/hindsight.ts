// The hindsight test: the adverse level as it would have been set at each past quarter end, against what happened.
import { isDeepStrictEqual } from 'node:util';
import { monthNumber } from '../market/calendar.ts';
import type { DatedSeries } from '../market/types.ts';
import { pathsNeeded } from '../reserving/tail.ts';
import { counted, percent, term, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { type Job, runBlocks } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { isBlended, STARTING_BLEND } from '../simulation/drift-kinds.ts';
import type { Drift } from '../simulation/types.ts';
import { forecastAtOrigin, type OriginForecast } from './hindsight-origin.ts';
import { hindsightVerdict } from './hindsight-verdict.ts';
import { isFarTooOften } from './hindsight-breaches.ts';
import { historyMonthsOf, type Origin, originsOf } from './hindsight-windows.ts';
import { checkConfidence } from './tails.ts';
import type { HindsightRequest, HindsightResult, HindsightRow, HindsightSeries } from './types.ts';
import { horizonMonths, independentWindows } from './windows.ts';

const DEFAULT_PATHS = 5_000;

type Forecast = Origin & OriginForecast;

/**
 * The default drifts to compare. A moving window tests how the drifts cope with a short history, so it adds a blended
 * drift unless the study's own is blended.
 */
function usualDrifts({ settings, historyYears }: HindsightRequest): Drift[] {
  const addsBlend = historyYears !== undefined && !isBlended(settings.drift);
  return ['historical', 'fitted', ...(addsBlend ? [STARTING_BLEND] : [])];
}

function pathsAtEachOrigin({ confidence, paths }: HindsightRequest): number {
  checkConfidence(confidence);
  const highest = Math.max(...confidence);
  const needed = pathsNeeded(highest);
  if (needed <= (paths ?? LIMITS.paths)) return paths ?? Math.max(DEFAULT_PATHS, needed);
  throw new InputError(
    `At ${percent(highest)} confidence, the hindsight test needs at least ${whole(needed)} paths from each quarter ` +
      'end. Use more paths, or lower the confidence level.',
    { field: 'hindsight.paths' },
  );
}

function outcomesOf(
  tested: Origin[],
  { dates, values }: DatedSeries,
  months: number,
): Pick<HindsightSeries, 'originDates' | 'endDates' | 'originIndex' | 'actualFactors'> {
  return {
    originDates: tested.map(({ date }) => date),
    endDates: tested.map(({ endRows }) => dates[endRows.get(months)!]),
    originIndex: tested.map(({ row }) => values[row]),
    actualFactors: tested.map(({ row, endRows }) => values[endRows.get(months)!] / values[row]),
  };
}

function rowOf(series: HindsightSeries, months: number, skippedOrigins: number, historyYears?: number): HindsightRow {
  const { years, confidence, drift, originDates, actualFactors, adverseFactors } = series;
  const counts = {
    years,
    confidence,
    drift,
    origins: originDates.length,
    breaches: actualFactors.filter((actual, origin) => actual < adverseFactors[origin]).length,
    expectedBreaches: originDates.length * (1 - confidence),
    independentWindows: independentWindows(originDates.map(monthNumber), months),
    skippedOrigins,
  };
  return { ...counts, verdict: hindsightVerdict(counts, historyYears) };
}

function skipWarnings(forecasts: Forecast[]): Warning[] {
  const kinds = [
    ['fit', 'leaves out', 'where the model could not be fitted'],
    ['projection', 'leaves out the longer horizons from', 'where the model may not project so far'],
  ];
  return kinds.flatMap(([kind, verb, cause]) => {
    const skipped = forecasts.filter((forecast) => forecast.skipped?.kind === kind);
    const latest = skipped.at(-1);
    if (!latest) return [];
    const message =
      `The hindsight test ${verb} ${whole(skipped.length)} of ${counted(forecasts.length, 'quarter end')}, ${cause}. ` +
      `The latest is ${latest.date}. ${latest.skipped!.reason}`;
    return [{ code: `hindsight-${kind}-skipped`, message }];
  });
}

function recordWarnings(rows: HindsightRow[], { prices: { dates }, historyYears }: HindsightRequest): Warning[] {
  const warnings: Warning[] = [];
  const untested = rows.filter((row) => row.origins + row.skippedOrigins === 0).map(({ years }) => years);
  if (untested.length > 0) {
    const message =
      `The hindsight test needs over ${term(historyMonthsOf(historyYears))} of prices before a quarter end, and the horizon after it. ` +
      `The prices run from ${dates[0]} to ${dates.at(-1)}, so nothing is tested at ` +
      `${term(Math.round(12 * Math.min(...untested)))} or beyond. Widen the range of dates.`;
    warnings.push({ code: 'hindsight-history-short', message });
  }
  const [worst] = rows.filter(isFarTooOften).sort((a, b) => b.breaches / b.origins - a.breaches / a.origins);
  if (worst) {
    const message =
      `In hindsight, the index ended below this study's ${percent(worst.confidence)} adverse level after ` +
      `${term(Math.round(12 * worst.years))} from ${whole(worst.breaches)} of ${counted(worst.origins, 'quarter end')}. ` +
      'A reserve on these assumptions would have been too low. Review the drift first.';
    warnings.push({ code: 'hindsight-breaches', message });
  }
  return warnings;
}

export async function runHindsight(request: HindsightRequest, job: Job): Promise<HindsightResult> {
  const { prices, settings, years, confidence, historyYears } = request;
  const horizons = years.map((horizon) => horizonMonths(horizon, 'hindsight.years'));
  const paths = pathsAtEachOrigin(request);
  const others = (request.drifts ?? usualDrifts(request)).filter((drift) => !isDeepStrictEqual(drift, settings.drift));
  const drifts = [settings.drift, ...others];

  const origins = originsOf(prices, request.sampleOf(prices), horizons, historyYears);
  const forecasts: Forecast[] = [];
  await runBlocks(
    job,
    origins.length,
    (index) => forecastAtOrigin({ ...request, drifts, paths }, origins[index], { ...job, onProgress: undefined }),
    (forecast, index) => forecasts.push({ ...origins[index], ...forecast }),
  );

  const series: HindsightSeries[] = [];
  const all: HindsightRow[] = [];
  for (const [driftIndex, drift] of drifts.entries()) {
    for (const [horizon, months] of horizons.entries()) {
      const possible = forecasts.filter(({ endRows }) => endRows.has(months));
      const tested = possible.filter(({ adverse }) => adverse.has(months));
      const outcomes = outcomesOf(tested, prices, months);
      for (const [level, confidenceLevel] of confidence.entries()) {
        const adverseFactors = tested.map(({ adverse }) => adverse.get(months)![driftIndex][level]);
        const record = { years: years[horizon], confidence: confidenceLevel, drift, ...outcomes, adverseFactors };
        series.push(record);
        all.push(rowOf(record, months, possible.length - tested.length, historyYears));
      }
    }
  }
  const rows = all.slice(0, years.length * confidence.length);
  const warnings = [...skipWarnings(forecasts), ...recordWarnings(rows, request)];
  return { rows, otherDrifts: all.slice(rows.length), series, paths, warnings };
}
