import { present } from '../report/blocks.ts';
import type { StudyRun } from '../study/analyses.ts';
import type { StudyResult } from '../study/result.ts';
import { contentsSheet } from './layout/contents.ts';
import type { Sheet } from './layout/sheet.ts';
import { writeWorkbook } from './xlsx/excel.ts';
import { addAnalyses, analysisListings, analysisSheet } from './study/analyses.ts';
import { assumptionsSheet } from './study/assumptions.ts';
import { statusOf } from './study/checks.ts';
import { dataSheet } from './study/data.ts';
import { modelSheet } from './study/model.ts';
import { policySheets } from './study/policies.ts';
import { productsSheet } from './study/products.ts';
import { addReserveChecks, recomputeSheet } from './study/recompute.ts';
import { recordSheet } from './study/record.ts';
import { reserveSheets } from './study/reserves.ts';
import { returnsSheet } from './study/returns.ts';
import { gatherSource, type SavedScenario } from './study/source.ts';
import { summarySheet } from './study/summary.ts';

export { comparisonWorkbook } from './comparison/workbook.ts';

const ABOUT_SHEETS = {
  Summary: 'The figure, how sure it is, what it rests on, findings, limitations and sign-off',
  Recompute: 'Inputs that can be changed, and each figure by formula beside the engine’s',
  'Run record': 'What is needed to repeat the run: version, seed, files, warnings and the study itself',
  Assumptions: 'Every input that can move a figure, and how each file was read',
  Policies: 'Each policy’s terms, share of the CTE, and loss on the path that sets the quantile',
  Rates: 'The life tables, lapse rates and spot curve that the traces look up',
  Products: 'The inputs and formulas of each product',
  Data: 'Charts, statistics and quality of the prices',
  Model: 'Estimates, diagnostics and forecasts, and any comparison of models',
  Validation: 'Tests of the model against history and against a calibration table',
  Reserves: 'Charts of the index paths, the losses, and the reserve at each confidence level',
  Book: 'Totals to tie back to the policy file, and each product’s share',
  Sensitivities: 'What the figure would be on other assumptions, or on past markets',
  Uncertainty: 'How far the error in the parameters could move the figures',
  'Chart data': 'The figures behind the charts',
};

/** For a saved scenario, `result` is the stored one. */
export async function studyWorkbook(run: StudyRun, result: StudyResult, saved?: SavedScenario): Promise<Uint8Array> {
  const source = await gatherSource(run, result, saved);
  const { masthead, chartData } = source;
  const reserves = reserveSheets(source);
  const policies = policySheets(source);
  const recompute = recomputeSheet(source);
  const workings = addReserveChecks(recompute, source, reserves.curve, policies.cells);
  const returns = returnsSheet(source, recompute);
  const status = statusOf(recompute);
  const model = modelSheet(source, returns);
  if (model) addAnalyses(model, 'model', source);
  const [summary, ...others] = present<Sheet>([
    summarySheet(source, status),
    status && recompute,
    assumptionsSheet(source),
    productsSheet(source),
    reserves.charts,
    reserves.cashFlows,
    policies.report,
    analysisSheet('Sensitivities', 'what-if', source),
    analysisSheet('Uncertainty', 'uncertainty', source),
    dataSheet(source, returns),
    model,
    analysisSheet('Validation', 'validation', source),
    recordSheet(source),
    ...[policies.list, ...workings, reserves.curveSheet, returns?.sheet, ...analysisListings(source)],
    chartData.hasGroups && chartData,
  ]);
  return writeWorkbook(masthead, [summary, contentsSheet([summary, ...others], masthead, ABOUT_SHEETS), ...others]);
}
