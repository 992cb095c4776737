// Writes sheets to an .xlsx file. No other module of the workbook imports ExcelJS.
import ExcelJS from 'exceljs';
import { VERSION } from '../../runtime/version.ts';
import { address, type Cell, columnLetters, DASH, pieces } from '../layout/cells.ts';
import { COLOUR } from '../layout/chart.ts';
import { fontSizeOf, INK, LOOKS, OUTCOME_LOOKS } from '../layout/looks.ts';
import { extentOf, MARGIN_INCHES, measure, type Measures, ROW_HEIGHT } from '../layout/measure.ts';
import { Listing, type Masthead, reference, Report, type Sheet } from '../layout/sheet.ts';
import { withCharts } from './drawings.ts';
import { legalText, officeText } from './xml.ts';

const LONGEST_CELL = 32_767;
/** A page's header holds 255 characters, codes included. */
const LONGEST_HEADER_PART = 55;
const A4 = 9;
const STARTS_LIKE_FORMULA = /^\s*[=+\-@]/;

const colourOf = (colour: string): { argb: string } => ({ argb: `FF${colour}` });
const styles = new Map<string, Partial<ExcelJS.Style>>();

/** Cells share their style objects, which spares ExcelJS from comparing them one by one. */
function styleOf({ look = 'prose', format, value, formula }: Cell): Partial<ExcelJS.Style> {
  const isText = typeof value === 'string';
  // In the text format, such a cell stays text even after someone edits it.
  const numFmt = isText && !formula && STARTS_LIKE_FORMULA.test(value) ? '@' : format;
  const key = `${look} ${numFmt} ${Boolean(format)} ${isText}`;
  let style = styles.get(key);
  if (!style) {
    const { bold, underline, colour = INK, fill, above, below, vertical = 'middle' } = LOOKS[look];
    const edge = (shade?: string): Partial<ExcelJS.Border> | undefined =>
      shade ? { style: 'thin', color: colourOf(shade) } : undefined;
    style = {
      numFmt,
      font: { name: 'Calibri', family: 2, size: fontSizeOf(look), bold, underline, color: colourOf(colour) },
      alignment: { horizontal: format ? 'right' : 'left', vertical, wrapText: isText, indent: format ? 0 : 1 },
      border: { top: edge(above), bottom: edge(below) },
      fill: fill ? { type: 'pattern', pattern: 'solid', fgColor: colourOf(fill) } : undefined,
    };
    styles.set(key, style);
  }
  return style;
}

function contentOf({ value, formula }: Cell): ExcelJS.CellValue {
  if (value === undefined) return null;
  const isAbsent = value === null || (typeof value === 'number' && !Number.isFinite(value));
  const shown = typeof value === 'string' ? officeText(pieces(value, LONGEST_CELL)[0] ?? '') : isAbsent ? DASH : value;
  return formula ? { formula, result: shown } : shown;
}

function headerPart(text: string): string {
  const [start = '', more] = pieces(legalText(text).replace(/\s+/g, ' '), LONGEST_HEADER_PART);
  return officeText(start).replaceAll('&', '&&') + (more ? '…' : '');
}

/** An empty print area keeps a sheet out of the print. ExcelJS makes the columns absolute, but not the rows. */
function printAreaOf(sheet: Sheet, { widths }: Measures): string | undefined {
  const emptyCell = `${columnLetters(widths.length + 1)}$1`;
  if (!sheet.isPrinted) return `${emptyCell}:${emptyCell}`;
  const rows = sheet instanceof Report && sheet.printedRows;
  return rows ? `A$1:${columnLetters(widths.length - 1)}$${rows}` : undefined;
}

function sheetOptions(sheet: Sheet, measures: Measures, masthead: Masthead): Partial<ExcelJS.AddWorksheetOptions> {
  const listing = sheet instanceof Listing ? sheet : undefined;
  const { keepsFirstColumn } = measures;
  const alarms = masthead.banners.map((banner) => banner.split('.')[0]).join('. ');
  return {
    properties: { defaultRowHeight: ROW_HEIGHT, tabColor: colourOf(listing ? COLOUR.grey : COLOUR.navy) },
    views: [
      listing
        ? { state: 'frozen', ySplit: listing.firstRow, xSplit: keepsFirstColumn ? 1 : 0 }
        : { state: 'normal', showGridLines: false },
    ],
    pageSetup: {
      paperSize: A4,
      orientation: measures.landscape ? 'landscape' : 'portrait',
      margins: MARGIN_INCHES,
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: measures.fitsOnePage ? 1 : 0,
      printArea: printAreaOf(sheet, measures),
      printTitlesRow: listing && `${listing.firstRow}:${listing.firstRow}`,
    },
    headerFooter: {
      oddHeader: `&L&8 ${headerPart(masthead.title)}&R&8&B ${headerPart(alarms)}`,
      oddFooter: `&L&8 HSI Reserve ${VERSION}&C&8 &A&R&8 Page &P of &N`,
    },
  };
}

