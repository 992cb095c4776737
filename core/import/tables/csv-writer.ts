import Papa from 'papaparse';

/**
 * CSV that Excel opens as UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe in front, which
 * the table reader takes off again.
 */
export function writeCsv(rows: (string | number | boolean | null | undefined)[][]): string {
  return `\ufeff${Papa.unparse(rows, { escapeFormulae: /^('*[=+\-@]|\s+[=+\-@]|[\t\r])/, newline: '\r\n' })}\r\n`;
}
