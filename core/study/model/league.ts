// The league table: many models on one sample, ranked by information criteria, each with the reserve that it gives.
import { between } from '../../market/series.ts';
import { mean } from '../../math/sample.ts';
import type { BuiltSample } from '../../models/sample.ts';
import type { Fit } from '../../models/types.ts';
import { VARIANCE_KINDS, varianceModelOf } from '../../models/variance/list.ts';
import { measureBook } from '../../reserving/measure.ts';
import { checkTail, pathsNeeded } from '../../reserving/tail.ts';
import { counted } from '../../runtime/format.ts';
import { type Job, partOf, runBlocks } from '../../runtime/job.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { jobOf, type Run, varied } from '../engine.ts';
import { indexModelOf, summariseFit } from './fitting.ts';
import { longRunGapOf } from './long-run.ts';
import { type IndexPrices, loadPrices, summariseData } from '../data/prices.ts';
import type { League, LeagueRow } from './league-types.ts';
import { samplerOf, specOf } from './samples.ts';
import type { StudyModel } from '../schema/base.ts';
import { modelSchema } from '../schema/model.ts';
import { valuationOf } from '../reserve/valuation.ts';
import { modelName } from '../words/model.ts';
import type { tasks } from '../worker.ts';

/** Enough paths to compare models, because all use the same random numbers. */
const USUAL_PATHS = 5_000;
const SHARE_OF_WORK_IN_FITS = 0.4;

interface LeagueSettings {
  models?: StudyModel[];
  largestOrder: number;
  allModels?: boolean;
  paths?: number;
}

interface Entrant {
  model: StudyModel;
  built?: BuiltSample;
  fit?: Fit;
  reserves?: LeagueRow['reserves'];
  pathWarnings?: Warning[];
  problem?: string;
}

function usualCandidates(
  model: StudyModel,
  { largestOrder, allModels }: LeagueSettings,
  index: IndexPrices,
): StudyModel[] {
  const listed = (isDynamic: boolean): Partial<StudyModel>[] =>
    VARIANCE_KINDS.flatMap((variance) => {
      const each = varianceModelOf({ variance });
      const shocks = [...(each.league.usual ?? []), ...((allModels && each.league.further) || [])];
      return each.isDynamic === isDynamic ? shocks.map((distribution) => ({ variance, distribution })) : [];
    });
  const orders = Array.from({ length: largestOrder }, (_, i) => i + 1);
  const daily = [
    ...listed(true),
    ...orders.flatMap((p) => [0, ...orders].map((q) => ({ distribution: model.distribution, order: { p, q } }))),
  ].map((candidate) => ({ ...candidate, mean: varianceModelOf(model).isDynamic ? model.mean : 'constant' }));
  return [...(index.frequency === 'daily' ? daily : []), ...listed(false)].map((each) => modelSchema.parse(each));
}

/** An InputError in one model is recorded in its row, and does not stop the other models. */
async function attempt(entrant: Entrant, work: () => Promise<Partial<Entrant>>): Promise<void> {
  try {
    if (!entrant.problem) Object.assign(entrant, await work());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    entrant.problem = error.message;
  }
}

/** A regressor shortens a model's sample, so every model is cut to the dates that all of them cover. */
async function attachSamples(run: Run, entrants: Entrant[], index: IndexPrices): Promise<{ from: string; to: string }> {
  for (const entrant of entrants)
    await attempt(entrant, async () => ({ built: (await samplerOf(run, entrant.model, index))() }));
  const spans = [
    index.prices,
    ...entrants.flatMap(({ built }) => (built?.sample.step === 'day' ? [built.prices] : [])),
  ];
  const from = spans
    .map(({ dates }) => dates[0])
    .toSorted()
    .at(-1)!;
  const to = spans.map(({ dates }) => dates.at(-1)!).toSorted()[0];
  const shared = between(index.prices, from, to);
  if (shared.dates.length < index.prices.dates.length) {
    for (const entrant of entrants)
      await attempt(entrant, async () => ({ built: (await samplerOf(run, entrant.model, index))(shared) }));
  }
  return { from, to };
}

