// The reports and findings of a result's analyses, for the renderers that print them all.
import type { Topic } from '../../analyses/analysis.ts';
import { analysesOn, analysisOf } from '../../analyses/list.ts';
import type { Fact, Report, Table } from '../../report/types.ts';
import { ON_PAPER } from '../../report/view.ts';
import { analysesOf, type StudyResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { withCurrencyOf } from './measures.ts';

export const TOPICS: Topic[] = ['uncertainty', 'what-if', 'cost', 'model', 'validation'];

export interface AnalysisReports {
  report: Report;
  findings: Fact[];
  listings: () => { note: string; table: Table }[];
}

export function analysisReports(topics: Topic[], stated: Study, result: StudyResult): AnalysisReports {
  const study = withCurrencyOf(result, stated);
  const results = analysesOf(result);
  const found = analysesOn(...topics).flatMap((name) =>
    results[name] ? [{ analysis: analysisOf(name), own: results[name] }] : [],
  );
  return {
    report: found.flatMap(({ analysis, own }) => analysis.report(own, study, ON_PAPER)),
    findings: found.flatMap(({ analysis, own }) => analysis.findings?.(own, study) ?? []),
    listings: () => found.flatMap(({ analysis, own }) => analysis.listing?.(own, study) ?? []),
  };
}
