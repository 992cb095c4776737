import type { ReadingLine } from '../reading.ts';
import type { TableSource } from '../types.ts';

const FORMATS = { text: 'Text', xlsx: 'Excel workbook', xls: 'Excel workbook', html: 'Web page', xml: 'XML' };

/** How the file was opened: the first line of every reading. */
export function sourceLine({ format, encoding, sheet }: TableSource): ReadingLine {
  const parts = [FORMATS[format], encoding?.toUpperCase(), sheet && `sheet "${sheet}"`];
  return { label: 'Format', value: parts.filter(Boolean).join(', ') };
}
