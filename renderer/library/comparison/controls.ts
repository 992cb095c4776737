import type { Compared } from '../../../core/study/compare.ts';
import type { Option } from '../../components/index.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';
import { shortName } from '../words.ts';

export function choicesOf(scenarios: Compared[]): Option<number>[] {
  return scenarios.map((scenario) => ({ value: scenario.id, label: shortName(scenario) }));
}

/** The workbook of a pair also holds the analysis of change from the first to the second. */
export function exportComparison(workbench: Workbench, ids: number[]): Promise<void> {
  return workbench.exportFile('Exporting the comparison', (job) => workbench.service.exportComparison(job, ids));
}
