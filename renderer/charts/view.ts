import { statedRange } from './axes.ts';
import { BAND_OPACITY, extent, isBars, type Plotted } from './datasets.ts';
import { toPosition } from './dates.ts';
import type { ChartSpec, Colour, Range } from './types.ts';

export interface LegendEntry {
  label: string;
  colour: Colour;
  shape: 'line' | 'dashed' | 'point' | 'area';
  opacity: number;
}

export function legendEntries(plotted: readonly Plotted[]): LegendEntry[] {
  const firsts = plotted.filter(({ label }, index) => plotted.findIndex((other) => other.label === label) === index);
  return firsts.map((series) => {
    const { label, colour, kind, dashed } = series;
    if (kind !== 'band') {
      const shape = isBars(series) ? 'area' : kind === 'points' ? 'point' : dashed ? 'dashed' : 'line';
      return { label, colour, shape, opacity: kind === 'histogram' ? 0.55 : 1 };
    }
    // A fan's bands come widest first and overlap, so each is darker than the one before.
    const depth = firsts.filter((other) => other.kind === 'band' && other.colour === colour).indexOf(series) + 1;
    return { label, colour, shape: 'area', opacity: 1 - (1 - BAND_OPACITY) ** depth };
  });
}

/** The x axis before any zoom: all the data and markers, whole bars, and a margin round loose points. */
export function fullRange(plotted: readonly Plotted[], { x, markers = [] }: Pick<ChartSpec, 'x' | 'markers'>): Range {
  let { min, max } = extent(plotted);
  const margin = (max - min) * 0.015;
  for (const series of plotted) {
    const own = extent([series]);
    if (series.x.length === 0 || x.log) continue;
    const halfBar = (own.max - own.min) / Math.max(1, series.x.length - 1) / 2;
    const room = isBars(series) ? halfBar : series.kind === 'points' ? margin : 0;
    [min, max] = [Math.min(min, own.min - room), Math.max(max, own.max + room)];
  }
  for (const marker of markers) {
    if (marker.x === undefined) continue;
    const at = toPosition(marker.x);
    [min, max] = [Math.min(min, x.log ? at : at - margin), Math.max(max, at + margin)];
  }
  if (min === max) [min, max] = x.log ? [min / 2, max * 2] : [min - 1, max + 1];
  return { min, max, ...statedRange(x) };
}

/** Scales a view about its middle and shifts it by a share of its width. Undefined is the whole range. */
export function moveView(view: Range, full: Range, scale: number, shift: number): Range | undefined {
  const span = full.max - full.min;
  const width = Math.max((view.max - view.min) * scale, span / 2000);
  if (width >= span) return undefined;
  const wanted = (view.min + view.max - width) / 2 + shift * width;
  const min = Math.max(full.min, Math.min(wanted, full.max - width));
  return { min, max: min + width };
}
