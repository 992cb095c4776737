// Column widths, row heights and page breaks. Excel fits none of them to merged cells, and shows #### for a figure
// that lacks room. Widths are in Excel's unit, one digit; heights are in points.
import { type Cell, FORMAT } from './cells.ts';
import { Listing, Report, type Sheet } from './sheet.ts';
import { fontSizeOf } from './looks.ts';

export const ROW_HEIGHT = 15;
export const POINTS_PER_UNIT = 5.25;
export const MARGIN_INCHES = { left: 0.5, right: 0.5, top: 0.7, bottom: 0.7, header: 0.3, footer: 0.3 };

const A4_POINTS = { short: 595, long: 842 };
const TALLEST_ROW = 409;
const PADDING = 2.5;
const FIGURE_WIDTH = 12;
const MOST_STRETCH = 4;
const GUTTER_WIDTH = 3;
const TEXT_WIDTH = { first: 44, other: 30, last: 40 };
/** The widths that a report is padded to, and the greatest that can be read on a portrait and a landscape page. */
const WIDTH = { narrow: 110, wide: 132, mostPortrait: 165, mostLandscape: 230 };
/** Printers differ in how much fits. */
const PAGE_FILL = 0.97;
const SMALLEST_PRINT_SCALE = 0.55;
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

interface Page {
  widths: number[];
  /** The number of columns that charts, and cells that span the `rest`, run across. */
  pageColumns: number;
  landscape: boolean;
  /** Whether the first column is frozen. */
  keepsFirstColumn: boolean;
}

