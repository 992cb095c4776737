// Paths from another generator, in place of the model's.
import { type PathReading, readPaths } from '../../import/paths/paths.ts';
import { pow } from '../../math/elementary.ts';
import type { ReadyPaths } from '../../reserving/index.ts';
import { counted } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import { movingInterest } from '../../simulation/assets/hull-white.ts';
import { joinedPaths, pathsFromFactors } from '../../simulation/path-file.ts';
import type { Horizon } from '../../simulation/types.ts';
import type { Run } from '../engine.ts';
import type { BaseStudy } from '../schema/base.ts';
import { placedAt, readOnce } from '../data/sources.ts';
import { importedIndexName } from '../words/holdings.ts';

interface Series extends PathReading {
  name: string;
  /** The study key of its file's settings. */
  section: string;
}

export function loadPaths(run: Run, file: string): Promise<PathReading> {
  return placedAt('projection', () => readOnce(run, { ...run.study.projection, file }, 'paths', readPaths));
}

/** An asset's file is read as the index's is, unless it has choices of its own. */
export function loadAssetPaths(run: Run, name: string): Promise<PathReading> {
  const { files = {}, values } = run.study.projection;
  return placedAt(`projection.files.${name}`, () => readOnce(run, { values, ...files[name] }, 'paths', readPaths));
}

function refuseIdleKeys({ projection: { drift, driftShift, volatilityScale }, interest }: BaseStudy): void {
  const ignored = {
    'projection.drift': drift !== undefined && drift !== 'risk-neutral',
    'projection.driftShift': driftShift !== 0,
    'projection.volatilityScale': volatilityScale !== 1,
    interest: movingInterest(interest, false) !== undefined,
  };
  const field = Object.entries(ignored).find(([, isGiven]) => isGiven)?.[0];
  if (field)
    throw new InputError('Imported paths are valued as they are, so this would have no effect. Remove it.', { field });
}

async function everySeries(run: Run, file: string): Promise<Series[]> {
  const { files = {} } = run.study.projection;
  const series = [{ ...(await loadPaths(run, file)), name: importedIndexName(run.study), section: 'projection' }];
  for (const [name, reference] of Object.entries(files)) {
    const section = `projection.files.${name}`;
    const reading = await loadAssetPaths(run, name);
    const [own, first] = [reading, series[0]].map(({ factors }) => factors.length);
    const fault =
      name === series[0].name
        ? `${name} already has a path file.`
        : own !== first &&
          `${reference.file} holds ${counted(own, 'path')}, and ${file} holds ${first}. The files must hold the same scenarios, in the same order.`;
    if (fault) throw new InputError(fault, { field: `${section}.file` });
    series.push({ ...reading, name, section });
  }
  return series;
}

/**
 * The projection adds the study's dividend yield to every series, so each is scaled by (1 + own yield) / (1 + study's
 * yield) a year. An asset's own yield is 0.
 */
function netFactors(
  { projection, assets, indices }: BaseStudy,
  { name, factors }: Series,
  isFirst: boolean,
): ArrayLike<number>[] {
  const { dividendYield } = projection;
  const index = indices?.others.find((other) => other.name === name);
  const isIndex = index !== undefined || (isFirst && !assets?.some((asset) => asset.name === name));
  const ownYield = isIndex ? (index?.dividendYield ?? dividendYield) : 0;
  if (ownYield === dividendYield) return factors;
  const monthly = pow((1 + ownYield) / (1 + dividendYield), 1 / 12);
  return factors.map((row) => Float64Array.from(row, (factor, month) => (month > 0 ? factor * monthly : factor)));
}

export async function importedPaths(run: Run, file: string, horizon: Horizon): Promise<ReadyPaths> {
  const { study } = run;
  refuseIdleKeys(study);
  const series = await everySeries(run, file);
  // The grid of terms may look further than the policies do.
  const reach = Math.min(...series.map(({ factors }) => factors[0].length - 1), LIMITS.termMonths);
  const months = Math.max(horizon.months, reach);
  const sources = await Promise.all(
    series.map((each, place) =>
      placedAt(each.section, () => pathsFromFactors(netFactors(study, each, place === 0), { ...horizon, months })),
    ),
  );
  const summary = {
    indices: series.map(({ name }) => name),
    annualDrift: null,
    warnings: series.flatMap(({ warnings }) => warnings),
  };
  return { source: { ...joinedPaths(sources), summary }, riskNeutral: study.projection.drift === 'risk-neutral' };
}
