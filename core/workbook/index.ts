import type { AnalysisOfChange } from '../study/change.ts';
import type { Comparison } from '../study/compare.ts';
import type { Run } from '../study/engine.ts';
import type { StudyResult } from '../study/result.ts';
import { SYNTHETIC_WARNING } from '../study/synthetic.ts';
import { changeSheet } from './comparison/change.ts';
import { labelOf, overlaidCharts } from './comparison/charts.ts';
import { comparisonSheet, sharedSheet } from './comparison/side-by-side.ts';
import { chartDataSheet, Report } from './layout/sheet.ts';
import { writeWorkbook } from './package/excel.ts';
import { addAnalyses, analysisListings, analysisSheet, uncertaintySheet } from './study/analyses.ts';
import { assumptionsSheet } from './study/assumptions.ts';
import { dataSheet } from './study/data.ts';
import { modelSheet } from './study/model.ts';
import { pathLossesSheet } from './study/path-losses.ts';
import { policySheets } from './study/policies.ts';
import { ratesSheet } from './study/rates.ts';
import { recordSheet } from './study/record.ts';
import { reservesSheet } from './study/reserves.ts';
import { returnsSheet } from './study/returns.ts';
import { gatherSource, isSyntheticResult, type SavedScenario } from './study/source.ts';
import { summarySheet } from './study/summary.ts';
import { traceSheet } from './study/trace.ts';

/** For a saved scenario, `result` is the stored one. */
export async function studyWorkbook(run: Run, result: StudyResult, saved?: SavedScenario): Promise<Uint8Array> {
  const source = await gatherSource(run, result, saved);
  const { masthead, chartData } = source;
  const recompute = new Report('Recompute', 'Recompute the figures', masthead, 'narrow');
  recompute.text(
    'Shaded cells with blue figures are inputs: change one, and the formulas follow. The figures on the Summary are ' +
      "the engine's, and do not move.",
  );
  const returns = returnsSheet(source, recompute);
  const model = modelSheet(source, returns);
  if (model) addAnalyses(model, 'model', source);
  const validation = analysisSheet('Validation', 'validation', source);
  const reserves = reservesSheet(source);
  const policies = policySheets(source);
  const pathLosses = pathLossesSheet(source, recompute, reserves.curve);
  const trace = traceSheet(source, recompute);
  const sensitivities = analysisSheet('Sensitivities', 'what-if', source);
  const uncertainty = uncertaintySheet(source);
  return writeWorkbook(masthead, [
    ...[summarySheet(source), recordSheet(source), assumptionsSheet(source), dataSheet(source, returns), model],
    ...[validation, reserves.sheet, policies.report, sensitivities, uncertainty, recompute.names.size > 0 && recompute],
    ...[
      policies.list,
      ratesSheet(source),
      returns?.sheet,
      pathLosses,
      trace,
      ...analysisListings(source),
      chartData.hasGroups && chartData,
    ],
  ]);
}

export function comparisonWorkbook(comparison: Comparison, change: AnalysisOfChange | null): Promise<Uint8Array> {
  const { scenarios } = comparison;
  const synthetic = scenarios.filter(({ result }) => isSyntheticResult(result)).map(labelOf);
  const masthead = {
    title: `Comparison of scenarios ${scenarios.map(({ id }) => id).join(', ')}`,
    banners: synthetic.length > 0 ? [`${synthetic.join(', ')}: ${SYNTHETIC_WARNING.message}`] : [],
  };
  const chartData = chartDataSheet(masthead);
  const curves = new Report('Curves', 'Fans, losses and reserve curves', masthead);
  for (const charts of overlaidCharts(scenarios, chartData)) curves.chartRow()(...charts);
  return writeWorkbook(masthead, [
    comparisonSheet(comparison, masthead),
    change && changeSheet(change, masthead, chartData),
    curves.charts.length > 0 && curves,
    sharedSheet(comparison, masthead),
    chartData.hasGroups && chartData,
  ]);
}
