import type { FitSummary } from '../../models/types.ts';
import { annualVolatility } from '../../market/measures.ts';
import { fixed, percent, significant, whole } from '../../runtime/format.ts';
import { saidOn, TOPICS } from '../../study/reports/analyses.ts';
import { certaintyReport } from '../../study/reports/certainty.ts';
import { martingaleReport } from '../../study/reports/market-cost.ts';
import { bookReport } from '../../study/reports/book.ts';
import { dateAndCurrency, withCurrencyOf } from '../../study/reports/measures.ts';
import { readingsReport } from '../../study/reports/readings.ts';
import { hasReserve, headline, headlineRemark, levelsReport, productsReport } from '../../study/reports/reserve.ts';
import type { StudyResult } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { limitationsOf } from '../../study/words/limitations.ts';
import { modelName } from '../../study/words/model.ts';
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

function fitBlock(title: string, fit: FitSummary, stepsPerYear: number): Block {
  const { hessian, opg, robust } = fit.standardErrors;
  const rows = Object.entries(fit.parameters).map(([name, value]) => [
    name,
    ...[value, hessian[name], opg[name], robust[name]].map((figure) => significant(figure, 5)),
  ]);
  const volatility = (variance: number | null): string =>
    variance === null ? 'none' : `${percent(annualVolatility(variance, stepsPerYear), 1)} a year`;
  const facts = [
    ['Next volatility', volatility(fit.nextVariance)],
    ['Long-run volatility', volatility(fit.longRunVariance)],
    ...(fit.persistence === null ? [] : [['Persistence', fixed(fit.persistence, 4)]]),
  ];
  if (fit.observations > 0) {
    facts.unshift(
      ['Returns', whole(fit.observations)],
      ['Log-likelihood', `${fixed(fit.logLikelihood, 2)} (AIC ${fixed(fit.aic, 1)}, BIC ${fixed(fit.bic, 1)})`],
      ['Converged', fit.converged ? 'yes' : 'NO'],
    );
  }
  return titled(title, table([['', 'Estimate', 'Hessian s.e.', 'OPG s.e.', 'Robust s.e.'], ...rows]), table(facts, 2));
}

function modelBlocks({ model, projection }: Study, { fit, otherFits = [], covariance, data }: StudyResult): Block[] {
  const stepsPerYear = model.variance === 'rsln' || data?.frequency === 'monthly' ? 12 : projection.tradingDaysPerYear;
  const correlations = covariance?.correlation.map((row, i) => [
    covariance.indices[i],
    ...row.map((value) => fixed(value, 4)),
  ]);
  return [
    fit ? fitBlock(`Model: ${modelName(model)}`, fit, stepsPerYear) : [],
    ...otherFits.map((other) => fitBlock(`Model of ${other.name}`, other.fit, stepsPerYear)),
    covariance && correlations
      ? titled('Correlations for the next day', table([['', ...covariance.indices], ...correlations]))
      : [],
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
    ...modelBlocks(study, result),
    ...reportBlocks(saidOn(TOPICS, study, result).report),
    ...reportBlocks(bookReport(result.bookChecks)),
    titled('Assumptions', table(assumptions, 3)),
    ...reportBlocks(readingsReport(result.readings)),
    result.reserves && titled('Limitations', bullets(limitationsOf(study))),
  ]);
}
