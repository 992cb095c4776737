import { type ColumnOf, essential, section, table, text } from '../report/blocks.ts';
import { floatingBars, sidewaysChart } from '../report/charts.ts';
import { money, signed, written } from '../report/formats.ts';
import type { Report, View } from '../report/types.ts';
import type { ReserveFigures, Sensitivities } from '../reserving/analysis-types.ts';
import { counted } from '../runtime/format.ts';
import {
  bookedOf,
  figureName,
  inCurrency,
  inSentence,
  levelChoice,
  measureChoice,
  MEASURES,
} from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis } from './analysis.ts';
import { POLICIES } from './needs.ts';

const HELP = 'methods/reserves#sensitivities-and-the-grid';

const schema = field.section({});

type FigureOf = (figures: ReserveFigures) => number;

interface Swing {
  row: Sensitivities['rows'][number];
  /** The change in the figure with the assumption moved down, and moved up. */
  changes: number[];
  width: number;
}

function nameOf({ row: { label, down, up } }: Swing): string {
  return `${label} ${up.label.startsWith('+') ? `±${up.label.slice(1)}` : `${down.label}, ${up.label}`}`;
}

/** How far each assumption moves a figure, the widest swing first. */
function swingsOf({ base, rows }: Sensitivities, figureOf: FigureOf): Swing[] {
  return rows
    .map((row) => {
      const changes = [row.down, row.up].map((moved) => figureOf(moved) - figureOf(base));
      return { row, changes, width: Math.max(0, ...changes) - Math.min(0, ...changes) };
    })
    .sort((a, b) => b.width - a.width);
}

function report(result: Sensitivities, study: BaseStudy, view: View): Report {
  const { base, rows, omitted, paths } = result;
  const choices = [measureChoice(study), levelChoice(study)] as const;
  const [measure, level] = [view.chosen(choices[0]), view.chosen(choices[1])];
  const figureOf: FigureOf = ({ reserves }) => reserves[study.confidence.indexOf(level)][measure];
  const name = figureName(measure, level, study);
  const cases = [
    { ...base, assumption: 'As the study stands', label: '' },
    ...rows.flatMap(({ label, down, up }) => [down, up].map((moved) => ({ ...moved, assumption: label }))),
  ];
  const format = money(cases.flatMap(({ reserves, meanLoss }) => [meanLoss, ...reserves.map(({ cte }) => cte)]));
  const swings = swingsOf(result, figureOf);
  const bars = ['down', 'up'].flatMap((side, i) =>
    floatingBars(
      `Assumption ${side}`,
      i,
      swings.map(({ changes }, place) => ({
        place,
        from: 0,
        to: changes[i],
        note: written(changes[i], signed(format)),
      })),
    ),
  );
  const pair = (group: string, figure: FigureOf): ColumnOf<(typeof cases)[number]>[] => [
    { group, label: 'Amount', value: figure, format },
    {
      group,
      label: 'Change',
      isChange: true,
      value: (row) => (row.label ? figure(row) - figure(base) : undefined),
      format: signed(format),
    },
  ];
  const axis = { title: inCurrency(`Change in the ${inSentence(name)}`, study), format };
  return [
    ...section(
      {
        title: 'Sensitivities',
        subtitle: `${name}: ${written(figureOf(base), format)}. Each case has ${counted(paths, 'path')}, on the same random numbers`,
        help: HELP,
        choices: [...choices],
      },
      essential(sidewaysChart(`Sensitivities: ${name}`, swings.map(nameOf), bars, axis)),
      text(
        omitted.map(({ label, reason }) => `${label}: not moved. ${reason}`),
        'note',
      ),
    ),
    ...section(
      'Sensitivities, case by case',
      ...view
        .shown(choices[1])
        .map((each) =>
          table('Sensitivities', cases, [
            { label: 'Assumption', value: ({ assumption }) => assumption },
            { label: 'Moved by', value: ({ label }) => label },
            ...MEASURES.flatMap((key) =>
              pair(figureName(key, each, study), ({ reserves }) => reserves[study.confidence.indexOf(each)][key]),
            ),
            ...pair('Mean loss', ({ meanLoss }) => meanLoss),
          ]),
        ),
    ),
  ];
}

export const sensitivities: Analysis<typeof schema, Sensitivities> = {
  title: 'Sensitivities',
  about:
    'Moves the index level, volatility, drift, discount rate, lapses and mortality down and up, one at a time, on ' +
    'the same random numbers.',
  action: 'Run the sensitivities',
  help: HELP,
  topic: 'what-if',
  position: 1,
  schema,
  needs: [POLICIES],
  run: async (_, run, tools) =>
    tools.sensitivities(await tools.valuationOf(run), tools.jobOf(run, 'Moving each assumption'), run.engine.paths),
  report,

  findings(result, study) {
    const { measure, confidence, place } = bookedOf(study);
    const name = inSentence(figureName(measure, confidence, study));
    const [first, second] = swingsOf(result, ({ reserves }) => reserves[place][measure]).filter(
      ({ width }) => width > 0,
    );
    if (!first) return [{ label: 'Sensitivities', text: `None of the moves changes the ${name}.` }];
    const format = signed(money([result.base.reserves[place].cte, first.width]));
    const { label, down, up } = first.row;
    const [lower, higher] = first.changes.map((change) => written(change, format));
    const sentences = [
      `Of the ${counted(result.rows.length, 'assumption')} moved, the ${name} changes most with the ${inSentence(label)}:`,
      `by ${lower} at ${down.label}, and by ${higher} at ${up.label}.`,
      second && `It changes next most with the ${inSentence(second.row.label)}.`,
    ];
    return [{ label: 'Sensitivities', text: sentences.filter(Boolean).join(' ') }];
  },
};
