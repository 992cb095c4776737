import * as z from 'zod';
import { type ColumnOf, figures, outcome, section, table, text } from '../report/blocks.ts';
import { decimals, LEVEL, money, percentage, range, signed, WHOLE, WORDS, written } from '../report/formats.ts';
import type { Cell, Chart, Choice, Report, Table, View } from '../report/types.ts';
import type { ReserveFigures } from '../reserving/analysis-types.ts';
import { counted, fixed, percent } from '../runtime/format.ts';
import { bookedOf, figureName, measureName, MEASURES } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import { horizonName } from '../study/words/validation.ts';
import type { CalibrationMoment, CalibrationPoint, CalibrationResult } from '../validation/types.ts';
import type { Analysis } from './analysis.ts';
import { horizonYears } from './fields.ts';
import { MODEL, simulatedPaths } from './needs.ts';

export interface Calibration extends CalibrationResult {
  /** The reserve before and after the drift and volatility adjustment. Null without an adjustment or policies. */
  effect: { before: ReserveFigures; after: ReserveFigures } | null;
}

const HELP = 'methods/validation#calibration';
const FACTOR = decimals(3);
const TABLE_NAMES = {
  'academy-c3': 'American Academy of Actuaries, C-3 Phase II',
  'canadian-2002': 'Canadian task force, 2002 (not checked against the report)',
  history: 'Derived from the loaded history',
};
const PATHS_SHOWN: Choice<string> = {
  label: 'Paths shown',
  options: [
    { value: 'now', label: 'Now' },
    { value: 'changed', label: 'With the change' },
  ],
};

const limit = field.section({
  years: horizonYears,
  percentile: z.number('Give a percentile above 0 and below 100%. In a file, 2.5% is 0.025.').gt(0).lt(1),
  limit: field.positive,
});

const schema = field.section({
  table: z
    .union(
      [
        field.choice('academy-c3', 'canadian-2002', 'history'),
        field.section({ name: field.label.optional(), points: field.list(limit, 200, 'limits') }),
      ],
      'Choose academy-c3, canadian-2002 or history, or give { "points": [{ "years", "percentile", "limit" }] }.',
    )
    .default('academy-c3'),
});

const outcomeOf = ({ passed, borderline }: CalibrationPoint): Cell =>
  outcome(passed, borderline ? ['Narrow pass', 'Narrow fail'] : undefined);

/**
 * A row for each percentile and a column for each horizon. Two limits at the same percentile and horizon get a row
 * each.
 */
function gridOf(points: CalibrationPoint[]): { chart: Omit<Chart, 'label'>; table: Table } {
  const rows: { percentile: number; byYears: Map<number, CalibrationPoint> }[] = [];
  for (const point of points.toSorted((a, b) => a.percentile - b.percentile)) {
    const { percentile, years } = point;
    const row = rows.find((each) => each.percentile === percentile && !each.byYears.has(years));
    if (row) row.byYears.set(years, point);
    else rows.push({ percentile, byYears: new Map([[years, point]]) });
  }
  const horizons = [...new Set(points.map(({ years }) => years))].sort((a, b) => a - b);
  const margin = (point?: CalibrationPoint): number | null =>
    point ? ((point.bound === 'maximum' ? -1 : 1) * (point.factor - point.limit)) / point.limit : null;
  const cell = (point?: CalibrationPoint): Cell | null => {
    if (!point) return null;
    const { value, tone } = outcomeOf(point);
    const sign = ['<', '=', '>'][Math.sign(point.factor - point.limit) + 1];
    return {
      value: `${fixed(point.factor, 3)} ${sign} ${fixed(point.limit, 3)}`,
      flag: { text: `${value}`, tone: tone! },
    };
  };
  return {
    chart: {
      kind: 'chart',
      series: horizons.map((years) => ({
        label: horizonName(years),
        kind: 'bars',
        x: [...rows.keys()],
        y: rows.map(({ byYears }) => margin(byYears.get(years))),
      })),
      x: { title: 'Percentile of the accumulation factor', categories: rows.map((row) => percent(row.percentile)) },
      y: { title: 'Margin: below 0 fails', format: percentage(1) },
      height: 200,
    },
    table: table('Calibration grid', rows, [
      { label: 'Percentile', value: ({ percentile }) => percent(percentile) },
      ...horizons.map((years): ColumnOf<(typeof rows)[number]> => ({
        label: horizonName(years),
        value: ({ byYears }) => cell(byYears.get(years)),
        format: WORDS,
      })),
    ]),
  };
}

