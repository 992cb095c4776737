// Sets one horizon's forecasts against what happened.
import { annualVolatility } from '../../market/measures.ts';
import { mean, quantileSorted, sortedCopy } from '../../math/sample.ts';
import type { Sample } from '../../models/types.ts';
import { counted, inWords, whole } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { isForecast } from './forecasters.ts';
import { dieboldMariano, qlike, windowMeans } from './losses.ts';
import type { ContestRow, ContestSeries, Entry, Outlook, Schedule } from './types.ts';

const MOST_CHART_POINTS = 500;
/** The share of past forecast errors that falls beyond each end of the outlook's interval. */
const SHARE_BEYOND = 0.05;

export interface HorizonScores {
  rows: ContestRow[];
  outlook: Outlook[];
  series: ContestSeries;
  warnings: Warning[];
}

/**
 * The origins, counted from the first, at which every kept forecaster has a forecast. One that covers no more than half
 * of the origins is dropped.
 */
function sharedOrigins(
  entries: Entry[],
  place: number,
  days: number,
  count: number,
): { kept: Entry[]; origins: number[]; warnings: Warning[] } {
  const all = Array.from({ length: count }, (_, origin) => origin);
  const covered = ({ forecasts }: Entry): number => all.filter((origin) => isForecast(forecasts[place][origin])).length;
  const kept = entries.filter((entry) => covered(entry) > count / 2);
  const origins = all.filter((origin) => kept.every(({ forecasts }) => isForecast(forecasts[place][origin])));
  if (kept.length === 0 || origins.length === 0) {
    throw new InputError('The forecasters share no day. Check the prices, or start the contest later.', {
      field: 'forecastContest.from',
    });
  }
  const names = (list: Entry[]): string => inWords(list.map(({ name }) => name));
  const at = `At ${counted(days, 'day')}`;
  const warnings: Warning[] = [];
  if (kept.length < entries.length) {
    const message =
      `${at}, the contest leaves out ${names(entries.filter((entry) => !kept.includes(entry)))}, for lack of a ` +
      'forecast on most days. A later first date gives each more history.';
    warnings.push({ code: 'contest-left-out', message });
  }
  if (origins.length < 0.95 * count) {
    const message =
      `${at}, the contest counts ${whole(origins.length)} of ${counted(count, 'day')}, as the others have no ` +
      `forecast from ${names(kept.filter((entry) => covered(entry) < count))}.`;
    warnings.push({ code: 'contest-days-lost', message });
  }
  return { kept, origins, warnings };
}

/** `place` is that of the horizon in the schedule. */
export function scoreHorizon(entries: Entry[], sample: Sample, schedule: Schedule, place: number): HorizonScores {
  const { firstOrigin } = schedule;
  const days = schedule.days[place];
  const squares = sample.returns.map((r) => r * r);
  const outcomes = windowMeans(squares, days).subarray(firstOrigin);
  const { kept, origins, warnings } = sharedOrigins(entries, place, days, outcomes.length);
  const annual = (variance: number): number => annualVolatility(variance, sample.tradingDaysPerYear);

  const scored = kept
    .map(({ forecaster, name, forecasts }) => {
      const own = forecasts[place];
      const losses = Float64Array.from(origins, (origin) => qlike(outcomes[origin], own[origin]));
      const volatility = isForecast(own.at(-1)!) ? annual(own.at(-1)!) : null;
      return { forecaster, name, own, losses, loss: mean(losses), volatility };
    })
    .sort((a, b) => a.loss - b.loss);
  const garch = scored.find(({ forecaster }) => forecaster === 'garch');
  const rows = scored.map(({ forecaster, name, losses, loss, volatility }, rank): ContestRow => {
    const against = (rival?: { losses: Float64Array }): number | null => {
      const differences = rival && losses.map((value, t) => value - rival.losses[t]);
      return differences ? dieboldMariano(differences, days) : null;
    };
    return {
      forecaster,
      name,
      days,
      origins: origins.length,
      qlike: loss,
      rank: rank + 1,
      againstGarch: garch ? loss / garch.loss - 1 : null,
      pValueAgainstBest: against(scored[0]),
      pValueAgainstGarch: against(garch),
      volatility,
    };
  });

  const outlook = scored
    .filter(({ volatility }) => volatility !== null)
    .slice(0, 1)
    .map(({ forecaster, name, own, volatility }): Outlook => {
      const errors = sortedCopy(origins.map((origin) => Math.sqrt(outcomes[origin] / own[origin])));
      const [low, high] = [SHARE_BEYOND, 1 - SHARE_BEYOND].map((share) => volatility! * quantileSorted(errors, share));
      const independentWindows = Math.floor((origins.length + days - 1) / days);
      return { forecaster, name, days, volatility: volatility!, low, high, independentWindows };
    });

  const spacing = Math.ceil(origins.length / MOST_CHART_POINTS);
  const charted = origins.filter((_, t) => t % spacing === 0);
  const points = (variances: Float64Array): number[] =>
    charted.map((origin) => Math.round(1e4 * annual(variances[origin])) / 1e4);
  const series = {
    days,
    dates: charted.map((origin) => sample.dates[firstOrigin + origin]),
    outcomes: points(outcomes),
    forecasts: Object.fromEntries(scored.map(({ forecaster, own }) => [forecaster, points(own)])),
  };
  return { rows, outlook, series, warnings };
}
