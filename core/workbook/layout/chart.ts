// What a chart shows. Every series is a range of cells.
import type { Range } from './cells.ts';

export const COLOUR = {
  navy: '1F3A5F',
  blue: '0072B2',
  sky: '56B4E9',
  pale: 'A9CCE8',
  orange: 'E69F00',
  red: 'D55E00',
  green: '009E73',
  pink: 'CC79A7',
  grey: 'A6ADB5',
} as const;

/** Distinct for colour-blind readers too. */
export const SERIES_COLOURS = [
  COLOUR.blue,
  COLOUR.red,
  COLOUR.green,
  COLOUR.orange,
  COLOUR.pink,
  COLOUR.sky,
  COLOUR.navy,
  COLOUR.grey,
];

export interface Series {
  /** By default, the heading of `y`. */
  name?: string;
  x: Range;
  y: Range;
  /** Null for the invisible base of a floating bar. */
  colour: string | null;
  stroke?: 'thin' | 'dashed' | 'points';
  /** Bars show their values, in this format. */
  labelFormat?: string;
  /** Labels to show on the bars instead, one for each cell of `y`. */
  notes?: (string | undefined)[];
  unlisted?: boolean;
}

export interface Axis {
  title?: string;
  format?: string;
  min?: number;
  max?: number;
  /** The distance between the ticks of a y axis. */
  step?: number;
  logarithmic?: boolean;
}

export interface Chart {
  /** The series of a `curves` chart each have their own x. In the other kinds they share one. */
  kind: 'curves' | 'dated' | 'histogram' | 'columns' | 'stacked' | 'sideways';
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** A category's bars point opposite ways, as in a tornado chart, so they share one line. */
  opposed?: boolean;
  /** Horizontal bars are stacked on an invisible base. */
  floating?: boolean;
  /** Lines run on over empty cells. */
  joinsGaps?: boolean;
}