function demandOf({ minimum, maximum }: CalibrationMoment): string {
  return maximum === null ? `At least ${fixed(minimum, 3)}` : range({ low: minimum, high: maximum }, FACTOR);
}

function adjustmentReport({ adjustment, effect }: Calibration, study: BaseStudy): Report {
  if (!adjustment) return [];
  const rows = effect?.before.reserves.map((before, place) => ({ before, after: effect.after.reserves[place] })) ?? [];
  const format = money(rows.flatMap(({ before, after }) => [before.cte, after.cte]));
  const booked = bookedOf(study);
  const headline = rows.at(booked.place);
  const { driftShift, volatilityScale } = study.projection;
  return section(
    {
      id: 'adjustment',
      title: 'The smallest change that passes',
      subtitle:
        'The adjusted paths pass narrowly, on this seed. Once adopted, the change is saved and printed with the assumptions',
    },
    figures(
      {
        label: 'Drift shift',
        value: adjustment.driftShift,
        format: LEVEL,
        unit: 'a year',
        note: `Now ${percent(driftShift)}`,
      },
      {
        label: 'Volatility scale',
        value: adjustment.volatilityScale,
        format: LEVEL,
        note: `Now ${percent(volatilityScale)}`,
      },
      headline && {
        label: figureName(booked.measure, booked.confidence, study),
        value: headline.after[booked.measure],
        format,
        note: `Now ${written(headline.before[booked.measure], format)}`,
        primary: true,
      },
    ),
    table('Effect on the reserve', rows, [
      { label: 'Confidence', value: ({ before }) => percent(before.confidence) },
      ...MEASURES.flatMap((key): ColumnOf<(typeof rows)[number]>[] => {
        const group = measureName(key, study);
        return [
          { group, label: 'Now', value: ({ before }) => before[key], format },
          { group, label: 'With the change', value: ({ after }) => after[key], format },
          { group, label: 'Effect', value: ({ before, after }) => after[key] - before[key], format: signed(format) },
        ];
      }),
    ]),
  );
}

function report(result: Calibration, study: BaseStudy, view: View): Report {
  const { name, caveat, kind } = result.table;
  const changed = view.chosen(PATHS_SHOWN) === 'changed' ? result.adjustment : null;
  const { points, moments, passed } = changed ?? result;
  const { driftShift, volatilityScale } = changed ?? study.projection;
  const adjusted = ` with a drift shift of ${percent(driftShift)} and a volatility scale of ${percent(volatilityScale)}`;
  const grid = gridOf(points);
  return [
    ...section(
      {
        title: `Calibration: ${name}`,
        subtitle: counted(result.paths, 'path') + (driftShift === 0 && volatilityScale === 1 ? '' : adjusted),
        help: HELP,
        choices: result.adjustment ? [PATHS_SHOWN] : [],
      },
      text(changed ? 'With the change, the paths meet every condition.' : result.verdict, passed ? 'pass' : 'fail'),
      text([caveat], kind === 'canadian-2002' ? 'warn' : 'note'),
      { ...grid.chart, label: `Margin to each limit. ${name}${kind === 'canadian-2002' ? ', unchecked' : ''}` },
      table('Conditions on the one-year factor', moments, [
        { label: 'One-year factor', value: ({ statistic }) => (statistic === 'mean' ? 'Mean' : 'Standard deviation') },
        { label: 'Must be', value: demandOf, format: WORDS },
        { label: 'Paths', value: ({ value }) => value, format: decimals(4) },
        { label: 'Standard error', value: ({ standardError }) => standardError, format: decimals(4) },
        { label: 'Outcome', value: (moment) => outcome(moment.passed), format: WORDS },
      ]),
    ),
    ...adjustmentReport(result, study),
    ...section(
      {
        title: `Accumulation factors${changed ? ', with the change' : ''}`,
        subtitle:
          'Each percentile against its limit. A limit is a maximum below the median, and a minimum above it. ' +
          'An outcome is narrow where the limit lies within the 95% sampling interval',
      },
      grid.table,
      table(
        'Each limit',
        points,
        [
          { label: 'Horizon', value: ({ years }) => horizonName(years) },
          { label: 'Percentile', value: ({ percentile }) => percentile, format: LEVEL },
          { label: 'Bound', value: ({ bound }) => (bound === 'maximum' ? 'At most' : 'At least'), format: WORDS },
          { label: 'Limit', value: (point) => point.limit, format: FACTOR },
          { label: 'Factor', value: ({ factor }) => factor, format: FACTOR },
          { group: '95% interval', label: 'From', value: ({ low }) => low, format: FACTOR },
          { group: '95% interval', label: 'To', value: ({ high }) => high, format: FACTOR },
          kind === 'history' && {
            label: 'Independent windows',
            value: (point) => point.independentWindows,
            format: WHOLE,
          },
          { label: 'Outcome', value: outcomeOf, format: WORDS },
        ],
        { folded: true },
      ),
    ),
  ];
}

