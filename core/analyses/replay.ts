// Historical replay: values today's book on the index's actual returns, starting from each past month end that is
// followed by enough history for the longest term.
import type { DatedSeries, IsoDate } from '../market/types.ts';
import { type ColumnOf, essential, figures, section, table, text } from '../report/blocks.ts';
import { DATE, money, percentage, signed, WHOLE, written } from '../report/formats.ts';
import type { Format, Report, View } from '../report/types.ts';
import type { Reserve } from '../reserving/types.ts';
import { counted, inWords, percent, term, whole } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { bookedOf, figureName, inCurrency, inSentence, levelChoice, measureChoice } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis, Toolkit } from './analysis.ts';
import { POLICIES, PRICES } from './needs.ts';

const HELP = 'methods/stresses#replay';
const WORST_NAMED = 5;
/** Start dates closer than this count as one episode, and only its worst start is listed. */
const EPISODE_MONTHS = 12;

const ON_TODAYS_CURVE: Warning = {
  code: 'replay-on-curve',
  message:
    'The replay repeats the index alone. Cash, bonds and discounting follow today’s curve, not past interest rates.',
};

const schema = field.section({});

export interface ReplayRow {
  start: IsoDate;
  end: IsoDate;
  /** The index at the end of the longest term, over its level at the start. */
  factor: number;
  loss: number;
  /** The share of simulated paths with a smaller loss. Ties count as half. */
  rank: number;
}

export interface Replay {
  /** In order of start date. */
  rows: ReplayRow[];
  termMonths: number;
  /** The number of non-overlapping windows that fit in the history. */
  independentWindows: number;
  /** The number of simulated paths against which the losses are ranked. */
  paths: number;
  reserves: Reserve[];
  warnings: Warning[];
}

/** The rows of `monthEnds` that have a price in each of the next `months` months. */
function startsOf({ dates }: DatedSeries, months: number, { monthNumber }: Toolkit): number[] {
  return [...dates.keys()].filter(
    (row) => row + months < dates.length && monthNumber(dates[row + months]) - monthNumber(dates[row]) === months,
  );
}

/** The worst start of each episode, worst first. */
function worstStarts(rows: ReplayRow[]): ReplayRow[] {
  const monthOf = ({ start }: ReplayRow): number => 12 * Number(start.slice(0, 4)) + Number(start.slice(5, 7));
  const named: ReplayRow[] = [];
  for (const row of rows.filter(({ loss }) => loss > 0).sort((a, b) => b.loss - a.loss)) {
    if (named.every((other) => Math.abs(monthOf(other) - monthOf(row)) >= EPISODE_MONTHS)) named.push(row);
  }
  return named.slice(0, WORST_NAMED);
}

function columnsOf(format: Format): ColumnOf<ReplayRow>[] {
  return [
    { label: 'Start', value: ({ start }) => start, format: DATE },
    { label: 'End', value: ({ end }) => end, format: DATE },
    { label: 'Change in the index', value: ({ factor }) => factor - 1, format: signed(percentage(1)) },
    { label: 'Loss', value: ({ loss }) => loss, format },
    { label: 'Worse than this share of paths', value: ({ rank }) => rank, format: percentage(1) },
  ];
}

const formatOf = ({ rows, reserves }: Replay): Format =>
  money([...rows.map(({ loss }) => loss), ...reserves.map(({ cte }) => cte.value)]);

const evidenceIn = ({ independentWindows }: Replay): string =>
  `The stretches overlap: the history holds ${counted(independentWindows, 'independent window')}.`;

function report(result: Replay, study: BaseStudy, view: View): Report {
  const { rows, termMonths, reserves } = result;
  const choices = [measureChoice(study), levelChoice(study)] as const;
  const [measure, level] = [view.chosen(choices[0]), view.chosen(choices[1])];
  const reserve = reserves[study.confidence.indexOf(level)][measure].value;
  const name = figureName(measure, level, study);
  const format = formatOf(result);
  const worst = rows.reduce((most, row) => (row.loss > most.loss ? row : most));
  const beyond = rows.filter(({ loss }) => loss > reserve);
  const points = (own: ReplayRow[]): { x: string[]; y: number[] } => ({
    x: own.map(({ start }) => start),
    y: own.map(({ loss }) => loss),
  });
  return [
    ...section(
      {
        title: 'Today’s book on the index’s history',
        subtitle: `${counted(rows.length, 'stretch', 'stretches')} of ${term(termMonths)}, starting from ${rows[0].start} to ${rows.at(-1)!.start}`,
        help: HELP,
        choices: [...choices],
      },
      figures(
        {
          label: 'Worst loss',
          value: worst.loss,
          format,
          unit: study.currency,
          note: worst.loss > 0 ? `From ${worst.start}` : 'No start gives a loss',
          primary: true,
        },
        { label: name, value: reserve, format },
        {
          label: 'Starts that lose more',
          value: beyond.length,
          format: WHOLE,
          note: `${percent(beyond.length / rows.length, 1)} of them`,
        },
      ),
      essential({
        kind: 'chart',
        label: 'Loss from each past start',
        series: [
          { label: 'Loss', ...points(rows), colour: 0 },
          ...(beyond.length > 0
            ? [{ label: `Beyond the ${inSentence(name)}`, kind: 'points', ...points(beyond), colour: 'fail' } as const]
            : []),
        ],
        markers: [{ label: `${name}: ${written(reserve, format)}`, y: reserve, colour: 'text' }],
        x: { title: 'Start' },
        y: {
          title: inCurrency('Loss', study) + (rows.some(({ loss }) => loss < 0) ? ' (below 0, a profit)' : ''),
          format,
        },
        zoom: true,
      }),
      text(evidenceIn(result), 'note'),
    ),
    ...section(
      {
        title: 'The worst starts',
        subtitle: `At least a year apart, and ranked among ${counted(result.paths, 'simulated path')}`,
      },
      table('The worst starts', worstStarts(rows), columnsOf(format)),
    ),
  ];
}

