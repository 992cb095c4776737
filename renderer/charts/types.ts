import type { Colour, Marker, Series } from '../../core/report/types.ts';

export type { Colour, Marker, Series };

/** Numbers, or ISO dates on a date axis. */
export type Positions = Series['x'];
export type Values = Series['y'];

export interface Axis {
  title: string;
  format?: (value: number) => string;
  /** In place of `format` for the ticks, where their labels depend on one another. */
  formatTicks?: (values: readonly number[]) => string[];
  /** For tooltips, where they need more digits than the ticks. */
  detail?: (value: number) => string;
  log?: boolean;
  min?: number | string;
  max?: number | string;
  /** Names for the positions 0, 1, 2 and so on. */
  categories?: readonly string[];
}

export interface ChartSpec {
  /** The accessible name, and the title of the saved picture. */
  label: string;
  series: readonly Series[];
  x: Axis;
  y: Axis;
  markers?: readonly Marker[];
  /** Runs the x axis down the side, for bars with long names. */
  horizontal?: boolean;
  zoom?: boolean;
}

export interface Range {
  min: number;
  max: number;
}

export interface Point {
  x: number;
  y: number;
}
