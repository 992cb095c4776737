import { type ColumnOf, section, table, text } from '../report/blocks.ts';
import { DATE, money, percentage, written } from '../report/formats.ts';
import type { Report, View } from '../report/types.ts';
import { counted, whole } from '../runtime/format.ts';
import {
  bookedOf,
  figureName,
  inCurrency,
  inSentence,
  levelChoice,
  type Measure,
  measureChoice,
} from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import { pathCount } from '../study/schema/projection.ts';
import type { StartDateRow, StartDates } from '../study/reserve/start-dates.ts';
import { driftName } from '../study/words/model.ts';
import type { Analysis } from './analysis.ts';
import { POLICIES, PRICES, simulatedPaths } from './needs.ts';

const HELP = 'methods/simulation#reserve-by-start-date';

const schema = field.section({
  from: field.list(field.isoDate, 40, 'start dates').optional(),
  paths: pathCount.optional(),
});

/** For each drift, the range of one figure over the start dates that gave one. */
function rangeSentences({ drifts, rows }: StartDates, study: BaseStudy, measure: Measure, level: number): string[] {
  const valued = rows.flatMap(({ reserves }) => (reserves ? [reserves] : []));
  if (valued.length < 2) return [];
  const place = study.confidence.indexOf(level);
  return drifts.map((drift, k) => {
    const values = valued.map((reserves) => reserves[k][place][measure].value);
    const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => written(value, money(values)));
    return `${driftName(drift)}: the ${inSentence(figureName(measure, level, study))} runs from ${low} to ${high}.`;
  });
}

function report(result: StartDates, study: BaseStudy, view: View): Report {
  const { drifts, rows, paths } = result;
  const choices = [measureChoice(study), levelChoice(study)] as const;
  const [measure, level] = [view.chosen(choices[0]), view.chosen(choices[1])];
  const name = figureName(measure, level, study);
  const figureOf = ({ reserves }: StartDateRow, drift: number): number | null =>
    reserves?.[drift][study.confidence.indexOf(level)][measure].value ?? null;
  const format = money(rows.flatMap((row) => drifts.map((_, k) => figureOf(row, k))));
  const share = percentage(1);
  return section(
    {
      title: 'Reserve by the history’s start date',
      subtitle: `The model is fitted afresh from each date, and valued on the same ${counted(paths, 'path')}`,
      help: HELP,
      choices: [...choices],
    },
    text(rangeSentences(result, study, measure, level)),
    {
      kind: 'chart',
      label: `${name} by the first date of the prices, under each drift`,
      series: drifts.flatMap((drift, k) => {
        const line = {
          label: driftName(drift),
          x: rows.map(({ from }) => from),
          y: rows.map((row) => figureOf(row, k)),
          colour: k,
        };
        return [line, { ...line, kind: 'points' as const }];
      }),
      x: { title: 'First date of the prices' },
      y: { title: inCurrency(name, study), format, min: 0 },
    },
    table('Reserve by start date', rows, [
      { label: 'Prices from', value: ({ from }) => from, format: DATE },
      {
        group: 'History',
        label: 'Log return a year',
        value: ({ history }) => history?.logReturn ?? null,
        format: share,
      },
      {
        group: 'History',
        label: 'Standard error',
        value: ({ history }) => history?.standardError ?? null,
        format: share,
      },
      {
        group: 'History',
        label: 'Weight in the blend',
        value: ({ history }) => history?.weight ?? null,
        format: share,
      },
      ...drifts.map((drift, k): ColumnOf<StartDateRow> => ({
        group: name,
        label: driftName(drift).split(',')[0],
        value: (row) => figureOf(row, k),
        format,
      })),
    ]),
    text(
      rows.map(({ from, problem }) => problem && `No reserve from ${from}. ${problem}`),
      'warn',
    ),
  );
}

export const startDates: Analysis<typeof schema, StartDates> = {
  title: 'Reserve by start date',
  about:
    'Fits the model to successively shorter histories, and values the guarantees under the historical and the blended drift, ' +
    'to show how much the reserve depends on the start date of the prices.',
  action: 'Value from each start date',
  help: HELP,
  topic: 'uncertainty',
  position: 2,
  schema,
  needs: [POLICIES, PRICES, simulatedPaths('startDates')],
  run: (settings, run, tools) => tools.reserveByStartDate(run, settings),
  report,

  findings(result, study) {
    const { measure, confidence } = bookedOf(study);
    const sentences = rangeSentences(result, study, measure, confidence);
    return sentences.length > 0 ? [{ label: 'Start of the history', text: sentences.join(' ') }] : [];
  },

  assumptions: ({ from, paths }) => [
    ['Start dates', from?.join(', ')],
    ['Start dates: paths', paths !== undefined && whole(paths)],
  ],
};
