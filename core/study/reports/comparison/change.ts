// The analysis of change, as a waterfall and a table with a row for each input.
import { essential, section, table, text } from '../../../report/blocks.ts';
import { waterfall } from '../../../report/charts.ts';
import { money, signed, written } from '../../../report/formats.ts';
import type { Format, Report, View } from '../../../report/types.ts';
import { inWords, percent } from '../../../runtime/format.ts';
import type { AnalysisOfChange, ChangePart } from '../../change/steps.ts';
import type { Compared } from '../../scenarios/compare.ts';
import { inCurrency, inSentence, type Measure, measureChoice, measureName } from '../measures.ts';
import { chartTitle, commonStudy, shortName } from './names.ts';

const PARTS_NAMED = 3;

interface Row {
  step?: string;
  input?: string;
  change?: number;
  /** The total change of a step. Set only on the step's last row. */
  stepChange?: number;
  level: number;
}

function rowsOf({ from, steps }: AnalysisOfChange, measure: Measure): Row[] {
  return [
    { step: 'From', input: `${shortName(from)}, at ${percent(from.confidence)}`, level: from[measure] },
    ...steps.flatMap(({ label, parts, change, after }): Row[] => {
      if (parts.length === 0) return [{ step: label, input: 'Same inputs', level: after[measure] }];
      return parts.map((part, i) => ({
        step: i === 0 ? label : undefined,
        input: part.label,
        change: part.change[measure],
        stepChange: i === parts.length - 1 ? change[measure] : undefined,
        level: part.after[measure],
      }));
    }),
  ];
}

function summaryOf({ from, to }: AnalysisOfChange, parts: ChangePart[], measure: Measure, format: Format): string {
  const [opening, closing] = [from, to].map((end) => written(end[measure], format));
  const total = to[measure] - from[measure];
  const movement =
    total === 0
      ? `stayed at ${opening}`
      : `${total > 0 ? 'rose' : 'fell'} by ${written(Math.abs(total), format)}, from ${opening} to ${closing}`;
  const moved = parts.filter(({ change }) => change[measure] !== 0);
  const largest = moved
    .toSorted((a, b) => Math.abs(b.change[measure]) - Math.abs(a.change[measure]))
    .slice(0, PARTS_NAMED)
    .map(
      ({ label, change }) =>
        `${inSentence(label)} (${change[measure] > 0 ? 'up' : 'down'} ${written(Math.abs(change[measure]), format)})`,
    );
  const lead = moved.length > PARTS_NAMED ? 'The largest parts are' : 'By input:';
  return largest.length > 0 ? `${movement}. ${lead} ${inWords(largest)}.` : `${movement}.`;
}

/** `pair` holds the two scenarios. */
export function changeReport(analysis: AnalysisOfChange, pair: Compared[], view: View): Report {
  const { from, to, steps, method } = analysis;
  const study = commonStudy(pair);
  const measures = measureChoice(study);
  const parts = steps.flatMap((step) => step.parts);
  const format = money([from.cte, to.cte]);
  const changes = signed(format);
  const level = from.confidence === to.confidence ? ` at ${percent(to.confidence)}` : '';

  return view.shown(measures).flatMap((measure) => {
    const name = measureName(measure, study);
    const isChosen = measure === view.chosen(measures);
    const kept: typeof essential = (block) => (isChosen ? essential(block) : block);
    const chart = waterfall(
      chartTitle(`${name}, step by step from #${from.id} to #${to.id}`, pair),
      [from, to].map((end) => ({ label: `#${end.id} at ${percent(end.confidence)}`, value: end[measure] })),
      parts.map(({ label, change }) => ({ label, change: change[measure] })),
      { title: inCurrency(name, study), format },
    );
    const total = to[measure] - from[measure];
    const rows = table<Row>(
      'Steps',
      rowsOf(analysis, measure),
      [
        { label: 'Step', value: ({ step }) => step },
        { label: 'Input', value: ({ input }) => input },
        { label: 'Change', format: changes, value: ({ change }) => change },
        { label: 'Whole step', format: changes, value: ({ stepChange }) => stepChange },
        { label: inCurrency(name, study), format, value: ({ level }) => level },
      ],
      { totals: ['To', `${shortName(to)}, at ${percent(to.confidence)}`, total, total, to[measure]] },
    );
    return section(
      { title: `Analysis of change: ${inSentence(name)}`, help: 'library#analysis-of-change', choices: [measures] },
      kept({ height: 280, ...chart, y: { ...chart.y, min: 0 } }),
      kept(text(`The ${inSentence(name)}${level} ${summaryOf(analysis, parts, measure, format)}`)),
      kept(rows),
      isChosen && essential(text(`${method} The parts add up exactly before rounding.`, 'note')),
    );
  });
}