async function attachReserves(
  run: Run,
  entrants: Entrant[],
  index: IndexPrices,
  paths: number,
  job: Job,
): Promise<void> {
  const { study } = run;
  const data = summariseData(index, index.prices, study.projection.tradingDaysPerYear);
  const done = entrants.map(() => 0);
  const value = async (entrant: Entrant, i: number): Promise<Partial<Entrant>> => {
    const fitted = { indices: [indexModelOf(study, index, index.prices, entrant.fit!)], data, warnings: [] };
    // With several indices, each is fitted afresh under the entrant's model.
    const request = await valuationOf(varied(run, { model: entrant.model }), study.indices ? undefined : fitted);
    const part = { ...job, onProgress: (fraction: number) => report(i, fraction) };
    const { reserves, warnings } = await measureBook({ ...request, paths, targetError: undefined }, part);
    return { reserves, pathWarnings: warnings };
  };
  const report = (i: number, fraction: number): void => {
    done[i] = fraction;
    job.onProgress?.(mean(done));
  };
  // Two at a time, so that the workers simulate one model's paths while this thread ranks another's.
  const waiting = entrants.entries();
  const failures: unknown[] = [];
  const valueWaiting = async (): Promise<void> => {
    for (const [i, entrant] of waiting) {
      await attempt(entrant, () => value(entrant, i)).catch((error: unknown) => failures.push(error));
      if (failures.length > 0) return;
      report(i, 1);
    }
  };
  await Promise.all([valueWaiting(), valueWaiting()]);
  if (failures.length > 0) throw failures[0];
}

function rankedRows(entrants: Entrant[]): LeagueRow[] {
  const rankBy = (criterion: 'aic' | 'bic', { fit }: Entrant): number | null => {
    if (!fit?.converged) return null;
    const rivals = entrants.filter((rival) => rival.fit?.converged && rival.fit.sample!.step === fit.sample!.step);
    return 1 + rivals.filter((rival) => rival.fit![criterion]! < fit[criterion]!).length;
  };
  const rows = entrants.map((entrant, i) => ({
    name: modelName(entrant.model),
    model: entrant.model,
    isStudyModel: i === 0,
    step: entrant.built?.sample.step ?? (entrant.model.variance === 'rsln' ? 'month' : 'day'),
    fit: entrant.fit ? summariseFit(entrant.fit) : null,
    volatility: entrant.fit ? longRunGapOf(entrant.fit) : null,
    aicRank: rankBy('aic', entrant),
    bicRank: rankBy('bic', entrant),
    reserves: entrant.reserves ?? null,
    problem: entrant.problem ?? null,
    warnings: [...(entrant.fit?.warnings ?? []), ...(entrant.pathWarnings ?? [])],
  }));
  const place = (row: LeagueRow): number => row.bicRank ?? rows.length + 1;
  return rows.sort((a, b) => a.step.localeCompare(b.step) || place(a) - place(b));
}

export async function runLeague(run: Run, settings: LeagueSettings): Promise<League> {
  const { study } = run;
  const [index] = await loadPrices(run);
  const models = [study.model, ...(settings.models ?? usualCandidates(study.model, settings, index))];
  const entrants: Entrant[] = [...new Map(models.map((model) => [JSON.stringify(model), { model }])).values()];
  const { from, to } = await attachSamples(run, entrants, index);

  const isValued = study.policies !== undefined && !study.projection.file;
  if (isValued && settings.paths) checkTail(settings.paths, study.confidence, false, 'league.paths');
  const job = jobOf(run, 'Fitting and valuing each model');
  const workers = job.pool.tasks<typeof tasks>('study');
  const fitOne = (i: number): Promise<void> =>
    attempt(entrants[i], async () => ({
      fit: await workers.fit({ sample: entrants[i].built!.sample, spec: specOf(entrants[i].model) }),
    }));
  await runBlocks(partOf(job, 0, isValued ? SHARE_OF_WORK_IN_FITS : 1), entrants.length, fitOne, () => {});

  const enough = Math.max(USUAL_PATHS, ...study.confidence.map(pathsNeeded));
  const paths = isValued ? (settings.paths ?? Math.min(study.projection.paths, enough)) : null;
  const shared = { ...index, prices: between(index.prices, from, to) };
  if (paths !== null) await attachReserves(run, entrants, shared, paths, partOf(job, SHARE_OF_WORK_IN_FITS, 1));

  const warnings: Warning[] = [];
  const unconverged = entrants.filter(({ fit }) => fit && !fit.converged).length;
  if (unconverged > 0) {
    const message = `In the league table, the fit of ${counted(unconverged, 'model')} did not converge and has no rank.`;
    warnings.push({ code: 'league-not-converged', message });
  }
  return { rows: rankedRows(entrants), paths, firstDate: from, lastDate: to, warnings };
}
