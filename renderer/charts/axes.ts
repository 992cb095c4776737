import type { Scale, ScaleOptions, Tick } from 'chart.js';
import { atMostDigits, fixed } from '../../core/runtime/format.ts';
import { dateLabel, dateTicks, toPosition } from './dates.ts';
import type { Theme } from './theme.svelte.ts';
import type { Axis, Range } from './types.ts';

export interface AxisLayout {
  dates?: boolean;
  /** Axis limits fixed by the data or by a zoom. */
  range?: Partial<Range>;
  /** Values that the axis must reach, unless its range is stated. */
  marked?: number[];
  fromZero?: boolean;
  grid?: boolean;
  /** Room beyond the data, for notes. */
  grace?: string;
  reverse?: boolean;
}

export function valueText(axis: Axis, value: number, dates = false): string {
  if (dates) return dateLabel(value);
  const format = axis.detail ?? axis.format;
  return axis.categories?.[value] ?? format?.(value) ?? atMostDigits(value, Math.abs(value) < 1e5 ? 5 : 12);
}

export function statedRange({ min, max }: Axis): Partial<Range> {
  return { ...(min !== undefined && { min: toPosition(min) }), ...(max !== undefined && { max: toPosition(max) }) };
}

/** The multiples, within the range, of a round step that cuts it into at most six parts. */
function evenTicks(min: number, max: number): number[] {
  const power = Math.floor(Math.log10((max - min) / 6));
  const step = [1, 2, 5, 10].map((lead) => Number(`${lead}e${power}`)).find((each) => 6 * each >= max - min);
  if (!step) return [];
  const first = Math.floor(min / step);
  const multiples = Array.from({ length: 8 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  return multiples.filter((value) => value >= min && value <= max);
}

/**
 * Round values on a log axis: 1, 2 and 5 times a power of ten, powers alone over a wide range, or even steps over a
 * narrow one.
 */
export function logTicks(min: number, max: number): number[] {
  if (!(min > 0 && max < Infinity)) return [];
  const decades = Math.log10(max / min);
  const leads = decades > 3 ? [1] : decades > 1.2 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
    ticks.push(...leads.map((lead) => Number(`${lead}e${power}`)));
  }
  const within = ticks.filter((value) => value >= min && value <= max);
  return within.length > 2 ? within : evenTicks(min, max);
}

/** A format too coarse to tell the ticks apart would mislabel them, so plain decimals then take its place. */
export function tickLabels(values: readonly number[], { format, formatTicks }: Omit<Axis, 'title'>): string[] {
  const formatted = formatTicks?.(values) ?? (format ? values.map((value) => format(value)) : []);
  if (new Set(formatted).size === values.length) return formatted;
  let decimals = 0;
  const rounds = (value: number): boolean => Math.abs(Number(value.toFixed(decimals)) - value) > 1e-9 * Math.abs(value);
  while (decimals < 12 && values.some(rounds)) decimals++;
  return values.map((value) => fixed(value, decimals));
}

/** Breaks a category's name into lines of about `width` letters. */
function wrap(name: string, width: number): string[] {
  return name.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

export function toScale(axis: Axis, layout: AxisLayout, theme: Theme): ScaleOptions {
  const { categories } = axis;
  const { font } = theme;
  let dateLabels = new Map<number, string>();
  let numberLabels: string[] = [];

  function reachMarkers(scale: Scale): void {
    const marked = (layout.marked ?? []).filter((value) => Number.isFinite(value) && (!axis.log || value > 0));
    if (layout.range?.min === undefined) scale.min = Math.min(scale.min, ...marked);
    if (layout.range?.max === undefined) scale.max = Math.max(scale.max, ...marked);
  }

  function placeTicks(scale: Scale): void {
    if (categories) scale.ticks = categories.map((_, value) => ({ value }));
    else if (layout.dates) {
      const ticks = dateTicks(scale.min, scale.max, Math.max(3, Math.floor(scale.chart.width / (font.size * 7))));
      dateLabels = new Map(ticks.map(({ value, label }) => [value, label]));
      scale.ticks = ticks;
    } else if (axis.log) {
      const round = logTicks(scale.min, scale.max);
      if (round.length > 2) scale.ticks = round.map((value) => ({ value }));
    }
  }

  function tickLabel(this: Scale, tick: string | number, index: number, ticks: Tick[]): string | string[] {
    const value = Number(tick);
    if (layout.dates) return dateLabels.get(value) ?? '';
    if (!categories) {
      if (index === 0)
        numberLabels = tickLabels(
          ticks.map((each) => each.value),
          axis,
        );
      return numberLabels[index];
    }
    const letters = this.isHorizontal() ? this.chart.width / (categories.length + 1) / (font.size * 0.6) : 28;
    return wrap(categories[value] ?? '', Math.max(6, Math.floor(letters)));
  }

  return {
    type: axis.log ? 'logarithmic' : 'linear',
    ...(categories ? { min: -0.5, max: categories.length - 0.5, ...statedRange(axis) } : layout.range),
    offset: false,
    reverse: layout.reverse ?? false,
    beginAtZero: (layout.fromZero ?? false) && !axis.log,
    grace: layout.grace ?? 0,
    afterDataLimits: reachMarkers,
    afterBuildTicks: placeTicks,
    title: { display: axis.title !== '', text: axis.title, color: theme.colour('muted'), font, padding: 2 },
    border: { display: !layout.grid, color: theme.colour('edge') },
    grid: {
      offset: false,
      drawOnChartArea: layout.grid ?? false,
      tickLength: 4,
      tickColor: layout.grid || categories ? 'transparent' : theme.colour('edge'),
      color: ({ tick }) => (tick?.value === 0 ? theme.colour('edge', 0.6) : theme.colour('grid')),
    },
    ticks: {
      callback: tickLabel,
      color: theme.colour('muted'),
      font,
      includeBounds: false,
      maxRotation: 0,
      padding: 3,
      autoSkip: !categories && !layout.dates,
      autoSkipPadding: layout.grid ? 0 : 10,
      maxTicksLimit: axis.log || categories || layout.dates ? undefined : layout.grid ? 8 : 11,
    },
  } as ScaleOptions<'linear'>;
}
