import { amount, counted, fixed, percent, pValue, whole } from '../../runtime/format.ts';
import type { AnalysisResults, Calibration } from '../../study/result.ts';
import { ANALYSIS_NAMES, driftName } from '../../study/words/model.ts';
import {
  BACKTEST_METHOD_NAMES,
  backtestName,
  horizonName,
  VALUE_AT_RISK_METHOD_NAMES,
} from '../../study/words/validation.ts';
import type { BacktestResult, BacktestRow, HindsightResult, ValueAtRiskResult } from '../../validation/types.ts';
import { type Block, bullets, table, titled, wrapped } from './text.ts';

function valueAtRiskBlock({ rows }: ValueAtRiskResult): Block {
  const lines = rows.map(({ days, confidence, method, valueAtRisk, expectedShortfall }) => [
    counted(days, 'day'),
    VALUE_AT_RISK_METHOD_NAMES[method],
    percent(confidence),
    percent(valueAtRisk / 100, 2),
    percent(expectedShortfall / 100, 2),
  ]);
  return titled(
    `${ANALYSIS_NAMES.valueAtRisk}, as a return`,
    table([['Horizon', 'From', 'Confidence', 'VaR', 'Expected shortfall'], ...lines], 2),
  );
}

function backtestTable(heading: string, rows: BacktestRow[]): Block {
  const lines = rows.map((row) => [
    BACKTEST_METHOD_NAMES[row.method],
    percent(row.confidence),
    whole(row.exceptions),
    fixed(row.expectedExceptions, 1),
    ...[row.binomialP, row.kupiecP, row.independenceP, row.shortfallP].map(pValue),
    row.trafficLight,
  ]);
  return table([
    [heading, 'Level', 'Exceptions', 'Expected', 'Binomial p', 'Kupiec p', 'Independence p', 'Shortfall p', 'Light'],
    ...lines,
  ]);
}

function backtestBlock({ rows, models, firstDate, lastDate }: BacktestResult): Block {
  const records = models.map(({ name, refits, failedRefits, qlike }) => [
    name,
    whole(refits),
    whole(failedRefits),
    fixed(qlike, 4),
  ]);
  return titled(
    `${ANALYSIS_NAMES.backtest}, ${firstDate} to ${lastDate}`,
    backtestTable('Method', rows),
    bullets(rows.map((row) => `${backtestName(row)}: ${row.verdict}`)),
    ...models.slice(1).map((model) => backtestTable(model.name, model.rows)),
    records.length > 0 ? table([['Model', 'Refits', 'Failed', 'QLIKE'], ...records]) : [],
  );
}

function hindsightBlock({ rows, otherDrifts }: HindsightResult): Block {
  const lines = [...rows, ...otherDrifts].map((row) => [
    driftName(row.drift),
    horizonName(row.years),
    percent(row.confidence),
    `${whole(row.breaches)} of ${whole(row.origins)}`,
    fixed(row.expectedBreaches, 1),
    whole(row.independentWindows),
  ]);
  return titled(
    `${ANALYSIS_NAMES.hindsight} of the adverse level`,
    table([['Drift', 'Horizon', 'Level', 'Breaches', 'Expected', 'Independent windows'], ...lines], 2),
    bullets(rows.map(({ verdict }) => verdict)),
  );
}

function calibrationBlock({ table: { name, caveat }, points, moments, verdict, effect }: Calibration): Block {
  const outcome = (passed: boolean): string => (passed ? 'pass' : 'FAIL');
  const lines = [
    ...points.map((point) => [
      horizonName(point.years),
      percent(point.percentile),
      `${point.bound === 'maximum' ? 'at most' : 'at least'} ${fixed(point.limit, 2)}`,
      fixed(point.factor, 3),
      `${fixed(point.low, 3)} to ${fixed(point.high, 3)}`,
      outcome(point.passed) + (point.borderline ? ', borderline' : ''),
    ]),
    ...moments.map(({ statistic, minimum, maximum, value, passed }) => [
      horizonName(1),
      statistic,
      maximum === null ? `at least ${minimum}` : `${minimum} to ${maximum}`,
      fixed(value, 3),
      '',
      outcome(passed),
    ]),
  ];
  const effects = effect?.before.reserves.map(({ confidence, quantile, cte }, i) => {
    const after = effect.after.reserves[i];
    return `At ${percent(confidence)}, that takes the reserve from ${amount(quantile)} to ${amount(after.quantile)}, and the CTE from ${amount(cte)} to ${amount(after.cte)}.`;
  });
  return titled(
    `${ANALYSIS_NAMES.calibration}: ${name}`,
    table([['Horizon', 'Percentile', 'Limit', 'Factor', '95% interval', 'Outcome'], ...lines]),
    [verdict, ...(effects ?? []), caveat ?? ''].flatMap((text) => wrapped(text)),
  );
}

export function validationBlocks({
  valueAtRisk,
  backtest,
  hindsight,
  calibration,
}: Partial<AnalysisResults>): (Block | undefined)[] {
  return [
    valueAtRisk && valueAtRiskBlock(valueAtRisk),
    backtest && backtestBlock(backtest),
    hindsight && hindsightBlock(hindsight),
    calibration && calibrationBlock(calibration),
  ];
}
