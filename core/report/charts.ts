// Charts of bars that several reports draw.
import { signed, written } from './formats.ts';
import type { Chart, Colour, Format, Series } from './types.ts';

export interface Bar {
  /** The bar's index among the chart's categories. */
  place: number;
  from: number;
  to: number;
  note: string;
}

/** A list of one series, or of none where there are no bars. */
export function floatingBars(label: string, colour: Colour, bars: readonly Bar[]): Series[] {
  if (bars.length === 0) return [];
  const column = <Key extends keyof Bar>(key: Key): Bar[Key][] => bars.map((bar) => bar[key]);
  const ends = { base: column('from'), y: column('to') };
  return [{ label, colour, kind: 'bars', x: column('place'), ...ends, notes: column('note') }];
}

/** A horizontal bar chart, with a row for each name. */
export function sidewaysChart(label: string, names: string[], series: Series[], y: Chart['y'], rowHeight = 38): Chart {
  const x = { title: '', categories: names };
  return { kind: 'chart', label, series, x, y, horizontal: true, height: 60 + rowHeight * names.length };
}

/** A waterfall chart from one total to another. `title` names the figure. */
export function waterfall(
  label: string,
  [start, end]: { label: string; value: number }[],
  steps: readonly { label: string; change: number }[],
  { title, format }: { title: string; format: Format },
): Chart {
  let level = start.value;
  const moves = steps.map(({ change }, i) => ({
    place: i + 1,
    from: level,
    to: (level += change),
    note: written(change, signed(format)),
  }));
  const totals = [start, end].map(({ value }, i) => ({
    place: i * (steps.length + 1),
    from: 0,
    to: value,
    note: written(value, format),
  }));
  const [rises, falls] = [moves.filter(({ from, to }) => to >= from), moves.filter(({ from, to }) => to < from)];
  const series = [...floatingBars(title, 0, totals), ...floatingBars('Increase', 1, rises)]
    .concat(floatingBars('Decrease', 2, falls))
    .map((bars) => ({ ...bars, inLine: true }));
  const names = [start, ...steps, end].map((bar) => bar.label);
  // Many steps leave no room for their names along the bottom.
  if (names.length > 7) return sidewaysChart(label, names, series, { title, format }, 26);
  return { kind: 'chart', label, series, x: { title: '', categories: names }, y: { title, format } };
}

/** A bar for each range, in one colour below its centre and another above. */
export function rangeBars(
  ranges: readonly { low: number; centre: number; high: number }[],
  [below, above]: [string, string],
): Series[] {
  const x = [...ranges.keys()];
  const centres = ranges.map(({ low, centre, high }) => Math.min(Math.max(centre, low), high));
  const bars = { kind: 'bars', inLine: true, x } as const;
  return [
    { ...bars, label: below, colour: 0, base: ranges.map(({ low }) => low), y: centres },
    { ...bars, label: above, colour: 1, base: centres, y: ranges.map(({ high }) => high) },
  ];
}
