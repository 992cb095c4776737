import { present } from '../report/blocks.ts';
import type { Run } from '../study/engine.ts';
import type { StudyResult } from '../study/result.ts';
import { contentsSheet } from './layout/contents.ts';
import { Report, type Sheet } from './layout/sheet.ts';
import { writeWorkbook } from './package/excel.ts';
import { addAnalyses, analysisListings, analysisSheet } from './study/analyses.ts';
import { assumptionsSheet } from './study/assumptions.ts';
import { dataSheet } from './study/data.ts';
import { modelSheet } from './study/model.ts';
import { pathLossesSheet } from './study/path-losses.ts';
import { policySheets } from './study/policies.ts';
import { productsSheet } from './study/products.ts';
import { ratesSheet } from './study/rates.ts';
import { recordSheet } from './study/record.ts';
import { reservesSheet } from './study/reserves.ts';
import { returnsSheet } from './study/returns.ts';
import { gatherSource, type SavedScenario } from './study/source.ts';
import { summarySheet } from './study/summary.ts';
import { traceSheets } from './study/trace.ts';

export { comparisonWorkbook } from './comparison/workbook.ts';

const ABOUT_SHEETS = {
  Summary: 'The figure, how sure it is, what it rests on, findings, limitations and sign-off',
  'Run record': 'What is needed to repeat the run: version, seed, files, warnings and the study itself',
  Assumptions: 'Every input that can move a figure, and how each file was read',
  Products: 'The inputs and formulas of each product',
  Data: 'Charts, statistics and quality of the prices',
  Model: 'Estimates, diagnostics and forecasts, and any comparison of models',
  Validation: 'Tests of the model against history and against a table',
  Reserves: 'The fan of the index, the distribution of losses, and cash flows by year',
  Book: 'Totals to tie back to the policy file, and each product’s share',
  Sensitivities: 'What the figure would be on other assumptions, or on past markets',
  Uncertainty: 'How far the error in the parameters could move the figures',
  'Chart data': 'The figures behind the charts',
};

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
  const traces = traceSheets(source, recompute);
  const sensitivities = analysisSheet('Sensitivities', 'what-if', source);
  const uncertainty = analysisSheet('Uncertainty', 'uncertainty', source);
  const reports = [
    recordSheet(source),
    assumptionsSheet(source),
    productsSheet(source),
    dataSheet(source, returns),
    model,
    validation,
  ];
  const [summary, ...others] = present<Sheet>([
    summarySheet(source),
    ...[...reports, reserves.sheet, policies.report, sensitivities, uncertainty, recompute.names.size > 0 && recompute],
    ...[policies.list, ratesSheet(source), returns?.sheet, pathLosses, ...traces, ...analysisListings(source)],
    chartData.hasGroups && chartData,
  ]);
  return writeWorkbook(masthead, [summary, contentsSheet([summary, ...others], masthead, ABOUT_SHEETS), ...others]);
}