export const calibration: Analysis<typeof schema, Calibration> = {
  title: 'Calibration',
  about:
    'Checks that the tails of the paths are as wide as a calibration table requires and, where they are not, finds the ' +
    'smallest change of drift and volatility that passes.',
  action: 'Test the paths',
  help: HELP,
  topic: 'validation',
  position: 3,
  schema,
  needs: [simulatedPaths('calibration'), MODEL],
  ofFirstIndex: true,

  async run({ table }, run, tools) {
    const { projection, policies } = run.study;
    const {
      indices: [first],
      prices,
      covariance,
    } = await tools.fitStudy(run);
    // Under VECH, the paths do not follow the index's own variance model.
    const indices = [{ ...first, fit: tools.marginalFit(first.fit, 0, covariance?.dependence ?? undefined) }];
    const request = { indices, prices, table, paths: projection.paths, settings: await tools.settingsOf(run) };
    const result = await tools.runCalibration(request, tools.jobOf(run, 'Testing the paths against the table'));
    if (!result.adjustment || !policies) return { ...result, effect: null };
    const { driftShift, volatilityScale } = result.adjustment;
    const figuresUnder = async (changes: Partial<BaseStudy>): Promise<ReserveFigures> =>
      tools.figuresOf((await tools.valueStudy(tools.varied(run, changes))).valuation.summary);
    const before = await figuresUnder({});
    const after = await figuresUnder({ projection: { ...projection, driftShift, volatilityScale } });
    return { ...result, effect: { before, after } };
  },

  report,

  findings({ table: { name, caveat }, passed, verdict, effect }, study) {
    const { measure, place } = bookedOf(study);
    const [before, after] = [effect?.before, effect?.after].map((each) => each?.reserves[place][measure]);
    const format = money([before, after]);
    const change =
      effect && `That change takes the figure from ${written(before, format)} to ${written(after, format)}.`;
    const sentences = [`${name}.`, verdict, change, caveat].filter(Boolean);
    return [{ label: 'Calibration', text: sentences.join(' '), tone: passed ? 'pass' : 'fail' }];
  },

  assumptions: ({ table }) => [
    [
      'Calibration table',
      typeof table === 'string'
        ? TABLE_NAMES[table]
        : `${table.name ?? 'Own table'}, ${counted(table.points.length, 'limit')}`,
    ],
    [
      'Calibration limits',
      typeof table !== 'string' &&
        table.points
          .map(({ years, percentile, limit }) => `${percent(percentile)} at ${horizonName(years)}: ${limit}`)
          .join('; '),
    ],
  ],
};
