import type { BookExplanation, YearCashFlow } from '../../reserving/index.ts';
import { percent } from '../../runtime/format.ts';
import { martingaleReport } from '../../study/reports/market-cost.ts';
import { measureName, MEASURES, withCurrencyOf } from '../../study/reports/measures.ts';
import { chartsReport, hasReserve, reserveFormat } from '../../study/reports/reserve.ts';
import { excelFormat, figure, FORMAT } from '../layout/cells.ts';
import { type Chart, COLOUR } from '../layout/chart.ts';
import { addReport } from '../layout/report.ts';
import { type Column, type Range, Report, sumOf } from '../layout/sheet.ts';
import { addAnalyses } from './analyses.ts';
import type { CurveCells } from './path-losses.ts';
import type { Source } from './source.ts';

function addFlows(sheet: Report, title: string, years: YearCashFlow[], money: string): Range[] {
  sheet.section(title, 'Means over the paths. Only the last column is discounted.');
  const ranges = sheet.table(years, [
    ['Year', ({ year }) => year, FORMAT.serial],
    ['Death claims', ({ deathClaims }) => deathClaims, money],
    ['Withdrawal claims', ({ withdrawalClaims }) => withdrawalClaims, money],
    ['Maturity claims', ({ maturityClaims }) => maturityClaims, money],
    years.some((year) => year.surrenderClaims) && ['Surrender claims', (year) => year.surrenderClaims, money],
    years.some((year) => year.expenses) && ['Expenses', ({ expenses }) => expenses, money],
    ['Income', ({ feeIncome }) => feeIncome, money],
    ['Outgo less income', ({ net }) => net, money],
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
    title: 'Outgo less income, by year',
    x: { title: 'Year', format: FORMAT.serial },
    y: { title: 'Mean, not discounted', format: money },
    series: tables
      .slice(0, 2)
      .map(({ name, ranges }, i) => ({ name, x: ranges[0], y: ranges.at(-2)!, colour: [COLOUR.blue, COLOUR.red][i] })),
  };
}

export function reservesSheet(source: Source): { sheet?: Report; curve?: CurveCells } {
  const { result, masthead, chartData } = source;
  const study = withCurrencyOf(result, source.study);
  if (!hasReserve(result)) return {};
  const { book, shares } = result;
  const sheet = new Report('Reserves', book.riskNeutral ? 'Risk-neutral paths' : 'Reserves', masthead);
  const money = excelFormat(reserveFormat(result));
  addReport(sheet, [...chartsReport(result, study), ...martingaleReport(result)], chartData);
  addAnalyses(sheet, 'cost', source);
  const flowsChart = addCashFlows(sheet, shares.cashFlows, money);
  sheet.chartRow()(flowsChart);

  sheet.section('By confidence level', "The study's own levels are in bold.");
  type Point = (typeof book.curve)[number];
  const column = (heading: string, key: keyof Point, format: string): Column<Point> => [
    heading,
    (point) => ({ value: point[key], look: study.confidence.includes(point.confidence) ? 'strong' : undefined }),
    format,
  ];
  const [confidence, quantile, cte] = sheet.table(book.curve, [
    column('Confidence', 'confidence', FORMAT.level),
    ...MEASURES.map((measure) => column(measureName(measure, study), measure, money)),
  ]);
  return { sheet, curve: { confidence, quantile, cte } };
}