export const replay: Analysis<typeof schema, Replay> = {
  title: 'Replay',
  about: 'Shows what today’s book would have lost on each past stretch of the index, against the reserve.',
  action: 'Replay the history',
  help: HELP,
  topic: 'what-if',
  position: 3,
  schema,
  needs: [POLICIES, PRICES],

  async run(_, run, tools) {
    const refuse = (reason: string): never => {
      throw new InputError(reason, { field: 'replay' });
    };
    const { request, valuation } = await tools.valueStudy(run);
    const [{ name, prices }] = await tools.loadPrices(run);
    const { policies } = request;
    const [first] = valuation.summary.pathSummary.indices;
    const isOnCurve = (held: string): boolean =>
      Boolean(request.assets?.some((asset) => asset.name === held && asset.kind !== 'equity'));
    for (const { id, termDays, weights = {} } of policies) {
      if (termDays !== undefined)
        refuse(`The replay steps by month ends, and policy "${id}" has a term in trading days. Give it in months.`);
      const other = Object.keys(weights).find((index) => index !== first && weights[index] > 0 && !isOnCurve(index));
      if (other) refuse(`The replay follows ${name} alone, and policy "${id}" also invests in ${other}.`);
    }
    const months = policies.reduce((most, { termMonths }) => Math.max(most, termMonths!), 0);
    const { dates, values } = tools.monthEndPrices(prices);
    const starts = startsOf({ dates, values }, months, tools);
    if (starts.length === 0) {
      refuse(
        `The longest term is ${term(months)}, and the prices from ${prices.dates[0]} to ${prices.dates.at(-1)} hold no unbroken stretch that long.`,
      );
    }

    // A valuation needs a minimum number of paths in its tail, so the windows of a short history are repeated.
    const confidence = [0.5];
    const factors = Array.from({ length: Math.max(starts.length, tools.pathsNeeded(confidence[0])) }, (_, path) => {
      const start = starts[path % starts.length];
      return Array.from({ length: months + 1 }, (_, month) =>
        month === 0 ? 1 : values[start + month] / values[start + month - 1],
      );
    });
    const past = tools.pathsFromFactors(factors, { months, days: [] });
    const source = { ...past, summary: { ...past.summary, indices: [first] } };
    const { losses } = await tools.valueBook(
      { ...tools.samePaths(request, factors.length), source, riskNeutral: false, confidence },
      tools.jobOf(run, 'Valuing each past stretch'),
    );

    const rankOf = tools.shareBelow(valuation);
    const rows = starts.map((start, path) => ({
      start: dates[start],
      end: dates[start + months],
      factor: values[start + months] / values[start],
      loss: losses[path],
      rank: rankOf(losses[path]),
    }));
    let [independentWindows, free] = [0, 0];
    for (const start of starts)
      if (start >= free) [independentWindows, free] = [independentWindows + 1, start + months];
    const skipped = dates.length - months - starts.length;
    const message = `The replay leaves out ${counted(skipped, 'start')}, because a later month has no price.`;
    const { paths, reserves } = valuation.summary;
    return {
      rows,
      termMonths: months,
      independentWindows,
      paths,
      reserves,
      warnings: [
        ...(skipped > 0 ? [{ code: 'replay-gaps', message }] : []),
        ...(request.assets?.length || run.study.interest ? [ON_TODAYS_CURVE] : []),
      ],
    };
  },

  report,

  listing: (result) => ({
    note: 'The loss of today’s book, had the index repeated what it did from each past month end.',
    table: table('Replay', result.rows, columnsOf(formatOf(result))),
  }),

  findings(result, study) {
    const { rows, reserves } = result;
    const { measure, confidence, place } = bookedOf(study);
    const beyond = rows.filter(({ loss }) => loss > reserves[place][measure].value).length;
    const worst = worstStarts(rows)
      .slice(0, 3)
      .map(({ start, loss }) => `${start} (${written(loss, formatOf(result))})`);
    const sentences = [
      `Today’s book would have lost more than the ${inSentence(figureName(measure, confidence, study))} from ${beyond > 0 ? whole(beyond) : 'none'} of ${counted(rows.length, 'past start')}.`,
      worst.length > 0
        ? `The worst ${worst.length > 1 ? 'starts are' : 'start is'} ${inWords(worst)}.`
        : 'No start gives a loss.',
      evidenceIn(result),
    ];
    return [
      { label: 'Replay', text: sentences.join(' '), tone: beyond / rows.length > 1 - confidence ? 'warn' : undefined },
    ];
  },
};
