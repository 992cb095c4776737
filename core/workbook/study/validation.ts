import { counted, percent } from '../../runtime/format.ts';
import { analysesOf } from '../../study/result.ts';
import { ANALYSIS_NAMES, driftName } from '../../study/words/model.ts';
import { horizonName, VALUE_AT_RISK_METHOD_NAMES } from '../../study/words/validation.ts';
import type { HindsightResult, ValueAtRiskResult } from '../../validation/types.ts';
import { dateCell, FORMAT } from '../layout/cells.ts';
import { type Chart, COLOUR } from '../layout/chart.ts';
import { type Listing, Report } from '../layout/sheet.ts';
import { addBacktest } from './backtest.ts';
import { addCalibration } from './calibration.ts';
import type { Source } from './source.ts';

const asDecimal = (percentReturn?: number | null): number | null =>
  typeof percentReturn === 'number' ? percentReturn / 100 : null;

function addValueAtRisk(sheet: Report, { rows, paths }: ValueAtRiskResult): void {
  const simulated = paths > 0 ? ` Horizons beyond one day are simulated on ${counted(paths, 'path')}.` : '';
  sheet.section(ANALYSIS_NAMES.valueAtRisk, `As a return, so a loss is negative.${simulated}`);
  sheet.table(rows, [
    ['Shocks from', ({ method }) => VALUE_AT_RISK_METHOD_NAMES[method]],
    ['Horizon, days', ({ days }) => days, FORMAT.whole],
    ['Confidence', ({ confidence }) => confidence, FORMAT.level],
    ['VaR', ({ valueAtRisk }) => asDecimal(valueAtRisk), FORMAT.percent],
    paths > 0 && ['95% interval, from', ({ interval }) => asDecimal(interval?.low), FORMAT.percent],
    paths > 0 && ['95% interval, to', ({ interval }) => asDecimal(interval?.high), FORMAT.percent],
    ['Expected shortfall', ({ expectedShortfall }) => asDecimal(expectedShortfall), FORMAT.percent],
    paths > 0 && ['Its standard error', (row) => asDecimal(row.shortfallStandardError), FORMAT.percent],
  ]);
}

function hindsightChart(series: HindsightResult['series'][number], data: Listing): Chart {
  const title = `Over ${horizonName(series.years)}, at ${percent(series.confidence)}`;
  const [x, adverse, actual] = data.addGroup(`Hindsight: ${title.toLowerCase()}`, series.originDates, [
    ['Start', dateCell, FORMAT.date],
    ['Adverse level', (_, i) => series.adverseFactors[i], FORMAT.percent],
    ['What happened', (_, i) => series.actualFactors[i], FORMAT.percent],
  ]);
  return {
    kind: 'dated',
    title,
    x: { title: 'Start' },
    y: { title: 'Index over its starting level', format: FORMAT.wholePercent, min: 0 },
    series: [
      { x, y: actual, colour: COLOUR.blue },
      { x, y: adverse, colour: COLOUR.red, stroke: 'dashed' },
    ],
  };
}

function addHindsight(sheet: Report, { rows, otherDrifts, series, paths }: HindsightResult, data: Listing): void {
  sheet.section(
    `${ANALYSIS_NAMES.hindsight} of the adverse level`,
    `At each past quarter end, the model was fitted to the prices known then and run on ${counted(paths, 'path')}. ` +
      'The windows overlap, so few of them are independent.',
  );
  const drawn = series
    .slice(0, rows.length)
    .filter(({ confidence, originDates }) => confidence === rows[0].confidence && originDates.length > 1);
  for (let i = 0; i < drawn.length; i += 2) {
    sheet.chartRow()(...drawn.slice(i, i + 2).map((each) => hindsightChart(each, data)));
  }
  sheet.table(
    [...rows, ...otherDrifts],
    [
      ['Drift', ({ drift }, i) => driftName(drift) + (i < rows.length ? ' (this study)' : '')],
      ['Horizon', ({ years }) => horizonName(years), FORMAT.word],
      ['Confidence', ({ confidence }) => confidence, FORMAT.level],
      ['Quarter ends tested', ({ origins }) => origins, FORMAT.whole],
      ['Breaches', ({ breaches }) => breaches, FORMAT.whole],
      ['Expected', ({ expectedBreaches }) => expectedBreaches, FORMAT.one],
      ['Independent windows', ({ independentWindows }) => independentWindows, FORMAT.whole],
      ['Quarter ends skipped', ({ skippedOrigins }) => skippedOrigins, FORMAT.whole],
    ],
  );
  sheet.list(rows.map(({ verdict }) => verdict));
}

export function validationSheets({ result, masthead, chartData }: Source): { report?: Report; days?: Listing } {
  const { valueAtRisk, backtest, hindsight, calibration } = analysesOf(result);
  if (!(valueAtRisk ?? backtest ?? hindsight ?? calibration)) return {};
  const report = new Report('Validation', 'Validation', masthead);
  if (valueAtRisk) addValueAtRisk(report, valueAtRisk);
  const days = backtest && addBacktest(report, backtest, masthead);
  if (hindsight) addHindsight(report, hindsight, chartData);
  if (calibration) addCalibration(report, calibration);
  return { report, days };
}