export interface Measures extends Page {
  /** Undefined for a row of the usual height. */
  heights: (number | undefined)[];
  /** Rows that start a printed page. */
  pageStarts: number[];
  /** Whether the sheet is scaled to one page, which is done only if the print stays legible. */
  fitsOnePage: boolean;
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Capitals and digits fill a unit at 11 points, and other letters somewhat less. */
function textWidth(text: string, cell: Cell): number {
  const [broad, wide] = [/[A-Z\dmw%]/g, WIDE_CHARACTER].map((pattern) => text.match(pattern)?.length ?? 0);
  return ((0.9 * text.length + 0.25 * broad + 1.2 * wide) * fontSizeOf(cell.look)) / 11;
}

function figureWidth(value: number, { format = FORMAT.six, look }: Cell): number {
  if (format.startsWith('yyyy') || format.includes('E+')) return format.length;
  const isPercent = format.endsWith('%');
  const digits = Math.floor(Math.log10(Math.max(Math.abs(value) * (isPercent ? 100 : 1), 1) + 0.5)) + 1;
  const decimals = /\.[0#]+%?$/.exec(format)?.[0].length ?? 0;
  return ((1 + digits + (0.5 * (digits - 1)) / 3 + decimals + (isPercent ? 1 : 0)) * fontSizeOf(look)) / 10;
}

function widthNeeded(cell: Cell, column: number): number {
  const { value, look, format, formula } = cell;
  // A formula's value may grow when an input is changed.
  if (typeof value === 'number') return figureWidth(value, cell) + (formula ? 1 : 0);
  if (!value) return 0;
  const most = column === 0 ? TEXT_WIDTH.first : TEXT_WIDTH.other;
  const width = textWidth(value, cell);
  if (look !== 'heading' || !format) return Math.min(width, most);
  const longestWord = Math.max(...value.split(' ').map((word) => textWidth(word, cell)));
  return Math.min(Math.max(longestWord, width / 2.2), most);
}

function lineCount(text: string, cell: Cell, width: number): number {
  const room = width - (cell.format ? 1 : PADDING);
  if (!text.includes('\n') && textWidth(text, cell) <= room) return 1;
  const space = textWidth(' ', cell);
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let used = Infinity;
    for (const word of paragraph.split(' ')) {
      const length = textWidth(word, cell);
      if (used + space + length <= room) {
        used += space + length;
      } else {
        lines += Math.max(Math.ceil(length / room), 1);
        used = length % room;
      }
    }
  }
  return lines;
}

const isTextHeading = (cell?: Cell): boolean => cell?.look === 'heading' && cell.span === 'rest';

function columnWidths(sheet: Sheet, pageWidth: number): number[] {
  const needed: number[] = [];
  for (const row of sheet.rows) {
    row.forEach((cell, column) => {
      if (cell) needed[column] = Math.max(needed[column] ?? 0, cell.span ? 0 : widthNeeded(cell, column));
    });
  }
  const widths = Array.from(needed, (width) =>
    width === undefined ? GUTTER_WIDTH : Math.max(Math.ceil(width + PADDING), FIGURE_WIDTH),
  );
  // A table's last column of text runs to the edge of the page, and must not be squeezed against it.
  const textStart = sheet.rows.reduce((last, row) => Math.max(last, row.findIndex(isTextHeading)), 0);
  if (textStart > 0) widths[widths.length - 1] += Math.max(TEXT_WIDTH.last - total(widths.slice(textStart)), 0);
  // A report's spare width goes first to its columns, and then to empty columns for its text to span.
  const spare = sheet instanceof Report ? Math.floor((pageWidth - total(widths)) / widths.length) : 0;
  if (spare > 0) widths.forEach((_, column) => (widths[column] += Math.min(spare, MOST_STRETCH)));
  while (total(widths) < pageWidth - FIGURE_WIDTH / 2) widths.push(FIGURE_WIDTH);
  return widths;
}

/** A cell's first column, and the one after its last. Titles keep out of a frozen column, which would cut them off. */
export function extentOf({ span = 1 }: Cell, column: number, page: Page): [number, number] {
  if (span !== 'rest') return [column, column + span];
  return [page.keepsFirstColumn ? 1 : column, Math.max(page.pageColumns, column + 1)];
}

function rowHeight(row: (Cell | undefined)[], page: Page): number | undefined {
  let height = ROW_HEIGHT;
  row.forEach((cell, column) => {
    if (cell?.look === 'signature') height = Math.max(height, 26);
    if (typeof cell?.value !== 'string' && cell?.look !== 'headline') return;
    const width = total(page.widths.slice(...extentOf(cell, column, page)));
    const lines = typeof cell.value === 'string' ? lineCount(cell.value, cell, width) : 1;
    const padding = ['banner', 'headline', 'status'].includes(cell.look ?? '') ? 8 : 2;
    height = Math.max(height, Math.ceil(1.3 * fontSizeOf(cell.look) * lines) + padding);
  });
  return height === ROW_HEIGHT ? undefined : Math.min(height, TALLEST_ROW);
}

/** The height of the printed part of a page. */
function pageHeight(landscape: boolean): number {
  return PAGE_FILL * ((landscape ? A4_POINTS.short : A4_POINTS.long) - 144 * MARGIN_INCHES.top);
}

/** A block that does not fit on what is left of a page starts the next one. */
function pageStartsOf(report: Report, { widths, landscape }: Page, heights: Measures['heights']): number[] {
  const across = landscape ? A4_POINTS.long : A4_POINTS.short;
  const scale = Math.min((across - 144 * MARGIN_INCHES.left) / (POINTS_PER_UNIT * total(widths)), 1);
  const room = pageHeight(landscape) / scale;
  const heightOf = (from: number, to: number): number =>
    total(heights.slice(from, to).map((height) => height ?? ROW_HEIGHT));
  const starts = [0];
  for (let row = 0; row < heights.length; row++) {
    const block = report.blockStarts.indexOf(row);
    const blockEnd = block < 0 ? row + 1 : (report.blockStarts[block + 1] ?? heights.length + 1) - 1;
    // A block longer than a page is cut anyway, so it only needs room for its first rows.
    const end = heightOf(row, blockEnd) > room ? row + 6 : blockEnd;
    const isEmptyLine = block < 0 && report.rows[row].length === 0;
    if (!isEmptyLine && row > starts.at(-1)! && heightOf(starts.at(-1)!, end) > room) starts.push(row);
  }
  return starts.slice(1);
}

export function measure(sheet: Sheet): Measures {
  const widths = columnWidths(sheet, sheet instanceof Report && sheet.shape === 'wide' ? WIDTH.wide : WIDTH.narrow);
  const landscape = total(widths) > (sheet instanceof Report ? WIDTH.mostLandscape : WIDTH.mostPortrait);
  const isWideListing = sheet instanceof Listing && landscape;
  const page = {
    widths,
    landscape,
    pageColumns: isWideListing
      ? widths.findIndex((_, column) => total(widths.slice(0, column + 1)) > WIDTH.wide)
      : widths.length,
    keepsFirstColumn: isWideListing && !sheet.hasGroups,
  };
  const heights = Array.from(sheet.rows, (row = []) => rowHeight(row, page));
  if (!(sheet instanceof Report)) return { ...page, heights, pageStarts: [], fitsOnePage: false };
  const printed = heights.slice(0, sheet.printedRows);
  const fitsOnePage =
    SMALLEST_PRINT_SCALE * total(printed.map((height) => height ?? ROW_HEIGHT)) <= pageHeight(landscape);
  return { ...page, heights, fitsOnePage, pageStarts: fitsOnePage ? [] : pageStartsOf(sheet, page, printed) };
}
