// Sheets as plain data: a report is written from the top down, and a listing from left to right.
import { type Cell, columnLetters, type Look, pieces, type Range, toCell, type Value } from './cells.ts';
import type { Chart } from './chart.ts';

export const CHART_ROWS = 18;
/** An Excel row is at most 409 points high, which holds about this much text. */
const PARAGRAPH_LENGTH = 1_200;

/** A column without a format holds text. Where that is the last of a report's table, it takes the rest of the page. */
export type Column<Row> = [
  heading: string,
  content: (row: Row, index: number, sheetRow: number) => Value | Cell,
  format?: string,
];
export type Columns<Row> = (Column<Row> | false | null | undefined)[];
/** Formulas can call the value by `name`. */
export type Fact = [label: string, content: Value | Cell, remark?: string, name?: string];

export type Facts = (Fact | false | null | undefined)[];

/** The lines at the top of every sheet of a workbook. */
export interface Masthead {
  title: string;
  /** The valuation date and the currency. */
  note?: string;
  banners: string[];
}

export interface PlacedChart {
  chart: Chart;
  row: number;
  rows: number;
  /** Its left and right edges, as shares of the page's width. */
  from: number;
  to: number;
}

export function reference({ sheet, column, firstRow, count }: Range): string {
  const cell = (row: number): string => `$${columnLetters(column)}$${row + 1}`;
  return `'${sheet.name}'!${cell(firstRow)}${count > 1 ? `:${cell(firstRow + count - 1)}` : ''}`;
}

export function cellsOf({ sheet, column, firstRow, count }: Range): (Cell | undefined)[] {
  return Array.from({ length: count }, (_, i) => sheet.rows[firstRow + i]?.[column]);
}

/** One cell of a range. A negative place counts from its end. */
export function cellAt(range: Range, place: number): Range {
  return { ...range, firstRow: range.firstRow + (place < 0 ? range.count + place : place), count: 1 };
}

/** A formula that adds up a range, with its value. */
export function sumOf(range: Range): Cell {
  const cells = cellsOf(range);
  const value = cells.reduce((total, cell) => total + (typeof cell?.value === 'number' ? cell.value : 0), 0);
  return { value, formula: `SUM(${reference(range)})`, format: cells[0]?.format };
}

export abstract class Sheet {
  readonly name: string;
  readonly title: string;
  readonly rows: (Cell | undefined)[][] = [];
  readonly charts: PlacedChart[] = [];
  readonly names = new Map<string, Range>();
  /** Whether printing the whole workbook includes it. */
  isPrinted = true;

  protected constructor(name: string, title: string, masthead: Masthead) {
    this.name = name;
    this.title = title;
    this.text(title, 'title');
    const notes = [masthead.title !== title && masthead.title, masthead.note].filter(Boolean);
    if (notes.length > 0) this.text(notes.join(' · '), 'note');
    for (const banner of masthead.banners) this.text(banner, 'banner');
  }

  text(text: string, look: Look = 'prose'): void {
    for (const paragraph of text.split(/\r\n?|\n/)) {
      for (const value of pieces(paragraph, PARAGRAPH_LENGTH)) this.rows.push([{ value, look, span: 'rest' }]);
    }
  }

  protected place<Row>(top: number, left: number, rows: readonly Row[], columns: Columns<Row>, look: Look): Range[] {
    return columns
      .filter((column): column is Column<Row> => Boolean(column))
      .map(([heading, content, format], offset) => {
        const column = left + offset;
        (this.rows[top] ??= [])[column] = { value: heading, format: format && 'General', look: 'heading' };
        rows.forEach((row, i) => {
          const { value, formula, outcomes, ...own } = toCell(content(row, i, top + 1 + i));
          const cell = { value, formula, outcomes, format: own.format ?? format, look: own.look ?? look };
          (this.rows[top + 1 + i] ??= [])[column] = cell;
        });
        return { sheet: this, column, firstRow: top + 1, count: rows.length };
      });
  }
}

export class Report extends Sheet {
  /** A printed page should start only on one of these rows. */
  readonly blockStarts: number[] = [];
  readonly shape: 'narrow' | 'wide';
  /** Where the print stops short of the last row. */
  printedRows?: number;

  constructor(name: string, title: string, masthead: Masthead, shape: Report['shape'] = 'wide') {
    super(name, title, masthead);
    this.shape = shape;
  }

