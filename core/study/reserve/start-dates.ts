// The reserve as it would be had the price file started later, under each drift. The model is refitted each time.
import { pow } from '../../math/elementary.ts';
import { measureBook } from '../../reserving/measure.ts';
import { checkTail, pathsNeeded } from '../../reserving/tail.ts';
import type { Reserve } from '../../reserving/types.ts';
import { partOf } from '../../runtime/job.ts';
import { InputError } from '../../runtime/problems.ts';
import { blendOf, historicalDrift } from '../../simulation/blend.ts';
import { isBlended, STARTING_BLEND } from '../../simulation/drift-kinds.ts';
import type { Drift } from '../../simulation/types.ts';
import { jobOf, type Run, varied } from '../engine.ts';
import { fitStudy } from '../model/fitting.ts';
import { loadPrices } from '../data/prices.ts';
import { driftOf } from '../schema/base.ts';
import { valuationOf } from './valuation.ts';

const USUAL_PATHS = 10_000;
const USUAL_STARTS = 8;
/** By default, the histories shorten geometrically from the whole to about this many years. */
const SHORTEST_YEARS = 2;

export interface StartDateRow {
  from: string;
  /** The history's mean log return a year, its standard error, and its weight in the blend. Null without a fit. */
  history: { logReturn: number; standardError: number; weight: number } | null;
  /** For each drift, one for each confidence level. Null where there is a `problem`. */
  reserves: Reserve[][] | null;
  problem: string | null;
}

export interface StartDates {
  /** Historical, blended, and then the study's own if it is another real-world one. */
  drifts: Drift[];
  paths: number;
  rows: StartDateRow[];
}

function usualStarts(dates: string[], years: number): string[] {
  const shortest = Math.min(SHORTEST_YEARS / years, 0.5);
  const startOf = (k: number): string =>
    dates[Math.round((dates.length - 1) * (1 - pow(shortest, k / (USUAL_STARTS - 1))))];
  return Array.from({ length: USUAL_STARTS }, (_, k) => startOf(k));
}

export async function reserveByStartDate(run: Run, settings: { from?: string[]; paths?: number }): Promise<StartDates> {
  const { study } = run;
  const { confidence, projection } = study;
  const own = driftOf(study);
  const blend = isBlended(own) ? own : STARTING_BLEND;
  const drifts = [...new Set<Drift>(['historical', blend, own === 'risk-neutral' ? blend : own])];
  if (settings.paths) checkTail(settings.paths, confidence, false, 'startDates.paths');
  const paths = settings.paths ?? Math.min(projection.paths, Math.max(USUAL_PATHS, ...confidence.map(pathsNeeded)));
  const [{ prices }] = await loadPrices(run);
  const starts = [...new Set(settings.from ?? usualStarts(prices.dates, (await fitStudy(run)).data!.years))].sort();

  const job = jobOf(run, 'Valuing from each start date');
  const rows: StartDateRow[] = [];
  for (const from of starts) {
    const row: StartDateRow = { from, history: null, reserves: null, problem: null };
    try {
      const shortened = varied(run, { data: { ...study.data!, from } });
      const { indices, data } = await fitStudy(shortened);
      row.from = data!.firstDate;
      row.history = { ...historicalDrift(indices[0])!, weight: blendOf(indices[0], blend).historyWeight };
      if (!indices.every(({ fit }) => fit.converged)) throw new InputError('The fit did not converge.');
      const reserves: Reserve[][] = [];
      for (const drift of drifts) {
        const request = await valuationOf(varied(shortened, { projection: { ...projection, drift } }));
        const done = (rows.length * drifts.length + reserves.length) / (starts.length * drifts.length);
        const part = partOf(job, done, done + 1 / (starts.length * drifts.length));
        reserves.push((await measureBook({ ...request, paths, targetError: undefined }, part)).reserves);
      }
      row.reserves = reserves;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      row.problem = error.message;
    }
    rows.push(row);
  }
  return { drifts, paths, rows };
}
