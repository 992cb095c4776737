// Draws a chart's markers: dashed lines, points, and labels that keep clear of each other and of any bars.
import type { BarElement, Chart } from 'chart.js';
import { toPosition } from './dates.ts';
import { placeLabels, type Box } from './label-layout.ts';
import type { Theme } from './theme.svelte.ts';
import type { Colour, Marker } from './types.ts';

const GAP = 4;
const POINT_RADIUS = 4;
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

function drawShape({ ctx, chartArea: area }: Chart, { x, y }: Anchor, colour: Colour, theme: Theme): void {
  const isPoint = x !== undefined && y !== undefined;
  ctx.beginPath();
  ctx.setLineDash(isPoint ? [] : [4, 3]);
  ctx.lineWidth = isPoint ? 1.5 : 1;
  ctx.strokeStyle = theme.colour(isPoint ? 'surface' : colour);
  if (isPoint) {
    ctx.arc(x, y, POINT_RADIUS, 0, 2 * Math.PI);
    ctx.fillStyle = theme.colour(colour);
    ctx.fill();
  } else {
    ctx.moveTo(x ?? area.left, y ?? area.top);
    ctx.lineTo(x ?? area.right, y ?? area.bottom);
  }
  ctx.stroke();
  ctx.setLineDash([]);
}

function barBoxes(chart: Chart): Box[] {
  const isHorizontal = chart.options.indexAxis === 'y';
  const bars = chart.getSortedVisibleDatasetMetas().flatMap(({ type, data }) => (type === 'bar' ? data : []));
  return (bars as BarElement[]).map((bar) => {
    const { x, y, base, width, height } = bar.getProps(['x', 'y', 'base', 'width', 'height'], true);
    return isHorizontal
      ? { left: Math.min(x!, base), top: y! - height / 2, width, height }
      : { left: x! - width / 2, top: Math.min(y!, base), width, height };
  });
}

export function drawMarkers(chart: Chart, markers: readonly Marker[], theme: Theme): void {
  const { ctx, chartArea: area, scales } = chart;
  const shown = markers
    .map(({ label = '', x, y, colour = 'text' }) => ({
      label,
      colour,
      x: x === undefined ? x : scales.x.getPixelForValue(toPosition(x)),
      y: y === undefined ? y : scales.y.getPixelForValue(y),
    }))
    .filter(
      ({ x = area.left, y = area.top }) =>
        x > area.left - 1 && x < area.right + 1 && y > area.top - 1 && y < area.bottom + 1,
    );
  for (const marker of shown) drawShape(chart, marker, marker.colour, theme);
  const labelled = shown.filter(({ label }) => label);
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
  placeLabels(wanted, area, lines, barBoxes(chart)).forEach((box, index) => {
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