  /** Leaves an empty row, unless a section's heading or introduction stands just above. */
  private startBlock(): void {
    const isIntroduced = this.blockStarts.length > 0 && this.rows.slice(this.blockStarts.at(-1)).every(isIntroduction);
    if (isIntroduced) return;
    this.rows.push([]);
    this.blockStarts.push(this.rows.length);
  }

  section(title: string, introduction?: string): void {
    this.rows.push([]);
    this.blockStarts.push(this.rows.length);
    this.text(title, 'section');
    if (introduction) this.text(introduction, 'note');
  }

  /** Keeps all that is written from here on out of the print. */
  endPrint(): void {
    this.printedRows = this.rows.length;
  }

  list(texts: readonly string[], look: Look = 'prose'): void {
    for (const text of texts) this.text(`•  ${text}`, look);
  }

  /** Writes nothing when there are no rows. */
  table<Row>(rows: readonly Row[], columns: Columns<Row>): Range[] {
    if (rows.length === 0) return [];
    this.startBlock();
    const top = this.rows.length;
    const ranges = this.place(top, 0, rows, columns, 'body');
    const last = ranges.length - 1;
    if (!this.rows[top][last]!.format) for (const row of this.rows.slice(top)) row[last]!.span = 'rest';
    return ranges;
  }

  /** One more row under a table. */
  total(contents: (Value | Cell)[]): void {
    this.rows.push(contents.map((content) => ({ ...toCell(content), look: 'total' })));
  }

  /** A row for each label and value. The rest of the row goes to a text value, or to a number's remark. */
  facts(facts: Facts): void {
    this.startBlock();
    this.moreFacts(facts);
  }

  /** Like `facts`, but with no empty row above. */
  moreFacts(facts: Facts): void {
    for (const fact of facts) if (fact) this.fact(fact);
  }

  private fact([label, content, remark, name]: Fact): void {
    const cell = toCell(content);
    const value: Cell = { ...cell, look: cell.look ?? 'body' };
    if (name) this.names.set(name, { sheet: this, column: 1, firstRow: this.rows.length, count: 1 });
    const rest: Cell[] = cell.format
      ? [value, { value: remark, look: 'body', span: 'rest' }]
      : [{ ...value, span: 'rest' }];
    this.rows.push([{ value: label, look: 'body' }, ...rest]);
  }

  /** Reserves rows for charts, and returns the function that places them: their data may come further down. */
  chartRow(rows = CHART_ROWS): (...charts: (Chart | false | null | undefined)[]) => void {
    this.startBlock();
    const row = this.rows.length;
    for (let i = 0; i < rows; i++) this.rows.push([]);
    return (...charts) =>
      charts
        .filter((chart): chart is Chart => Boolean(chart))
        .forEach((chart, i, { length }) =>
          this.charts.push({ chart, row, rows, from: i / length, to: (i + 1) / length }),
        );
  }
}

function isIntroduction([cell]: (Cell | undefined)[]): boolean {
  return cell?.look === 'section' || cell?.look === 'note' || cell?.look === 'warning';
}

/** Long tables under one frozen row of headings. */
export class Listing extends Sheet {
  readonly headingRow: number;
  /** The sheet holds several tables side by side, so it gets no filter and no frozen column. */
  hasGroups = false;
  /** False where a row's formulas read the row above. The sheet then gets no filter. */
  canBeSorted = true;
  override isPrinted = false;

  constructor(name: string, title: string, masthead: Masthead, note: string) {
    super(name, title, masthead);
    this.text(note);
    this.rows.push([], []);
    this.headingRow = this.rows.length - 1;
  }

  get firstRow(): number {
    return this.headingRow + 1;
  }

  get nextColumn(): number {
    return this.rows[this.headingRow].length;
  }

  /** Adds columns to the sheet's single table. */
  add<Row>(rows: readonly Row[], columns: Columns<Row>): Range[] {
    return this.place(this.headingRow, this.nextColumn, rows, columns, 'listed');
  }

  /** A table of its own, to the right of the others. */
  addGroup<Row>(title: string, rows: readonly Row[], columns: Columns<Row>): Range[] {
    const left = this.hasGroups ? this.nextColumn + 1 : 0;
    const ranges = this.place(this.headingRow, left, rows, columns, 'listed');
    this.rows[this.headingRow - 1][left] = { value: title, look: 'section', span: ranges.length };
    this.hasGroups = true;
    return ranges;
  }
}

export function chartDataSheet(masthead: Masthead): Listing {
  return new Listing('Chart data', 'Chart data', masthead, 'The figures behind the charts on the other sheets.');
}
