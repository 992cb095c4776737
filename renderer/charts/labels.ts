// Writes the text of markers and bar notes. The annotation plugin draws the lines, but its own labels would collide.

import type { BarElement, Chart } from 'chart.js';
import type { Dataset } from './datasets.ts';
import { toPosition } from './dates.ts';
import { placeLabels, type Box } from './label-layout.ts';
import type { Theme } from './theme.svelte.ts';
import type { Marker } from './types.ts';

const GAP = 4;
const TRIES = Array.from({ length: 10 }, (_, index) => index);

/** A marker's position in canvas pixels. */
type Anchor = Partial<Record<'x' | 'y', number>>;

function candidates({ x, y }: Anchor, width: number, height: number, area: Box): Box[] {
  const beside = (at: number): number[] => [at + GAP, at - GAP - width];
  const boxes = (lefts: number[], tops: number[]): Box[] =>
    tops.flatMap((top) => lefts.map((left) => ({ left, top, width, height })));
  if (y === undefined)
    return boxes(
      beside(x ?? 0),
      TRIES.map((row) => area.top + row * (height + 1)),
    );
  const clearance = x === undefined ? GAP / 2 : GAP + 1;
  const tops = TRIES.flatMap((row) => [y - clearance - (row + 1) * height, y + clearance + row * height]);
  if (x !== undefined) return boxes(beside(x), tops);
  return boxes(
    TRIES.map((slot) => area.left + GAP + (slot * width) / 2),
    tops,
  );
}

export function drawMarkerLabels(chart: Chart, markers: readonly Marker[], theme: Theme): void {
  const { ctx, chartArea: area, scales } = chart;
  const labelled = markers
    .map(({ label = '', x, y, colour = 'text' }) => ({
      label,
      colour,
      x: x === undefined ? x : scales.x.getPixelForValue(toPosition(x)),
      y: y === undefined ? y : scales.y.getPixelForValue(y),
    }))
    .filter(
      ({ label, x = area.left, y = area.top }) =>
        label && x > area.left - 1 && x < area.right + 1 && y > area.top - 1 && y < area.bottom + 1,
    );
  const lines = labelled.map(({ x, y }) => ({
    left: x ?? area.left,
    top: y ?? area.top,
    width: x === undefined ? area.width : 1,
    height: y === undefined ? area.height : 1,
  }));
  const height = theme.font.size * 1.45;
  ctx.font = `500 ${theme.font.size}px ${theme.font.family}`;
  ctx.textAlign = 'left';
  const wanted = labelled.map((marker) =>
    candidates(marker, ctx.measureText(marker.label).width + 2 * GAP, height, area),
  );
  placeLabels(wanted, area, lines).forEach((box, index) => {
    const { label, colour } = labelled[index];
    ctx.strokeStyle = theme.colour('surface', 0.9);
    ctx.lineWidth = 3;
    ctx.lineJoin = 'round';
    ctx.strokeText(label, box.left + GAP, box.top + box.height / 2);
    // Series colours have too little contrast for small text, so their labels use the text colour.
    ctx.fillStyle = theme.colour(typeof colour === 'number' ? 'text' : colour);
    ctx.fillText(label, box.left + GAP, box.top + box.height / 2);
  });
}

export function drawBarNotes(chart: Chart, horizontal: boolean, theme: Theme): void {
  const { ctx } = chart;
  ctx.font = `${theme.font.size}px ${theme.font.family}`;
  ctx.fillStyle = theme.colour('text');
  // An outline in the background's colour keeps a note legible where a marker's line crosses it.
  ctx.strokeStyle = theme.colour('surface');
  ctx.lineWidth = 4;
  ctx.lineJoin = 'round';
  const written: { left: number; right: number; y: number }[] = [];
  (chart.data.datasets as Dataset[]).forEach((dataset, index) => {
    const notes = dataset.source?.().series.notes;
    if (!notes) return;
    chart.getDatasetMeta(index).data.forEach((element, position) => {
      const { x, y, base } = (element as BarElement).getProps(['x', 'y', 'base']) as Record<string, number>;
      const note = notes[position] ?? '';
      const { width } = ctx.measureText(note);
      const left = horizontal ? (x < base ? x - GAP - width : x + GAP) : x - width / 2;
      const middle = horizontal ? y : Math.min(y, base) - theme.font.size * 0.8;
      const clash = written.some(
        (other) => Math.abs(other.y - middle) < theme.font.size && left < other.right && other.left < left + width,
      );
      if (clash) return;
      written.push({ left, right: left + width, y: middle });
      ctx.textAlign = 'left';
      ctx.strokeText(note, left, middle);
      ctx.fillText(note, left, middle);
    });
  });
}
