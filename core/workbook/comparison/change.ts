import { percent } from '../../runtime/format.ts';
import type { AnalysisOfChange } from '../../study/change.ts';
import { moneyFormat } from '../layout/cells.ts';
import { type Chart, COLOUR } from '../layout/chart.ts';
import { type Listing, type Masthead, Report, sumOf } from '../layout/sheet.ts';
import { labelOf } from './charts.ts';

const MEASURES = [
  ['quantile', 'Quantile reserve'],
  ['cte', 'CTE'],
] as const;

interface Bar {
  label: string;
  level?: number;
  change?: number;
  base?: number;
}

/** Each step floats on an unseen bar. A reserve is never negative, so no bar crosses the axis. */
function waterfall(
  change: AnalysisOfChange,
  [key, title]: (typeof MEASURES)[number],
  data: Listing,
  money: string,
): Chart {
  const { from, to, steps } = change;
  const bars: Bar[] = [
    { label: labelOf(from), level: from[key] },
    ...steps
      .filter(({ changed }) => changed)
      .map(({ label, change: { [key]: move }, after }) => ({
        label,
        change: move,
        base: after[key] - Math.max(move, 0),
      })),
    { label: labelOf(to), level: to[key] },
  ];
  const [x, base, level, rise, fall] = data.addGroup(`Waterfall: ${title}`, bars, [
    ['Step', ({ label }) => label],
    ['Base', (bar) => bar.base, money],
    [title, (bar) => bar.level, money],
    ['Increase', ({ change: move }) => (move !== undefined && move >= 0 ? move : undefined), money],
    ['Decrease', ({ change: move }) => (move !== undefined && move < 0 ? -move : undefined), money],
  ]);
  return {
    kind: 'stacked',
    title: `${title}, step by step`,
    x: {},
    y: { format: money, min: 0 },
    series: [
      { x, y: base, colour: null, unlisted: true },
      { x, y: level, colour: COLOUR.pale, labelFormat: `${money};;` },
      { x, y: rise, colour: COLOUR.orange, labelFormat: `+${money};;` },
      { x, y: fall, colour: COLOUR.sky, labelFormat: `-${money};;` },
    ],
  };
}

export function changeSheet(change: AnalysisOfChange, masthead: Masthead, data: Listing): Report {
  const { from, to, steps, method } = change;
  const sheet = new Report('Analysis of change', 'Analysis of change', masthead);
  const money = moneyFormat([from.cte, to.cte, ...steps.map(({ after }) => after.cte)]);
  for (const measure of MEASURES) sheet.chartRow()(waterfall(change, measure, data, money));
  const end = (level: AnalysisOfChange['from']): string => `${labelOf(level)}, at ${percent(level.confidence)}`;
  sheet.section(`From ${from.name} to ${to.name}`, method);
  const opening = { label: end(from), changed: true, change: from, after: from };
  const [, quantile, cte] = sheet.table(
    [opening, ...steps],
    [
      ['Step', ({ label }) => label],
      ['Quantile reserve', (step) => step.change.quantile, money],
      ['CTE', (step) => step.change.cte, money],
      ['Quantile reserve after the step', ({ after }) => after.quantile, money],
      ['CTE after the step', ({ after }) => after.cte, money],
      ['Remark', ({ changed }) => (changed ? undefined : 'The two scenarios agree on this.')],
    ],
  );
  sheet.total(['Opening figure plus the steps', sumOf(quantile), sumOf(cte)]);
  sheet.total([end(to), { value: to.quantile, format: money }, { value: to.cte, format: money }]);
  return sheet;
}
