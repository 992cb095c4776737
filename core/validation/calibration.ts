// Calibration: the study's paths against a table of limits and, where they fail, the smallest change that passes.
import { hasUnitPersistence, unitPersistenceInWords } from '../models/state.ts';
import { pathsNeeded } from '../reserving/tail.ts';
import { counted, fixed, percent, whole } from '../runtime/format.ts';
import { type Job, partOf } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import type { IndexModel, PathSettings } from '../simulation/types.ts';
import { type CalibrationRun, confidenceOf, runAgainstTable } from './calibration-grid.ts';
import {
  type Change,
  changeDistance,
  LARGEST_SCALE,
  LARGEST_SHIFT,
  smallestChange,
  unscaledVolatility,
} from './calibration-search.ts';
import { type CalibrationTable, calibrationTable } from './calibration-tables.ts';
import type { CalibrationAdjustment, CalibrationGrid, CalibrationRequest, CalibrationResult } from './types.ts';

const MOST_RERUNS = 6;

function check({ fit }: IndexModel, { limits }: CalibrationTable, paths: number): void {
  const needed = pathsNeeded(Math.max(...limits.map(confidenceOf)));
  if (paths < needed) {
    throw new InputError(
      `The calibration table's furthest percentile needs at least ${whole(needed)} paths, and the study has ` +
        `${whole(paths)}. Use more paths.`,
      { field: 'projection.paths' },
    );
  }
  const longest = Math.max(...limits.map(({ years }) => years));
  if (longest > 1 && hasUnitPersistence(fit)) {
    throw new InputError(
      `The calibration table runs to ${counted(longest, 'year')}, but a model whose persistence is ${unitPersistenceInWords(fit)} can be projected ` +
        'for one year only. Choose a model with a long-run variance, or a table of your own that stops at one year.',
      { field: 'calibration.table' },
    );
  }
}

/**
 * Each proposed change is checked by a full rerun, so any that is offered passes. One rerun is enough unless the mean
 * has a term in the variance: log factors are then not linear in the scale, and the search repeats from each rerun.
 */
async function findAdjustment(
  first: CalibrationRun,
  rerun: (change: Change) => Promise<CalibrationRun>,
  signal?: AbortSignal,
): Promise<CalibrationAdjustment | null> {
  const from = first.settings;
  // Paths with no volatility cannot be scaled up.
  let run = from.volatilityScale > 0 ? first : await rerun({ driftShift: from.driftShift, volatilityScale: 1 });
  const volatility = unscaledVolatility(run);
  const tried: CalibrationAdjustment[] = [];
  while (tried.length < MOST_RERUNS) {
    const change = await smallestChange(run, from, volatility, signal);
    if (!change || tried.some((earlier) => changeDistance(earlier, change, 1) === 0)) break;
    run = await rerun(change);
    tried.push({ ...change, ...run.grid });
  }
  const distance = (to: Change): number => changeDistance(from, to, volatility);
  return tried.filter(({ passed }) => passed).sort((a, b) => distance(a) - distance(b))[0] ?? null;
}

function recordSentence({ points, moments }: CalibrationGrid): string {
  const conditions = [...points, ...moments];
  const failed = conditions.filter(({ passed }) => !passed).length;
  const borderline = points.filter((point) => point.borderline).length;
  const share = failed > 0 ? `fail ${whole(failed)}` : `meet ${whole(conditions.length)}`;
  const doubt = borderline > 0 ? `, with ${whole(borderline)} within sampling error of the limit` : '';
  return `The paths ${share} of the table's ${counted(conditions.length, 'condition')}${doubt}.`;
}

function remedySentence(adjustment: CalibrationAdjustment | null, { drift }: PathSettings): string {
  if (drift === 'risk-neutral') return 'No change is offered, because one would undo the risk-neutral drift.';
  if (!adjustment) {
    return (
      `No drift shift within ${percent(LARGEST_SHIFT)} a year and volatility scale up to ${LARGEST_SCALE} makes ` +
      'them pass. Try another model, or check the table.'
    );
  }
  return (
    `The smallest change that passes is a drift shift of ${percent(adjustment.driftShift)} a year with a volatility ` +
    `scale of ${fixed(adjustment.volatilityScale)}.`
  );
}

export async function runCalibration(request: CalibrationRequest, job: Job): Promise<CalibrationResult> {
  const { indices, paths } = request;
  const settings: PathSettings = { ...request.settings, start: 'long-run' };
  const table = calibrationTable(request.table, request.prices, settings.dividendYield);
  check(indices[0], table, paths);

  // How many runs there will be is not known, so each takes half of the progress that is left.
  let left = 1;
  const runWith = (change?: Change): Promise<CalibrationRun> => {
    left /= 2;
    return runAgainstTable(indices[0], { ...settings, ...change }, table, paths, partOf(job, 1 - 2 * left, 1 - left));
  };
  const run = await runWith();
  const { grid } = run;
  const riskNeutral = settings.drift === 'risk-neutral';
  const adjustment = grid.passed || riskNeutral ? null : await findAdjustment(run, runWith, job.signal);
  job.onProgress?.(1);

  const warnings: Warning[] = [...run.warnings];
  if (riskNeutral) {
    const message =
      'Calibration tables are meant for real-world paths, and these are risk-neutral. Choose another drift.';
    warnings.push({ code: 'calibration-risk-neutral', message });
  }
  const verdict = [recordSentence(grid), ...(grid.passed ? [] : [remedySentence(adjustment, settings)])].join(' ');
  return { ...grid, table: table.description, paths, adjustment, verdict, warnings };
}
