import { type ColumnOf, section, table, text } from '../report/blocks.ts';
import { decimals, money, percentage, signed } from '../report/formats.ts';
import type { Format, Report, View } from '../report/types.ts';
import type { ReserveGrid } from '../reserving/analysis-types.ts';
import type { Reserve } from '../reserving/types.ts';
import { counted, percent, term } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { inCurrency, measureChoice, measureName } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis } from './analysis.ts';
import { POLICIES } from './needs.ts';

const HELP = 'methods/reserves#sensitivities-and-the-grid';

const schema = field.section({
  termsMonths: field.list(field.integer(1, LIMITS.termMonths), 40, 'terms in months').optional(),
});

function report({ rows, confidence, omitted, paths }: ReserveGrid, study: BaseStudy, view: View): Report {
  const measures = measureChoice(study);
  const measure = view.chosen(measures);
  const name = measureName(measure, study);
  const format = money(rows.flatMap(({ reserves }) => reserves.map(({ cte }) => cte.value)));
  const x = rows.map(({ termMonths }) => termMonths / 12);
  const grid = (title: string, figureOf: (reserve: Reserve) => number, cellFormat: Format): Report =>
    section(
      { title, half: confidence.length <= 3 },
      table(title, rows, [
        { label: 'Term', value: ({ termMonths }) => term(termMonths) },
        ...confidence.map((level, place): ColumnOf<(typeof rows)[number]> => ({
          label: percent(level),
          value: ({ reserves }) => figureOf(reserves[place]),
          format: cellFormat,
          shaded: true,
        })),
      ]),
    );
  return [
    ...section(
      {
        title: `${name} by term`,
        subtitle: `Every policy is given each term in turn, on the same ${counted(paths, 'path')}`,
        help: HELP,
        choices: [measures],
      },
      text(
        omitted.map(({ termMonths, reason }) => `Left out, ${term(termMonths)}: ${reason}`),
        'warn',
      ),
      {
        kind: 'chart',
        label: `${name} by term and confidence`,
        series: confidence.flatMap((level, place) => {
          const line = { label: percent(level), x, y: rows.map(({ reserves }) => reserves[place][measure].value) };
          return [line, { ...line, kind: 'points' as const }];
        }),
        x: { title: 'Term in years', format: decimals(2), min: 0 },
        y: { title: inCurrency(name, study), format, min: 0 },
      },
    ),
    ...view
      .shown(measures)
      .flatMap((key) => grid(`${measureName(key, study)} by term and confidence`, (each) => each[key].value, format)),
    ...grid('Adverse change in the index', ({ adverseFactor }) => adverseFactor - 1, signed(percentage(1))),
  ];
}

export const reserveGrid: Analysis<typeof schema, ReserveGrid> = {
  title: 'Reserve by term',
  about: 'Gives every policy each term in turn, for a grid of the reserve by term and confidence.',
  action: 'Work out the grid',
  help: HELP,
  topic: 'what-if',
  position: 4,
  schema,
  needs: [POLICIES],
  readsEveryDate: true,
  run: async ({ termsMonths }, run, tools) =>
    tools.reserveGrid(
      await tools.valuationOf(run),
      tools.jobOf(run, 'Valuing each term'),
      run.engine.paths,
      termsMonths,
    ),
  report,

  assumptions: ({ termsMonths }) => [['Reserve by term', termsMonths?.map((months) => term(months)).join(', ')]],
};
