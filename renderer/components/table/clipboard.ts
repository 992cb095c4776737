import { isAbsent, type CellValue, type Column } from './columns.ts';

const SIGNED_FIGURE = /^[+-]\d[\d,]*(\.\d+)?%?$/;

/** A spreadsheet would run text that starts like a formula, even behind a quotation mark; an apostrophe stops it. */
function cellText(value: CellValue): string {
  if (isAbsent(value)) return '';
  if (typeof value === 'number') return String(value);
  const text = String(value).replace(/[\t\r\n]+/g, ' ');
  return /^\s*[=+\-@"＝＋－＠]/.test(text) && !SIGNED_FIGURE.test(text) ? `'${text}` : text;
}

/** Tab-separated lines under one line of headings, with numbers at full precision. */
export function clipboardText<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const copied = columns.filter((column) => !column.controls);
  const headings = copied.map(
    ({ group, label, unit }) => `${group ? `${group}: ` : ''}${label}${unit ? ` (${unit})` : ''}`,
  );
  const line = (cells: CellValue[]): string => cells.map(cellText).join('\t');
  return [line(headings), ...rows.map((row) => line(copied.map((column) => column.value(row))))].join('\n');
}

/** Cells as a spreadsheet copies them: tabs between them, and a line for each row. */
export function pastedCells(text: string): string[][] {
  return text
    .replace(/\r?\n$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t').map((cell) => cell.trim()));
}
