import { analysisReports, TOPICS } from '../../study/reports/analyses.ts';
import { certaintyReport } from '../../study/reports/certainty.ts';
import { fitReport, otherIndicesReport } from '../../study/reports/fit.ts';
import { martingaleReport } from '../../study/reports/market-cost.ts';
import { bookReport } from '../../study/reports/book.ts';
import { dateAndCurrency, withCurrencyOf } from '../../study/reports/measures.ts';
import { readingsReport } from '../../study/reports/readings.ts';
import { hasReserve, headline, headlineRemark, levelsReport, productsReport } from '../../study/reports/reserve.ts';
import type { StudyResult } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { limitationsOf } from '../../study/words/limitations.ts';
import { type Block, bullets, report, reportBlocks, table, titled, warningsBlock, wrapped } from './text.ts';

function reserveBlocks(study: Study, result: StudyResult): Block[] {
  const warnings = warningsBlock(result.warnings);
  if (!hasReserve(result)) return [warnings];
  return [
    ...reportBlocks(headline(result, study)),
    wrapped(headlineRemark(result, study) ?? ''),
    ...reportBlocks(levelsReport(result, study)),
    warnings,
    ...reportBlocks([...certaintyReport(result, study), ...martingaleReport(result), ...productsReport(result, study)]),
  ];
}

export function studyReport(title: string, study: Study, result: StudyResult): string {
  const assumptions = describeStudy(study, result).map(({ group, label, value }, i, all) => [
    group === all[i - 1]?.group ? '' : group,
    label,
    value,
  ]);
  return report([
    [title, ...wrapped(dateAndCurrency(result))],
    ...reserveBlocks(withCurrencyOf(result, study), result),
    ...reportBlocks([...fitReport(result, study), ...otherIndicesReport(result, study)]),
    ...reportBlocks(analysisReports(TOPICS, study, result).report),
    ...reportBlocks(bookReport(result.bookChecks)),
    titled('Assumptions', table(assumptions, 3)),
    ...reportBlocks(readingsReport(result.readings)),
    result.reserves && titled('Limitations', bullets(limitationsOf(study))),
  ]);
}
