// The documents of a run, as the window and the command line both write them.
import { writeScenarioFile } from '../library/scenario-file.ts';
import { withScenarioFile } from '../library/scenario-workbook.ts';
import type { ScenarioEntry } from '../library/types.ts';
import { ON_PAPER } from '../report/view.ts';
import { LIMITS } from '../runtime/limits.ts';
import type { AnalysisOfChange } from '../study/change/steps.ts';
import type { Comparison } from '../study/scenarios/compare.ts';
import type { StudyRun } from '../study/analyses.ts';
import { comparisonReport } from '../study/reports/comparison/whole.ts';
import type { StudyResult } from '../study/result.ts';
import { documents } from '../word/load.ts';
import { workbooks } from '../workbook/load.ts';

/** A study's workbook, with the scenario inside it. For a saved scenario, `result` is the stored one. */
export async function workbookOf(run: StudyRun, result: StudyResult, saved?: ScenarioEntry): Promise<Uint8Array> {
  const { study, files } = run;
  const name = study.name?.trim().slice(0, LIMITS.nameLength) || 'Untitled study';
  const labels = saved ?? { name, notes: '', tags: [], savedAt: new Date().toISOString(), locked: false };
  const workbook = await (await workbooks()).studyWorkbook(run, result, saved);
  return withScenarioFile(workbook, writeScenarioFile({ ...labels, study, result }, files));
}

export async function comparisonDocumentOf(
  comparison: Comparison,
  change: AnalysisOfChange | null,
): Promise<Uint8Array> {
  return (await documents()).comparisonDocument(comparison.scenarios, comparisonReport(comparison, change, ON_PAPER));
}
