// Writes each bar's note at its end, unless it would cover another.
import type { BarElement, Chart } from 'chart.js';
import type { Dataset } from './datasets.ts';
import type { Theme } from './theme.svelte.ts';

const GAP = 4;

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
