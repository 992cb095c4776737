import { type ColumnOf, outcome, section, table } from '../report/blocks.ts';
import { DATE, decimals, LEVEL, P_VALUE, percentage, range, WHOLE, WORDS } from '../report/formats.ts';
import type { Chart, Choice, Format, Report, Series, Table, View } from '../report/types.ts';
import { SIGNIFICANCE } from '../runtime/conventions.ts';
import { counted, percent } from '../runtime/format.ts';
import { levelChoice } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import { capitalised } from '../study/words/model.ts';
import {
  BACKTEST_METHOD_NAMES,
  backtestName,
  DECIDING_P_VALUE,
  failedQuestions,
  type Question,
  QUESTION_NAMES,
} from '../study/words/validation.ts';
import type { BacktestMethod, BacktestResult, BacktestRow, BacktestSeries } from '../validation/types.ts';

export const HELP = 'methods/validation#backtest';

const ZONES = { green: 'No (green)', yellow: 'Perhaps (yellow)', red: 'Yes (red)' };
const CROWDED_DAYS = 2000;
const RETURN = percentage(2);
/** Each VaR method has a fixed colour, whichever methods are shown. */
const COLOURS: Record<BacktestMethod, number> = { parametric: 0, historical: 1, 'volatility-weighted': 2, filtered: 3 };

type Row = BacktestRow & { model?: string };
type Figure = Exclude<{ [Key in keyof Row]: Row[Key] extends number | null ? Key : never }[keyof Row], undefined>;

function column(group: string | undefined, label: string, key: Figure, format: Format = decimals(2)): ColumnOf<Row> {
  return { group, label, value: (row) => row[key], format };
}

function onExceptionDays(label: string, key: Figure): ColumnOf<Row> {
  return { group: 'Mean on exception days', label, value: (row) => row[key] && row[key] / 100, format: RETURN };
}

const QUESTIONS = {
  count: {
    asks: 'Is the number of exceptions right? The test fails on too few as well as on too many.',
    columns: [
      column('Exceptions', 'Seen', 'exceptions', WHOLE),
      column('Exceptions', 'Expected', 'expectedExceptions', decimals(1)),
      {
        group: 'Exceptions',
        label: 'Accepted',
        value: ({ acceptanceRange: { low, high } }) => range({ low: Math.max(0, low), high }, decimals(1)),
        format: WORDS,
      },
      column('Binomial p-value', 'Normal', 'binomialP', P_VALUE),
      column('Binomial p-value', 'Exact', 'exactBinomialP', P_VALUE),
      column('Kupiec', 'Statistic', 'kupiecStatistic'),
      column('Kupiec', 'p-value', 'kupiecP', P_VALUE),
      { label: 'Too many? (Basel traffic light)', value: ({ trafficLight }) => ZONES[trafficLight], format: WORDS },
    ],
  },
  timing: {
    asks: 'Do exceptions cluster on successive days?',
    columns: [
      column(undefined, 'On successive days', 'consecutiveExceptions', WHOLE),
      column('Christoffersen independence', 'Statistic', 'independenceStatistic'),
      column('Christoffersen independence', 'p-value', 'independenceP', P_VALUE),
      column('Christoffersen joint', 'Statistic', 'jointStatistic'),
      column('Christoffersen joint', 'p-value', 'jointP', P_VALUE),
    ],
  },
  depth: {
    asks: 'Were the losses on exception days larger than the expected shortfall?',
    columns: [
      onExceptionDays('Return', 'meanExceptionReturn'),
      onExceptionDays('Expected shortfall', 'meanExpectedShortfall'),
      column('Shortfall test', 'Statistic', 'shortfallStatistic'),
      column('Shortfall test', 'p-value', 'shortfallP', P_VALUE),
    ],
  },
} satisfies Record<Question, { asks: string; columns: ColumnOf<Row>[] }>;

const QUESTION_CHOICE: Choice<Question> = {
  label: 'Tests shown',
  options: QUESTION_NAMES.map((value) => ({ value, label: capitalised(value) })),
};

/** Models that differ only in a fixed value have one name, so later ones are numbered. */
function distinctNames(models: { name: string }[]): string[] {
  return models.map(({ name }, place) => {
    const earlier = models.slice(0, place).filter((other) => other.name === name).length;
    return earlier > 0 ? `${name} (${earlier + 1})` : name;
  });
}

/** Each method's line shares its legend entry with its exceptions, so that one click hides both. */
function exceptionChart({ dates, returns, lines }: BacktestSeries, level: number): Chart {
  const shown = lines.filter(({ confidence }) => confidence === level);
  const asDecimals = (inPercent: number[]): number[] => inPercent.map((value) => value / 100);
  const methods = shown.flatMap(({ method, valueAtRisk, exceptions }, place): Series[] => {
    const label = `${BACKTEST_METHOD_NAMES[method]} VaR`;
    const line = { label, x: dates, y: asDecimals(valueAtRisk), colour: COLOURS[method], width: 1.3 };
    if (exceptions.length === 0) return [line];
    const [x, y] = [exceptions.map((day) => dates[day]), asDecimals(exceptions.map((day) => returns[day]))];
    const marks = shown.length === 1 ? { label: 'Exception', colour: 'fail' as const } : { label, colour: line.colour };
    // Most exceptions are common to all methods, so markers shrink in drawing order to keep each one visible.
    return [line, { ...marks, kind: 'points', x, y, width: (dates.length > CROWDED_DAYS ? 1.5 : 2.5) + 1.2 * place }];
  });
  return {
    kind: 'chart',
    label: `Returns against the ${percent(level)} VaR`,
    series: [...methods, { label: 'Return', x: dates, y: asDecimals(returns), colour: 'muted', width: 0.5 }],
    x: { title: 'Date' },
    y: { title: 'Daily return', format: RETURN },
    height: 260,
    zoom: true,
  };
}

