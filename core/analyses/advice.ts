import { essential, section, table, text } from '../report/blocks.ts';
import { decimals, percentage, WHOLE, WORDS } from '../report/formats.ts';
import type { Cell, Report, Value } from '../report/types.ts';
import { counted, fixed, percent, whole } from '../runtime/format.ts';
import * as field from '../study/schema/fields.ts';
import { modelSchema } from '../study/schema/model.ts';
import { type Advice, ADVICE_TESTS, type AdviceRow, type Check } from '../study/words/advice.ts';
import { modelName } from '../study/words/model.ts';
import type { Analysis } from './analysis.ts';
import { hindsightInputs } from './hindsight.ts';
import { DAILY_PRICES, PRICES } from './needs.ts';

const HELP = 'methods/forecasts#advice';

const schema = field.section({ models: field.list(modelSchema, 12, 'models').optional() });

const checked =
  (check: Check, value: (row: AdviceRow) => Value) =>
  (row: AdviceRow): Cell => ({ value: value(row) ?? null, tone: row.failed.includes(check) ? 'fail' : undefined });

function notes(rows: AdviceRow[]): string {
  const [backtest, hindsight] = [
    rows.find((row) => row.backtest)?.backtest,
    rows.find((row) => row.hindsight)?.hindsight,
  ];
  const sample = rows.find((row) => row.volatility)?.volatility?.sample;
  return [
    'A marked figure fails its check. The model with the fewest failures is recommended, counting the fit, long-run volatility and VaR checks double. Ties go by the BIC and QLIKE ranks.',
    sample && `The sample’s volatility is ${percent(sample, 1)}.`,
    `QLIKE scores forecasts for ${ADVICE_TESTS.forecast.days[0]} days. A lower QLIKE or BIC is better.`,
    backtest &&
      `The backtest expects ${fixed(backtest.expected, 0)} exceptions in its ${whole(backtest.days)} days, and tests their timing and size too.`,
    hindsight &&
      `Hindsight expects breaches of the one-year ${percent(ADVICE_TESTS.hindsight.confidence)} level from ` +
        `${fixed(hindsight.expected, 0)} of ${counted(hindsight.origins, 'quarter end')}, under the study’s drift.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function report({ rows, recommendation, firstDate, lastDate }: Advice): Report {
  const evidence = table(
    'Models side by side',
    rows,
    [
      { label: 'Model', value: ({ name }) => name },
      { group: 'Fit', label: 'BIC', value: checked('fit', ({ bic }) => bic), format: WHOLE },
      {
        group: 'Fit',
        label: 'Long run',
        value: checked('volatility', ({ volatility }) => volatility?.longRun ?? 'None'),
        format: percentage(1),
      },
      {
        group: 'Forecast',
        label: 'QLIKE',
        value: checked('forecast', (row) => row.forecast?.qlike),
        format: decimals(3),
      },
      {
        group: `${percent(ADVICE_TESTS.backtest.confidence)} VaR`,
        label: 'Exceptions',
        value: checked('backtest', ({ backtest }) => backtest?.exceptions),
        format: WHOLE,
      },
      {
        group: 'Hindsight',
        label: 'Breaches',
        value: checked('hindsight', ({ hindsight }) => hindsight && `${hindsight.breaches} of ${hindsight.origins}`),
        format: WORDS,
      },
    ],
    { marked: (_, place) => place === 0 },
  );
  return [
    ...section({ title: 'Recommended model', help: HELP }, text(recommendation)),
    ...section(
      {
        id: 'models',
        title: 'Models side by side',
        subtitle: `${firstDate} to ${lastDate}, the recommended one first`,
      },
      essential(evidence),
      text(notes(rows), 'note'),
    ),
  ];
}

export const advice: Analysis<typeof schema, Advice> = {
  title: 'Advice',
  about:
    'Compares the study’s model with a few alternatives on fit, forecast accuracy, backtest and hindsight test, and ' +
    'recommends one, with its reasons.',
  action: 'Recommend a model',
  help: HELP,
  topic: 'model',
  position: 2,
  schema,
  needs: [PRICES, DAILY_PRICES],
  dependsOn: hindsightInputs,
  ofFirstIndex: true,
  run: ({ models }, run, tools) => tools.adviceOf(run, models),
  report,

  findings: ({ rows: [best], recommendation }) => [
    { label: 'Advice', text: recommendation, tone: best.isStudyModel && best.failed.length === 0 ? 'pass' : 'warn' },
  ],

  assumptions: ({ models }) => [['Models in the advice', models?.map(modelName).join('; ')]],
};
