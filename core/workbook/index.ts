import ExcelJS from 'exceljs';
import type { AnalysisOfChange } from '../study/change.ts';
import type { Comparison } from '../study/compare.ts';
import type { Run } from '../study/engine.ts';
import { headlineFigures } from '../study/figures.ts';
import type { StudyResult } from '../study/result.ts';
import { describeStudy } from '../study/words/assumptions.ts';
import { LIMITATIONS } from '../study/words/limitations.ts';

async function write(sheets: Record<string, (string | number | null)[][]>): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) {
    workbook.addWorksheet(name, { properties: { defaultColWidth: 32 } }).addRows(rows);
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

export function studyWorkbook(run: Run, result: StudyResult, saved?: { name: string }): Promise<Uint8Array> {
  return write({
    Summary: [
      [saved?.name ?? run.study.name ?? 'Study', result.data?.synthetic ? 'SYNTHETIC PRICES' : null],
      ['Figure', 'Value', 'Standard error'],
      ...headlineFigures(result).map(({ label, value, standardError }) => [label, value, standardError]),
      ...result.warnings.map(({ message }) => [message]),
      ...LIMITATIONS.map((text) => [text]),
    ],
    Assumptions: describeStudy(run.study, result).map(({ group, label, value }) => [group, label, value]),
  });
}

export function comparisonWorkbook(comparison: Comparison, change: AnalysisOfChange | null): Promise<Uint8Array> {
  return write({
    Comparison: [
      [null, ...comparison.scenarios.map(({ name }) => name)],
      ...comparison.differences.map(({ label, values }) => [label, ...values]),
      ...comparison.figures.map(({ label, values }) => [label, ...values.map((figure) => figure?.value ?? null)]),
      ...(change?.steps.map((step) => [step.label, step.change.quantile, step.change.cte]) ?? []),
    ],
  });
}
