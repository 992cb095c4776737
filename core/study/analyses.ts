import {
  type AnalysisName,
  type AnalysisResults,
  type AnalysisSettings,
  analysisOf,
  obstacleTo,
} from '../analyses/list.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { firstIndexWarnings } from './reserve/cautions.ts';
import { type Run, stage } from './engine.ts';
import * as toolkit from './toolkit.ts';

export async function runAnalysis<Name extends AnalysisName>(run: Run, name: Name): Promise<AnalysisResults[Name]> {
  const { study } = run;
  const analysis = analysisOf(name);
  const settings = study[name] as AnalysisSettings[Name] | undefined;
  if (!settings) throw new InputError(`The study does not ask for this: ${analysis.title}.`, { field: name });
  const obstacle = obstacleTo(name, study);
  if (obstacle) throw new InputError(`${obstacle.message}. ${obstacle.remedy}`, { field: obstacle.field });
  return stage(run, name, async () => {
    const result = await analysis.run(settings, run, toolkit);
    if (analysis.ofFirstIndex) (result as { warnings?: Warning[] }).warnings?.push(...firstIndexWarnings(study));
    return result;
  });
}
