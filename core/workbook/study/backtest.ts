import { counted } from '../../runtime/format.ts';
import { ANALYSIS_NAMES, capitalised } from '../../study/words/model.ts';
import { backtestName } from '../../study/words/validation.ts';
import type { BacktestResult, BacktestRow } from '../../validation/types.ts';
import { dateCell, figure, FORMAT, outcome } from '../layout/cells.ts';
import { type Chart, COLOUR } from '../layout/chart.ts';
import { type Column, Listing, type Masthead, type Report } from '../layout/sheet.ts';

const MOST_CHARTS = 4;

/** Lists the tested days, and gives a chart of each VaR line with its exceptions. */
function listDays(sheet: Listing, { dates, returns, lines, volatilities }: BacktestResult['series']): Chart[] {
  const [x, returnCells] = sheet.add(dates, [
    ['Date', dateCell, FORMAT.date],
    ['Return', (_, t) => returns[t] / 100, FORMAT.percent],
  ]);
  const charts = lines.map((line): Chart => {
    const exceptions = new Set(line.exceptions);
    const [limit, marks] = sheet.add(dates, [
      [`${backtestName(line)}: VaR`, (_, t) => line.valueAtRisk[t] / 100, FORMAT.percent],
      [
        `${backtestName(line)}: exception`,
        (_, t) => (exceptions.has(t) ? returns[t] / 100 : undefined),
        FORMAT.percent,
      ],
    ]);
    return {
      kind: 'dated',
      title: `Backtest: ${backtestName(line)}, ${counted(exceptions.size, 'exception')}`,
      x: {},
      y: { title: 'Daily return', format: FORMAT.wholePercent },
      series: [
        { x, y: returnCells, colour: COLOUR.grey, stroke: 'thin' },
        { x, y: limit, name: 'VaR', colour: COLOUR.blue },
        { x, y: marks, name: 'Exception', colour: COLOUR.red, stroke: 'points' },
      ],
    };
  });
  sheet.add(
    dates,
    volatilities.map(({ name, annualVolatility }): Column<string> => [
      `Forecast volatility, ${name}`,
      (_, t) => annualVolatility[t],
      FORMAT.percent,
    ]),
  );
  return charts;
}

function addTables(sheet: Report, heading: string, rows: BacktestRow[]): void {
  sheet.table(rows, [
    [heading, backtestName],
    ['Days', ({ days }) => days, FORMAT.whole],
    ['Exceptions', ({ exceptions }) => exceptions, FORMAT.whole],
    ['Expected', ({ expectedExceptions }) => expectedExceptions, FORMAT.one],
    ['Accepted range', ({ acceptanceRange: { low, high } }) => `${Math.ceil(low)} to ${Math.floor(high)}`, FORMAT.word],
    ['On consecutive days', ({ consecutiveExceptions }) => consecutiveExceptions, FORMAT.whole],
    [
      'Traffic light',
      ({ trafficLight: light }) => figure(capitalised(light), FORMAT.word, light === 'green' ? undefined : 'failed'),
      FORMAT.word,
    ],
    ['Outcome', ({ passed }) => outcome(passed), FORMAT.word],
  ]);
  sheet.table(rows, [
    [`${heading}: p-values`, backtestName],
    ['Binomial', ({ binomialP }) => binomialP, FORMAT.pValue],
    ['Binomial, exact', ({ exactBinomialP }) => exactBinomialP, FORMAT.pValue],
    ['Kupiec', ({ kupiecP }) => kupiecP, FORMAT.pValue],
    ['Independence', ({ independenceP }) => independenceP, FORMAT.pValue],
    ['Joint', ({ jointP }) => jointP, FORMAT.pValue],
    ['Expected shortfall', ({ shortfallP }) => shortfallP, FORMAT.pValue],
  ]);
}

/** Returns the sheet that lists the days. */
export function addBacktest(sheet: Report, backtest: BacktestResult, masthead: Masthead): Listing {
  const { rows, models, series, firstDate, lastDate } = backtest;
  const note = 'Each forecast was made on the day before. An exception is a return below the VaR.';
  const days = new Listing('Backtest days', 'Backtest, day by day', masthead, note);
  const all = listDays(days, series);
  const charts = all.length > MOST_CHARTS ? all.filter((_, i) => rows[i].confidence === rows[0].confidence) : all;
  sheet.section(`${ANALYSIS_NAMES.backtest}, ${firstDate} to ${lastDate}`);
  for (let i = 0; i < charts.length; i += 2) sheet.chartRow()(...charts.slice(i, i + 2));
  addTables(sheet, 'Method', rows);
  sheet.list(rows.map((row) => `${backtestName(row)}: ${row.verdict}`));
  for (const model of models.slice(1)) addTables(sheet, model.name, model.rows);
  sheet.table(models, [
    ['Variance forecasts (lower loss is better)', ({ name }) => name],
    ['Refits', ({ refits }) => refits, FORMAT.whole],
    ['Failed refits', ({ failedRefits }) => failedRefits, FORMAT.whole],
    ['QLIKE loss', ({ qlike }) => qlike, FORMAT.four],
    ['Mean squared error', ({ meanSquaredError }) => meanSquaredError, FORMAT.four],
  ]);
  return days;
}
