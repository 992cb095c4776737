import { type Assumption, describeStudy } from '../../study/words/assumptions.ts';
import { readingsReport } from '../../study/reports/readings.ts';
import { addReport } from '../layout/report.ts';
import { Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

export function addAssumptions(sheet: Report, assumptions: Assumption[]): void {
  for (const [group, lines] of Map.groupBy(assumptions, (line) => line.group)) {
    sheet.section(group);
    sheet.facts(lines.map(({ label, value }) => [label, value]));
  }
}

export function assumptionsSheet(source: Source): Report {
  const sheet = new Report('Assumptions', 'Assumptions', source.masthead, 'narrow');
  addAssumptions(sheet, describeStudy(source.study, source.result));
  addReport(sheet, readingsReport(source.result.readings), source.chartData);
  return sheet;
}
