// Paths from another generator, in place of the model's.
import { type PathReading, readPaths } from '../import/paths/paths.ts';
import type { ReadyPaths } from '../reserving/index.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { pathsFromFactors } from '../simulation/path-file.ts';
import type { Horizon } from '../simulation/types.ts';
import type { Run } from './engine.ts';
import { placedAt, readOnce } from './sources.ts';

export function loadPaths(run: Run, file: string): Promise<PathReading> {
  return placedAt('projection', () => readOnce(run, { ...run.study.projection, file }, 'paths', readPaths));
}

export async function importedPaths(run: Run, file: string, horizon: Horizon): Promise<ReadyPaths> {
  const { drift, driftShift, volatilityScale } = run.study.projection;
  const ignored = {
    drift: drift !== undefined && drift !== 'risk-neutral',
    driftShift: driftShift !== 0,
    volatilityScale: volatilityScale !== 1,
  };
  const key = Object.entries(ignored).find(([, isGiven]) => isGiven)?.[0];
  if (key) {
    throw new InputError('Imported paths are valued as they are, so this would have no effect. Remove it.', {
      field: `projection.${key}`,
    });
  }
  const { factors, warnings } = await loadPaths(run, file);
  const source = await placedAt('projection', () => {
    // The grid of terms may look further than the policies do.
    const months = Math.max(horizon.months, Math.min(factors[0].length - 1, LIMITS.termMonths));
    return pathsFromFactors(factors, { ...horizon, months });
  });
  return { source: { ...source, summary: { ...source.summary, warnings } }, riskNeutral: drift === 'risk-neutral' };
}
