import type { FitSummary } from '../../models/types.ts';
import { annualVolatility } from '../../market/measures.ts';
import { amount, counted, fixed, percent, significant, whole } from '../../runtime/format.ts';
import { analysesOf, type StudyResult } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { LIMITATIONS } from '../../study/words/limitations.ts';
import { modelName } from '../../study/words/model.ts';
import { readingsReport } from '../../study/words/readings-report.ts';
import { analysisBlocks } from './analyses.ts';
import { type Block, bullets, report, reportBlocks, table, titled, warningsBlock } from './text.ts';
import { validationBlocks } from './validation.ts';

function reserveBlock({ reserves, meanLoss, book }: StudyResult): Block {
  if (!reserves || !meanLoss || !book) return [];
  const money = (value: number): string =>
    amount(value, Math.max(Math.abs(meanLoss.value), ...reserves.map(({ cte }) => cte.value)));
  const withError = ({ value, standardError }: typeof meanLoss): string =>
    `${money(value)} (standard error ${money(standardError)})`;
  const rows = reserves.map(({ confidence, adverseFactor, adverseIndex, quantile, cte }) => [
    percent(confidence),
    whole(adverseIndex),
    percent(adverseFactor, 2),
    money(quantile.value),
    `${money(quantile.low)} to ${money(quantile.high)}`,
    money(cte.value),
    money(cte.standardError),
  ]);
  const { riskNeutral, pathSummary } = book;
  const facts = [
    ['Mean loss', withError(meanLoss)],
    ['Chance of a claim', percent(book.claimProbability.value, 1)],
    ['Policies', `${counted(book.totals.count, 'policy', 'policies')}, fund ${amount(book.totals.fund)}`],
    ...(pathSummary.annualDrift === null ? [] : [['Drift', `${percent(pathSummary.annualDrift, 2)} a year`]]),
    ...(riskNeutral
      ? [
          ['Market-consistent cost', withError(riskNeutral.cost)],
          ['Time value', withError(riskNeutral.timeValue)],
          ['Martingale test', riskNeutral.martingale.passed ? 'passed' : 'FAILED'],
        ]
      : []),
  ];
  const headings = [
    'Confidence',
    'Adverse index',
    "Of today's",
    'Quantile reserve',
    '95% interval',
    'CTE',
    'Std error',
  ];
  return titled(`Reserve, on ${counted(book.paths, 'path')}`, table([headings, ...rows]), table(facts, 2));
}

function sharesBlock({ shares }: StudyResult): Block {
  if (!shares || shares.products.length < 2) return [];
  const scale = Math.max(...shares.products.flatMap(({ cte }) => cte.map(Math.abs)));
  const rows = shares.products.map(({ product, count, fund, cte }) => [
    product,
    whole(count),
    whole(fund),
    ...cte.map((share) => amount(share, scale)),
  ]);
  return titled(
    'Share of the CTE',
    table([['Product', 'Policies', 'Fund', ...shares.confidence.map((level) => percent(level))], ...rows]),
  );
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
  const analyses = analysesOf(result);
  return report([
    [title],
    reserveBlock(result),
    warningsBlock(result.warnings),
    sharesBlock(result),
    ...modelBlocks(study, result),
    ...analysisBlocks(analyses),
    ...validationBlocks(analyses),
    titled('Assumptions', table(assumptions, 3)),
    ...reportBlocks(readingsReport(result.readings)),
    result.reserves && titled('Limitations', bullets(LIMITATIONS)),
  ]);
}
