// What the readers take and give. Each kind of file has a folder, with its reader in the file of the same name:
// series/, policies/, basis/life/, basis/curve/ and paths/. All open files through tables/, and read dates by dates/.
import type { Bars, DatedSeries, Frequency, IsoDate } from '../market/types.ts';
import type { LifeTable } from '../reserving/types.ts';
import type { Compounding, CurveKind, CurveRates } from '../reserving/basis/curves.ts';
import type { Account } from './reading.ts';
import type { Problem, Warning } from '../runtime/problems.ts';

/** A file, or pasted cells as UTF-8. The name serves messages only: the content decides the format. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export type DateSystem = '1900' | '1904';
/** A `factor` is 1 plus the rate. */
export type RateUnit = 'decimal' | 'percent' | 'per-thousand' | 'basis-points' | 'per-100000' | 'factor' | 'per-month';
export type PathValues = 'factors' | 'levels' | 'returns' | 'log-returns';

/** Each is detected where it is left out. A `Question` names one of these keys. */
export interface ReadOptions {
  sheet?: string;
  encoding?: string;
  /** One character, or `tab`, `space`, `comma`, `semicolon`. */
  separator?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  dateSystem?: DateSystem;
  /** A heading, whatever its case and spaces, or a column letter. */
  dateColumn?: string;
  column?: string;
  /** The series to take where a file lists several under one another. */
  ticker?: string;
  rateUnit?: RateUnit;
  /** For a life table: each sex's column, the year to take, and what the rows of a select table are. */
  maleColumn?: string;
  femaleColumn?: string;
  year?: number | string;
  selectBy?: 'entry-age' | 'attained-age';
  /** For a curve. Without a `date`, the last one up to the `valuationDate` is taken. */
  kind?: CurveKind;
  compounding?: Compounding;
  terms?: 'years' | 'months' | 'years-from-zero';
  date?: IsoDate;
  valuationDate?: IsoDate;
  /** For a path file. */
  values?: PathValues;
}

/** An explanatory series may be zero or negative; the others are positive. */
export type SeriesKind = 'prices' | 'implied' | 'realized' | 'explanatory';

export type TableKind = SeriesKind | 'policies' | 'life-table' | 'spot-curve' | 'paths';

export interface ColumnName {
  letter: string;
  /** Empty where the file has no headings. */
  header: string;
}

/** How the file was opened. Fields that do not apply to its format are null. */
export interface TableSource {
  format: 'text' | 'xlsx' | 'xls' | 'html' | 'xml';
  sheet: string | null;
  encoding: string | null;
  separator: string | null;
}

export interface SeriesLayout extends TableSource {
  /** Row numbers count from 1, as Excel shows them. */
  headerRow: number | null;
  firstDataRow: number;
  dateColumn: ColumnName;
  timeColumn: ColumnName | null;
  column: ColumnName;
  ticker: string | null;
  /** In words, such as "day/month/year" or "Excel date cells". */
  dateFormat: string;
  dateOrder: DateOrder | null;
  dateSystem: DateSystem | null;
  decimal: DecimalMark;
  /** The values carried a percent sign or format. Implied volatility is then in points; the others are decimals. */
  percent: boolean;
  newestFirst: boolean;
}

/** Rows left out for one reason. `rows` and `examples` hold only the first few. */
export interface SkippedRows {
  code:
    | 'title'
    | 'footer'
    | 'blank'
    | 'no-value'
    | 'not-positive'
    | 'unreadable-value'
    | 'short-row'
    | 'unreadable-date'
    | 'total'
    | 'repeated-header'
    | 'other-ticker'
    | 'duplicate';
  reason: string;
  count: number;
  rows: number[];
  examples: string[];
}

export interface Gap {
  /** The dates on either side of a stretch with no values, or with only a few weekly ones. */
  from: IsoDate;
  to: IsoDate;
  calendarDays: number;
}

/** A value far from both its neighbours, which are close to each other. */
export interface Spike {
  date: IsoDate;
  row: number;
  before: number;
  value: number;
  after: number;
}

/** Plain JSON. Lists are cut short; the counts beside them are complete. */
export interface QualityReport {
  /** The number of dated values, after merging identical duplicates and before dropping any rows. */
  rows: number;
  first: { date: IsoDate; value: number };
  last: { date: IsoDate; value: number };
  skipped: SkippedRows[];
  frequency: Frequency;
  /** For mixed frequency: the date from which the file is daily to its end, if there is one. */
  dailyFrom: IsoDate | null;
  gaps: { count: number; longest: Gap[] };
  /** Rows that repeated an earlier date with the same value. */
  duplicates: number;
  /** Values equal to the one before, on a Saturday or Sunday and on other days. */
  carriedForward: { weekends: number; weekdays: number; dates: IsoDate[] };
  /** The file carries its values through weekends. */
  calendarDays: boolean;
  spikes: { count: number; list: Spike[] };
  /**
   * Warnings from reading the file. `selectPrices` repeats them, and adds those that depend on the range and dropped
   * rows.
   */
  warnings: Warning[];
}

/** In rising order of date and time. Only an intraday file repeats a date. */
export interface SeriesReading extends DatedSeries {
  name: string;
  kind: SeriesKind;
  /** Minutes since midnight as written, seconds as a fraction. Null unless the file is intraday. */
  minutes: Float64Array | null;
  sourceRows: Uint32Array;
  /** Only for prices that are not intraday, where the file has them. */
  bars?: Bars;
  layout: SeriesLayout;
  quality: QualityReport;
}

export interface DropChoices {
  /** By default, true for a calendar-day file and false for any other. */
  carriedForward: boolean;
  /** False by default. */
  spikes: boolean;
  dates: IsoDate[];
}

export interface PriceSelection {
  from?: IsoDate;
  to?: IsoDate;
  drop?: Partial<DropChoices>;
}

export interface DroppedRow {
  date: IsoDate;
  row: number;
  value: number;
  reason: 'carried-forward' | 'spike' | 'chosen';
}

export interface SelectedPrices {
  /** The prices within the range, one a day. */
  prices: DatedSeries;
  /** The whole file, after the same drops. */
  all: DatedSeries;
  /** The frequency of `prices`, so never `intraday`. */
  frequency: Frequency;
  /** For a mixed range: the date from which it is daily to its end, if there is one. */
  dailyFrom: IsoDate | null;
  /** The dropped rows within the range. */
  dropped: DroppedRow[];
  drop: DropChoices;
  /** Every warning, including those from reading the file. */
  warnings: Warning[];
}

export interface PreviewColumn extends ColumnName {
  type: 'date' | 'time' | 'number' | 'text' | 'empty';
}

export interface PreviewRow {
  row: number;
  cells: string[];
}

/** Plain JSON. As much as could be read; `problem` holds what stopped the rest, with its question if it has one. */
export interface TablePreview {
  source: TableSource | null;
  sheets: string[];
  rowCount: number;
  columns: PreviewColumn[];
  firstRows: PreviewRow[];
  lastRows: PreviewRow[];
  /** Only for a dated series that was read. */
  layout: SeriesLayout | null;
  quality: QualityReport | null;
  /** Only for a life table, a curve or paths that were read, with the rates to chart. */
  account?: Account & { lifeTable?: LifeTable; curve?: CurveRates };
  problem: Problem | null;
}

export interface AppendedPrices {
  /** A CSV file that reads with no options. */
  bytes: Uint8Array;
  rows: number;
  added: number;
  overlapping: number;
  warnings: Warning[];
}
