import { ON_PAPER } from '../../report/view.ts';
import type { AnalysisOfChange } from '../../study/change/steps.ts';
import type { Comparison } from '../../study/scenarios/compare.ts';
import { changeReport } from '../../study/reports/comparison/change.ts';
import { numbersOf } from '../../study/reports/comparison/names.ts';
import { overlaysReport } from '../../study/reports/comparison/overlays.ts';
import { headlinesReport, inputsReport, resultsReport } from '../../study/reports/comparison/side-by-side.ts';
import { cautionsReport } from '../../study/reports/comparison/whole.ts';
import { SYNTHETIC_WARNING } from '../../study/data/synthetic.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { LIMITATIONS } from '../../study/words/limitations.ts';
import { excelFormat } from '../layout/cells.ts';
import { addBlock, addReport, addTable } from '../layout/report.ts';
import { chartDataSheet, type Fact, type Listing, type Masthead, Report, sumOf } from '../layout/sheet.ts';
import { writeWorkbook } from '../xlsx/excel.ts';
import { addAssumptions } from '../study/assumptions.ts';
import { isSyntheticResult } from '../study/source.ts';

/** The sheet for the analysis of change. Its totals are formulas. */
function changeSheet(change: AnalysisOfChange, { scenarios }: Comparison, masthead: Masthead, data: Listing): Report {
  const sheet = new Report('Analysis of change', 'Analysis of change', masthead);
  for (const { title, blocks } of changeReport(change, scenarios, ON_PAPER)) {
    sheet.section(title);
    for (const block of blocks) {
      if (block.kind !== 'table') {
        addBlock(sheet, block, data);
        continue;
      }
      const [to, name, , , closing] = block.totals!.map(({ value }) => value);
      const [, , parts, steps] = addTable(sheet, { ...block, totals: undefined });
      const format = excelFormat(block.columns.at(-1)!.format!);
      sheet.total([to, name, sumOf(parts), sumOf(steps), { value: closing, format }]);
    }
  }
  return sheet;
}

/** What the scenarios have in common, and what each was calculated from. */
function sharedSheet({ scenarios, differences }: Comparison, masthead: Masthead): Report {
  const sheet = new Report('Shared inputs', 'Inputs that the scenarios share', masthead, 'narrow');
  const differing = new Set(differences.map(({ label }) => label));
  const shared = describeStudy(scenarios[0].study, scenarios[0].result).filter(({ label }) => !differing.has(label));
  addAssumptions(sheet, shared);
  sheet.section('Run record');
  for (const { id, name, result } of scenarios) {
    sheet.facts([
      [`Scenario #${id}`, name],
      ['Calculated by', `HSI Reserve ${result.engine.version}, numerics ${result.engine.numerics}`],
      ...result.inputs.map(({ file, sha256 }): Fact => [file, `SHA-256 ${sha256}`]),
    ]);
  }
  return sheet;
}

export function comparisonWorkbook(comparison: Comparison, change: AnalysisOfChange | null): Promise<Uint8Array> {
  const { scenarios } = comparison;
  const synthetic = scenarios.filter(({ result }) => isSyntheticResult(result));
  const masthead = {
    title: `Comparison of scenarios ${scenarios.map(({ id }) => id).join(', ')}`,
    banners: synthetic.length > 0 ? [`${numbersOf(synthetic)}: ${SYNTHETIC_WARNING.message}`] : [],
  };
  const chartData = chartDataSheet(masthead);
  const summary = new Report('Comparison', masthead.title, masthead);
  for (const part of [headlinesReport, inputsReport, resultsReport, cautionsReport]) {
    addReport(summary, part(comparison), chartData);
  }
  summary.section('Limitations');
  summary.list(LIMITATIONS);
  const curves = new Report('Curves', 'Fans, losses and reserve curves', masthead);
  addReport(curves, overlaysReport(scenarios, ON_PAPER), chartData);
  return writeWorkbook(masthead, [
    summary,
    change && changeSheet(change, comparison, masthead, chartData),
    curves.charts.length > 0 && curves,
    sharedSheet(comparison, masthead),
    chartData.hasGroups && chartData,
  ]);
}
