import type { BookExplanation, FeeSolution, RiskNeutralValue, YearCashFlow } from '../../reserving/index.ts';
import { counted, percent } from '../../runtime/format.ts';
import { ANALYSIS_NAMES } from '../../study/words/model.ts';
import { figure, FORMAT, outcome } from '../layout/cells.ts';
import { type Chart, COLOUR } from '../layout/chart.ts';
import { type Range, Report, sumOf } from '../layout/sheet.ts';
import type { CurveCells } from './path-losses.ts';
import { fanChart, lossChart } from './reserve-charts.ts';
import type { Source } from './source.ts';
import { indexFormat, reserveFormat } from './summary.ts';

function addRiskNeutral(sheet: Report, value: RiskNeutralValue, money: string): void {
  const { cost, claims, feeIncome, intrinsicValue, timeValue, martingale } = value;
  sheet.section('Market-consistent cost', 'Present values on risk-neutral paths.');
  sheet.table(
    [
      { label: 'Claims', value: claims },
      { label: 'Guarantee fee income', value: feeIncome },
      { label: 'Cost: claims less income', ...cost },
      { label: 'Intrinsic value, with no volatility', value: intrinsicValue },
      { label: 'Time value', ...timeValue },
    ],
    [
      ['Figure', ({ label }) => label],
      ['Value', (row) => row.value, money],
      ['Standard error', (row) => ('standardError' in row ? row.standardError : undefined), money],
    ],
  );
  sheet.table(martingale.points, [
    ['Martingale test', ({ index }) => index],
    ['Years', ({ years }) => years, FORMAT.two],
    ['Mean discounted index', (point) => point.value, FORMAT.percent],
    ['Standard error', ({ standardError }) => standardError, FORMAT.percent],
    ['Outcome', ({ passed }) => outcome(passed), FORMAT.word],
  ]);
}

function addFee(
  sheet: Report,
  { message, guaranteeFee, costWithoutFee, charging, paths }: FeeSolution,
  money: string,
): void {
  const error = guaranteeFee ? `A year; standard error ${percent(guaranteeFee.standardError, 4)}` : undefined;
  sheet.section(ANALYSIS_NAMES.fairFee, message);
  sheet.facts([
    ['Guarantee fee', figure(guaranteeFee?.value ?? null, FORMAT.finePercent), error],
    ['Cost without a guarantee fee', figure(costWithoutFee.value, money)],
    ['Paths', figure(paths, FORMAT.whole)],
    ['Charged', charging === 'on-top' ? 'On top of the other charges' : 'Within the fund fee'],
  ]);
}

function addFlows(sheet: Report, title: string, years: YearCashFlow[], money: string): Range[] {
  sheet.section(title, 'Means over the paths. Only the last column is discounted.');
  const ranges = sheet.table(years, [
    ['Year', ({ year }) => year, FORMAT.serial],
    ['Death claims', ({ deathClaims }) => deathClaims, money],
    ['Withdrawal claims', ({ withdrawalClaims }) => withdrawalClaims, money],
    ['Maturity claims', ({ maturityClaims }) => maturityClaims, money],
    ['Guarantee fee income', ({ feeIncome }) => feeIncome, money],
    ['Claims less income', ({ net }) => net, money],
    ['Present value', ({ presentValue }) => presentValue, money],
  ]);
  sheet.total([figure('Total', FORMAT.word), ...ranges.slice(1).map(sumOf)]);
  return ranges;
}

function addCashFlows(sheet: Report, { expected, tail }: BookExplanation['cashFlows'], money: string): Chart {
  const tables = [
    { name: 'All paths', ranges: addFlows(sheet, 'Expected cash flows', expected, money) },
    ...tail.map(({ confidence, years }) => ({
      name: `Tail at ${percent(confidence)}`,
      ranges: addFlows(sheet, `Cash flows in the tail at ${percent(confidence)}`, years, money),
    })),
  ];
  return {
    kind: 'columns',
    title: 'Claims less income, by year',
    x: { title: 'Year', format: FORMAT.serial },
    y: { title: 'Mean, not discounted', format: money },
    series: tables
      .slice(0, 2)
      .map(({ name, ranges }, i) => ({ name, x: ranges[0], y: ranges.at(-2)!, colour: [COLOUR.blue, COLOUR.red][i] })),
  };
}

export function reservesSheet({ result, masthead, chartData }: Source): { sheet?: Report; curve?: CurveCells } {
  const { reserves, book, shares, fairFee } = result;
  if (!reserves || !book || !shares) return {};
  const sheet = new Report('Reserves', 'Reserves', masthead);
  const money = reserveFormat(result);
  sheet.chartRow()(fanChart(book.fan, reserves, chartData), lossChart(book.histogram, reserves[0], chartData));
  const drawLater = sheet.chartRow();

  sheet.section(`Adverse index level at the longest term, on ${counted(book.paths, 'path')}`);
  sheet.table(reserves, [
    ['Confidence', ({ confidence }) => confidence, FORMAT.level],
    ['Index level', ({ adverseIndex }) => adverseIndex, indexFormat(reserves)],
    ["Over today's level", ({ adverseFactor }) => adverseFactor, FORMAT.percent],
    ['95% interval, from', ({ adverseFactorInterval }) => adverseFactorInterval.low, FORMAT.percent],
    ['95% interval, to', ({ adverseFactorInterval }) => adverseFactorInterval.high, FORMAT.percent],
  ]);
  if (book.riskNeutral) addRiskNeutral(sheet, book.riskNeutral, money);
  if (fairFee) addFee(sheet, fairFee, money);
  const flowsChart = addCashFlows(sheet, shares.cashFlows, money);

  sheet.section('Reserve by confidence level', "The study's own levels are in bold.");
  const lookOf = (level: number): 'strong' | undefined =>
    reserves.some(({ confidence }) => confidence === level) ? 'strong' : undefined;
  const [confidence, quantile, cte] = sheet.table(book.curve, [
    ['Confidence', (point) => ({ value: point.confidence, look: lookOf(point.confidence) }), FORMAT.level],
    ['Quantile reserve', (point) => ({ value: point.quantile, look: lookOf(point.confidence) }), money],
    ['CTE', (point) => ({ value: point.cte, look: lookOf(point.confidence) }), money],
  ]);
  const curveChart: Chart = {
    kind: 'curves',
    title: 'Reserve by confidence level',
    x: { title: 'Confidence', format: FORMAT.wholePercent, min: Math.min(book.curve[0].confidence, 0.5), max: 1 },
    y: { title: 'Reserve', format: money, min: 0 },
    series: [
      { x: confidence, y: quantile, colour: COLOUR.blue },
      { x: confidence, y: cte, colour: COLOUR.red },
    ],
  };
  drawLater(curveChart, flowsChart);
  return { sheet, curve: { confidence, quantile, cte } };
}
