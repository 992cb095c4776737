import type { ChartDataset } from 'chart.js';
import { toPosition } from './dates.ts';
import { decimate, thin } from './decimate.ts';
import type { Theme } from './theme.svelte.ts';
import type { ChartSpec, Colour, Point, Range, Series } from './types.ts';

/** A series with its defaults filled in and its dates turned into days. */
export interface Plotted extends Series {
  kind: NonNullable<Series['kind']>;
  colour: Colour;
  x: ArrayLike<number>;
}

export type Dataset = ChartDataset<'line' | 'bar', (Point | { x: unknown; y: unknown })[]> & {
  /** What the tooltip and the notes read: the series, and the index in it of each drawn point. */
  source?: () => { series: Plotted; indices: number[] };
};

export const BAND_OPACITY = 0.16;
const BUCKETS = 700;
const POINT_SHAPES = ['circle', 'rectRot', 'triangle', 'rect'] as const;

export function isBars({ kind }: Series): boolean {
  return kind === 'bars' || kind === 'histogram';
}

export function plot(series: readonly Series[]): Plotted[] {
  const labels = [...new Set(series.filter((each) => each.colour === undefined).map((each) => each.label))];
  return series.map((each) => ({
    ...each,
    kind: each.kind ?? 'line',
    colour: each.colour ?? labels.indexOf(each.label),
    x: typeof each.x[0] === 'string' ? (each.x as string[]).map(toPosition) : (each.x as ArrayLike<number>),
  }));
}

export function extent(plotted: readonly Plotted[]): Range {
  let [min, max] = [Infinity, -Infinity];
  for (const { x } of plotted) {
    for (let index = 0; index < x.length; index++) {
      if (x[index] < min) min = x[index];
      if (x[index] > max) max = x[index];
    }
  }
  return min <= max ? { min, max } : { min: 0, max: 1 };
}

function barDataset(series: Plotted, spec: ChartSpec, theme: Theme): Dataset {
  const indices = Array.from(series.x, (_, index) => index);
  const touching = series.kind === 'histogram';
  return {
    type: 'bar',
    source: () => ({ series, indices }),
    data: indices.map((index) => {
      const length = series.base ? [series.base[index], series.y[index]] : series.y[index];
      return spec.horizontal ? { x: length, y: series.x[index] } : { x: series.x[index], y: length };
    }),
    backgroundColor: theme.colour(series.colour, touching ? 0.55 : 0.9),
    grouped: !touching && !series.inLine && (spec.horizontal === true || !series.base),
    categoryPercentage: touching ? 1 : 0.75,
    barPercentage: 0.9,
    inflateAmount: 0,
    maxBarThickness: touching ? undefined : theme.font.size * 5,
    order: 2,
  };
}

/** Chart.js datasets for one series: two for a band, whose upper edge fills down to the lower. */
export function toDatasets(series: Plotted, spec: ChartSpec, range: Range, theme: Theme): Dataset[] {
  if (isBars(series)) return [barDataset(series, spec, theme)];
  const { kind, x, y, base, colour, width } = series;
  const indices = kind === 'points' ? thin(x, y, range, BUCKETS) : decimate(x, base ? [y, base] : [y], range, BUCKETS);
  const points = (values: Series['y']): Point[] =>
    indices.map((index) => {
      const value = values[index] ?? NaN;
      return { x: x[index], y: spec.y.log && value <= 0 ? NaN : value };
    });
  const solid = theme.colour(colour);
  const scale = theme.font.size / 11;
  const line = {
    type: 'line',
    source: () => ({ series, indices }),
    data: points(y),
    parsing: kind === 'points' ? undefined : false,
    borderColor: solid,
    backgroundColor: solid,
    borderWidth: (width ?? (indices.length > BUCKETS ? 1 : 1.6)) * scale,
    borderJoinStyle: 'bevel',
    borderDash: series.dashed ? [5, 3] : [],
    pointRadius: indices.length === 1 ? 3 : 0,
    pointHoverRadius: 3,
    order: 1,
  } satisfies Dataset;
  if (kind === 'points') {
    const pointRadius = (width ?? (x.length > 300 ? 1.6 : 3)) * scale;
    const pointStyle = typeof colour === 'number' ? POINT_SHAPES[colour % POINT_SHAPES.length] : 'circle';
    return [
      {
        ...line,
        showLine: false,
        borderWidth: 0,
        pointRadius,
        pointHoverRadius: pointRadius + 2,
        pointStyle,
        order: 0,
      },
    ];
  }
  if (kind !== 'band') return [line];
  const edge = { ...line, borderWidth: 0, pointHoverRadius: 0, order: 3 };
  const upper = { ...edge, fill: base ? '-1' : 'origin', backgroundColor: theme.colour(colour, BAND_OPACITY) };
  return base ? [{ ...edge, source: undefined, data: points(base) }, upper] : [upper];
}