function colourOutcomes(worksheet: ExcelJS.Worksheet, ref: string, outcomes: Required<Cell>['outcomes']): void {
  const rules = (['passed', 'failed'] as const).map((outcome, place): ExcelJS.ConditionalFormattingRule => {
    const { colour, fill } = OUTCOME_LOOKS[outcome];
    return {
      type: 'expression',
      priority: place + 1,
      formulae: [`LEFT(${ref},${outcomes[outcome].length})="${outcomes[outcome]}"`],
      style: {
        font: { color: colourOf(colour) },
        fill: { type: 'pattern', pattern: 'solid', bgColor: colourOf(fill) },
      },
    };
  });
  worksheet.addConditionalFormatting({ ref, rules });
}

function addSheet(workbook: ExcelJS.Workbook, sheet: Sheet, measures: Measures, masthead: Masthead): void {
  const worksheet = workbook.addWorksheet(sheet.name, sheetOptions(sheet, measures, masthead));
  worksheet.columns = measures.widths.map((width) => ({ width }));
  // Most figures have the style of the one above them, which saves looking it up.
  const above: { cell: Cell; style: Partial<ExcelJS.Style> }[] = [];
  const styleIn = (column: number, cell: Cell): Partial<ExcelJS.Style> => {
    const last = above[column]?.cell;
    const areFigures = typeof cell.value === 'number' && typeof last?.value === 'number';
    if (!areFigures || last.look !== cell.look || last.format !== cell.format)
      above[column] = { cell, style: styleOf(cell) };
    return above[column].style;
  };
  sheet.rows.forEach((cells, index) => {
    const row = worksheet.getRow(index + 1);
    const height = measures.heights[index];
    // A report's rows are all fixed, so that its pages break where they were measured to.
    if (height || sheet instanceof Report) row.height = height ?? ROW_HEIGHT;
    cells.forEach((cell, column) => {
      if (!cell) return;
      const [start, end] = extentOf(cell, column, measures);
      const target = row.getCell(start + 1);
      target.value = contentOf(cell);
      target.style = styleIn(column, cell);
      if (cell.outcomes) colourOutcomes(worksheet, address(index, start), cell.outcomes);
      if (end > start + 1) worksheet.mergeCells(index + 1, start + 1, index + 1, end);
    });
  });
  if (sheet instanceof Listing && sheet.canBeSorted && !sheet.hasGroups && sheet.nextColumn > 0) {
    worksheet.autoFilter = `${address(sheet.headingRow, 0)}:${address(sheet.rows.length - 1, sheet.nextColumn - 1)}`;
  }
  for (const start of measures.pageStarts) worksheet.getRow(start).addPageBreak(1, 16_384);
  for (const [name, range] of sheet.names) workbook.definedNames.add(reference(range), name);
}

/** Entries that are false, null or undefined are skipped. */
export async function writeWorkbook(
  masthead: Masthead,
  sheets: (Sheet | false | null | undefined)[],
): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.title = legalText(masthead.title);
  workbook.creator = workbook.lastModifiedBy = 'HSI Reserve';
  workbook.calcProperties.fullCalcOnLoad = true;
  workbook.views = [{ x: 0, y: 0, width: 28_000, height: 16_000, firstSheet: 0, activeTab: 0, visibility: 'visible' }];
  const placed = sheets.flatMap((sheet) => {
    if (!sheet) return [];
    const measures = measure(sheet);
    addSheet(workbook, sheet, measures, masthead);
    return { charts: sheet.charts, measures };
  });
  // Stored uncompressed here, and compressed once after the charts are added.
  const stored = await workbook.xlsx.writeBuffer({ zip: { compression: 'STORE' } });
  return withCharts(new Uint8Array(stored), placed);
}
