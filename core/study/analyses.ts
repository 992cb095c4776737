import {
  ANALYSES,
  type AnalysisName,
  type AnalysisResults,
  type AnalysisSettings,
  analysisOf,
  obstacleTo,
} from '../analyses/list.ts';
import type { KeptDates } from '../reserving/cache.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { firstIndexWarnings } from './reserve/cautions.ts';
import type { Run } from './engine.ts';
import { stageKey, type Study } from './schema.ts';
import * as toolkit from './toolkit.ts';

/** A run of a whole study, with its analyses' sections. */
export type StudyRun = Run<Study>;

/** The path dates to cache in an engine that runs only this study. Few analyses need more dates than the reserve. */
export function datesToKeep(study: Study): KeptDates {
  return ANALYSES.some((name) => study[name] && analysisOf(name).readsEveryDate) ? 'every' : 'read';
}

export async function runAnalysis<Name extends AnalysisName>(
  run: StudyRun,
  name: Name,
): Promise<AnalysisResults[Name]> {
  const { study } = run;
  const analysis = analysisOf(name);
  const settings = study[name] as AnalysisSettings[Name] | undefined;
  if (!settings) throw new InputError(`The study does not ask for this: ${analysis.title}.`, { field: name });
  const obstacle = obstacleTo(name, study);
  if (obstacle) throw new InputError(`${obstacle.message}. ${obstacle.remedy}`, { field: obstacle.field });
  const key = stageKey(study, name, (file) => run.files.get(file)?.hash);
  return run.engine.once(key, async () => {
    const result = await analysis.run(settings, run, toolkit);
    if (analysis.ofFirstIndex) (result as { warnings?: Warning[] }).warnings?.push(...firstIndexWarnings(study));
    return result;
  });
}
