import { written } from '../../core/report/formats.ts';
import type * as Neutral from '../../core/report/types.ts';
import { percent } from '../../core/runtime/format.ts';
import { amountTicks } from './amounts.ts';
import type { Axis, ChartSpec } from './types.ts';

/** Ticks are round figures, and need fewer digits than the format gives a tooltip. */
function axisOf({ format, ...axis }: Neutral.Axis): Axis {
  const title = axis.log ? `${axis.title} (log scale)` : axis.title;
  if (!format) return { ...axis, title };
  return {
    ...axis,
    title,
    format: format.kind === 'percent' ? (share) => percent(share) : undefined,
    formatTicks: format.kind === 'amount' ? amountTicks : undefined,
    detail: (value) => written(value, format),
  };
}

/** A report's chart as the props of `Chart`. */
export function chartProps({
  label,
  series,
  markers,
  horizontal,
  zoom,
  height,
  x,
  y,
}: Neutral.Chart): ChartSpec & { height?: number } {
  return { label, series, markers, horizontal, zoom, height, x: axisOf(x), y: axisOf(y) };
}
