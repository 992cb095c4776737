// A report is plain data. The terminal, the window, the workbook and Word each have one renderer for it.

/** How a figure is written. A percentage is held as a decimal, and a date as its ISO text. */
export type Format =
  | { kind: 'number'; decimals: number; signed?: boolean }
  /** `scale` is the largest of a group of amounts, and sets the decimals for the whole group. */
  | { kind: 'amount'; scale?: number; signed?: boolean }
  /** Without `decimals`, as many as it needs. */
  | { kind: 'percent'; decimals?: number; signed?: boolean }
  | { kind: 'p-value' }
  | { kind: 'date' }
  /** Text in a column of figures, aligned right like them. */
  | { kind: 'words' };

/** Null is a figure that does not exist, and shows as a dash. Undefined shows as nothing. */
export type Value = string | number | null | undefined;
export type Tone = 'pass' | 'warn' | 'fail';

export interface Cell {
  value: Value;
  /** Overrides the column's format. */
  format?: Format;
  /** Colours the value as a pass, a warning or a failure. */
  tone?: Tone;
  /** A word or two after the value, such as "No fit". */
  flag?: { text: string; tone: Tone };
}

export interface Column {
  label: string;
  /** Adjacent columns with the same group share a heading above their own. */
  group?: string;
  /** A column without a format holds text. */
  format?: Format;
  /** The column holds sentences. Put it last: the terminal prints them under the table. */
  prose?: boolean;
  /** The window shades each cell by its size. */
  shaded?: boolean;
  /** The column is the previous column less that column's first row. The workbook writes it as formulas. */
  isChange?: boolean;
}

export interface Row {
  cells: Cell[];
  /** The row that the reader looks for first, such as the study's own model. */
  marked?: boolean;
}

export interface Table {
  kind: 'table';
  /** The table's accessible name. */
  label: string;
  columns: Column[];
  rows: Row[];
  totals?: Cell[];
  sortable?: boolean;
  /** The window shows the table collapsed under its label, and the terminal leaves it out. */
  folded?: boolean;
}

export interface Figure {
  label: string;
  value: Value;
  format: Format;
  unit?: string;
  note?: string;
  /** The figure that the section is about. */
  primary?: boolean;
}

/** Headline figures, side by side. */
export interface Figures {
  kind: 'figures';
  figures: Figure[];
}

/** A label with a few words or a sentence. */
export interface Fact {
  label: string;
  text: string;
  tone?: Tone;
}

export interface Facts {
  kind: 'facts';
  facts: Fact[];
}

/** A paragraph for each sentence. With `pass` or `fail`, they are a verdict. */
export interface Text {
  kind: 'text';
  sentences: string[];
  tone?: Tone | 'note';
}

/** An index into the palette of eight colours, or a role. */
export type Colour = number | 'text' | 'muted' | 'pass' | 'fail';

export interface Series {
  /** Series that share a label share an entry in the legend. */
  label: string;
  kind?: 'line' | 'band' | 'points' | 'bars' | 'histogram';
  /** Numbers, ISO dates, or indices into the axis's categories. Ascending, except for points. */
  x: ArrayLike<number> | readonly string[];
  /** Null leaves a gap. */
  y: ArrayLike<number | null>;
  /** A band's lower edge, or where floating bars start. */
  base?: ArrayLike<number | null>;
  /** The bar stands on others, so its tooltip gives its length and not its ends. */
  stacked?: boolean;
  /** The bar shares its position with the others of its category, instead of being drawn beside them. */
  inLine?: boolean;
  colour?: Colour;
  dashed?: boolean;
  /** A line's width, or a point's radius, in pixels. */
  width?: number;
  /** Text written at the end of each bar. */
  notes?: readonly string[];
}

export interface Axis {
  title: string;
  format?: Format;
  log?: boolean;
  min?: number;
  max?: number;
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

/** Bars and lines do not mix. Floating bars start at 0 or above, and those of one category join end to end. */
export interface Chart {
  kind: 'chart';
  /** The chart's title, shown where it has no section heading. */
  label: string;
  series: readonly Series[];
  x: Axis;
  y: Axis;
  markers?: readonly Marker[];
  /** Runs the x axis down the side, for bars with long names. */
  horizontal?: boolean;
  /** For the window alone. The height is in pixels. */
  zoom?: boolean;
  height?: number;
}

export type Block = (Table | Figures | Facts | Text | Chart) & {
  /** The block also goes into the report for signing, which leaves out the others. */
  essential?: boolean;
};

/** Something that the window lets the reader switch, such as the confidence level in view. */
export interface Choice<Option extends string | number = string | number> {
  /** Choices with the same label move together. */
  label: string;
  /** The first is the default. */
  options: { value: Option; label: string }[];
  /** The default option, if not the first. */
  usual?: Option;
}

/** A panel of the window, and a heading elsewhere. */
export interface Section {
  /** For a form that adds its own buttons to the section. */
  id?: string;
  title: string;
  /** One line on what is shown, without its full stop. */
  subtitle?: string;
  blocks: Block[];
  /**
   * This and the following fields apply only in the window: a page of the manual, half width, and switches beside the
   * title.
   */
  help?: string;
  half?: boolean;
  choices?: Choice[];
}

export type Report = Section[];

/** Which option of each `Choice` a report is written for. */
export interface View {
  /** The reader's option, or the default. */
  chosen<Option extends string | number>(choice: Choice<Option>): Option;
  /** The chosen option in the window. All options in the terminal, the workbook and Word, which have no switches. */
  shown<Option extends string | number>(choice: Choice<Option>): Option[];
}
