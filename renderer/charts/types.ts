/** A place in the palette of eight, or a role. */
export type Colour = number | 'text' | 'muted' | 'pass' | 'fail';

/** Numbers, or ISO dates on a date axis. */
export type Positions = ArrayLike<number> | readonly string[];

/** Null leaves a gap. */
export type Values = ArrayLike<number | null>;

export interface Series {
  /** Series that share a label share an entry in the legend. */
  label: string;
  kind?: 'line' | 'band' | 'points' | 'bars' | 'histogram';
  /** Ascending, except for points. */
  x: Positions;
  y: Values;
  /** A band's lower edge, or where floating bars start. */
  base?: Values;
  /** The bar stands on others, so its tooltip gives its length and not its ends. */
  stacked?: boolean;
  colour?: Colour;
  dashed?: boolean;
  /** A line's width, or a point's radius, in pixels. */
  width?: number;
  /** Text written at the end of each bar. */
  notes?: readonly string[];
}

export interface Axis {
  title: string;
  format?: (value: number) => string;
  /** For tooltips, where they need more digits than the ticks. */
  detail?: (value: number) => string;
  log?: boolean;
  min?: number | string;
  max?: number | string;
  /** Names for the positions 0, 1, 2 and so on. */
  categories?: readonly string[];
}

/** With `x` or `y` alone, a line across the chart; with both, a marked point. */
export interface Marker {
  label?: string;
  x?: number | string;
  y?: number;
  colour?: Colour;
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