function forecastRecord({ models, series }: BacktestResult, names: string[]): Report {
  const title = 'Volatility forecasts, out of sample';
  const loss = 'Forecast loss (lower is better)';
  return section(
    { title, subtitle: 'Each forecast is made the day before. A refit that fails keeps the last parameters' },
    {
      kind: 'chart',
      label: title,
      series: series.volatilities.map(({ annualVolatility: y }, i) => ({
        label: names[i],
        x: series.dates,
        y,
        width: 1.2,
      })),
      x: { title: 'Date' },
      y: { title: 'Volatility, a year', format: percentage(1), min: 0 },
      height: 220,
      zoom: true,
    },
    table('Forecast record', models, [
      { label: 'Model', value: (_, place) => names[place] },
      { label: 'Refits', value: ({ refits }) => refits, format: WHOLE },
      { label: 'Failed refits', value: ({ failedRefits }) => failedRefits, format: WHOLE },
      { group: loss, label: 'QLIKE', value: ({ qlike }) => qlike, format: decimals(4) },
      { group: loss, label: 'Mean squared error', value: (model) => model.meanSquaredError, format: decimals(3) },
    ]),
  );
}

export function backtestReport(result: BacktestResult, study: BaseStudy, view: View): Report {
  const { models, series, firstDate, lastDate } = result;
  const levels = levelChoice(study);
  const chart = exceptionChart(series, view.chosen(levels));
  const names = distinctNames(models);
  const span = `${counted(series.dates.length, 'day')}, ${firstDate} to ${lastDate}`;
  // A model is named only where there are several. The historical method has none.
  const rows: Row[] = [
    ...result.rows.map((row) => (names.length > 1 && row.method !== 'historical' ? { ...row, model: names[0] } : row)),
    ...models.slice(1).flatMap((model, place) => model.rows.map((row) => ({ ...row, model: names[place + 1] }))),
  ];
  const subject: ColumnOf<Row>[] = [
    { label: 'Method', value: ({ method, model }) => BACKTEST_METHOD_NAMES[method] + (model ? `: ${model}` : '') },
    column(undefined, 'Level', 'confidence', LEVEL),
  ];
  const answer = (name: Question): ColumnOf<Row> => ({
    label: capitalised(name),
    value: (row) => (row[DECIDING_P_VALUE[name]] === null ? null : outcome(!failedQuestions(row).includes(name))),
    format: WORDS,
  });
  return [
    ...section(
      {
        title: chart.label,
        subtitle: `${names.length > 0 ? `${names[0]}; ` : ''}${span}. Dots mark the exceptions`,
        help: HELP,
        choices: [levels],
      },
      chart,
    ),
    ...section(
      { title: 'Backtest verdicts', subtitle: `${span}. The count, timing and depth of the exceptions must all pass` },
      table('Backtest verdicts', rows, [
        ...subject,
        column(undefined, 'Exceptions', 'exceptions', WHOLE),
        ...QUESTION_NAMES.map(answer),
        { label: 'Verdict', value: ({ verdict }) => verdict, prose: true },
      ]),
    ),
    ...view.shown(QUESTION_CHOICE).flatMap((name) =>
      section(
        {
          title: `Backtest of the ${name}`,
          subtitle: `${QUESTIONS[name].asks} A p-value below ${SIGNIFICANCE} counts against the VaR`,
          help: HELP,
          choices: [QUESTION_CHOICE],
        },
        table('Backtest statistics', rows, [...subject, ...QUESTIONS[name].columns]),
      ),
    ),
    ...forecastRecord(result, names),
  ];
}

export function backtestDays({ series }: BacktestResult): { note: string; table: Table } {
  const { dates, returns, lines, volatilities } = series;
  const daily = (label: string, value: (day: number) => number | undefined): ColumnOf<string> => ({
    label,
    value: (_, day) => value(day),
    format: RETURN,
  });
  return {
    note: 'Each forecast was made on the day before. An exception is a return below the VaR.',
    table: table('Backtest days', dates, [
      { label: 'Date', value: (date) => date, format: DATE },
      daily('Return', (day) => returns[day] / 100),
      ...lines.flatMap((line) => {
        const exceptions = new Set(line.exceptions);
        return [
          daily(`${backtestName(line)}: VaR`, (day) => line.valueAtRisk[day] / 100),
          daily(`${backtestName(line)}: exception`, (day) => (exceptions.has(day) ? returns[day] / 100 : undefined)),
        ];
      }),
      ...volatilities.map(({ name, annualVolatility }) =>
        daily(`Forecast volatility, ${name}`, (day) => annualVolatility[day]),
      ),
    ]),
  };
}
