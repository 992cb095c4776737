import type { Topic } from '../../analyses/analysis.ts';
import { analysisReports, TOPICS } from '../../study/reports/analyses.ts';
import { addReport, columnsOf } from '../layout/report.ts';
import { Listing, Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

/** Returns whether the result has any analysis on the topic. */
export function addAnalyses(sheet: Report, topic: Topic, { study, result, chartData }: Source): boolean {
  const { report } = analysisReports([topic], study, result);
  addReport(sheet, report, chartData);
  return report.length > 0;
}

export function analysisSheet(name: string, topic: Topic, source: Source): Report | undefined {
  const sheet = new Report(name, name, source.masthead);
  return addAnalyses(sheet, topic, source) ? sheet : undefined;
}

export function analysisListings({ study, result, masthead }: Source): Listing[] {
  return analysisReports(TOPICS, study, result)
    .listings()
    .map(({ note, table }) => {
      const sheet = new Listing(table.label, table.label, masthead, note);
      sheet.add(table.rows, columnsOf(table));
      return sheet;
    });
}
