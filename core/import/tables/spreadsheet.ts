import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { fromDayNumber } from '../../market/calendar.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { type Cell, checkTableSize, isEmpty, type Table } from './cells.ts';
import { dayOfSerial, SECONDS_PER_DAY } from '../dates/days.ts';
import { currencyIn } from '../policies/currency-names.ts';
import { decodeText } from './encoding.ts';
import type { DateSystem, TableSource } from '../types.ts';

const LAST_SERIAL = 2_957_003;

type FormatKind = 'date' | 'percent' | 'padded' | 'plain' | { currency: string };

function formatKind(format: string): FormatKind {
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|G\/\S+/gi, '');
  if (/[ymdhs]/i.test(codes) && !/[#?]/.test(codes)) return 'date';
  if (codes.includes('%')) return 'percent';
  const currency = currencyIn(format.replaceAll('\\', ''));
  if (currency) return { currency };
  return /^00+$/.test(format) ? 'padded' : 'plain';
}

function dateText(serial: number, system: DateSystem): string {
  const seconds = Math.round(serial * SECONDS_PER_DAY);
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const clock = seconds % SECONDS_PER_DAY === 0 ? '' : new Date(seconds * 1000).toISOString().slice(11, 19);
  if (days === 0) return clock || '00:00:00';
  return `${fromDayNumber(dayOfSerial(days, system))} ${clock}`.trim();
}

function toCell(cell: CellObject | undefined, system: DateSystem, kinds: Map<string, FormatKind>): Cell {
  if (!cell) return undefined;
  if (cell.t === 'e') return cell.v === 0x2a ? '#N/A' : (cell.w ?? '#ERROR');
  // A formula that was never calculated must not pass for an empty cell.
  if (cell.v === undefined || cell.t === 'z') return cell.f ? `=${cell.f}` : undefined;
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 19).replace('T', ' ').replace(' 00:00:00', '');
  if (typeof cell.v !== 'number' || !Number.isFinite(cell.v)) return String(cell.v).trim();
  const value = cell.v;
  const format = String(cell.z ?? (/\d[/:]\d/.test(cell.w ?? '') ? 'm/d/yy' : ''));
  const kind = kinds.get(format) ?? formatKind(format);
  kinds.set(format, kind);
  if (kind === 'date' && Math.abs(value) <= LAST_SERIAL) return dateText(value, system);
  if (kind === 'percent') return { value, text: `${Number((value * 100).toPrecision(15))}%` };
  if (typeof kind === 'object') return { value, text: `${kind.currency} ${value}` };
  return kind === 'padded' ? { value, text: String(value).padStart(format.length, '0') } : value;
}

function rowsOf(name: string, sheet: WorkSheet, system: DateSystem): Cell[][] {
  const data = (sheet['!data'] ?? []) as (CellObject[] | undefined)[];
  checkTableSize(name, 'rows', data.length);
  const kinds = new Map<string, FormatKind>();
  const rows = Array.from(data, (source) => {
    const row = Array.from(source ?? [], (cell) => toCell(cell, system, kinds));
    while (row.length > 0 && isEmpty(row[row.length - 1])) row.pop();
    checkTableSize(name, 'columns', row.length);
    return row;
  });
  while (rows.length > 0 && rows[rows.length - 1].length === 0) rows.pop();
  // A cell merged downwards gives its value to each row that it spans.
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const cell = rows[start.r]?.[start.c];
    for (let row = start.r + 1; row <= end.r && row < rows.length && !isEmpty(cell); row++) rows[row][start.c] = cell;
  }
  return rows;
}

/** Before Excel 97, text is in the code page of the computer that wrote it, and arrives here a byte to a character. */
async function decodeIfLegacy(name: string, content: Uint8Array, book: WorkBook): Promise<void> {
  // Files from Excel 97 on have a stream named "Workbook", and need no decoding.
  if (Buffer.from(content.buffer, content.byteOffset, content.length).includes('Workbook', 0, 'utf16le')) return;
  const cells = book.SheetNames.flatMap((sheet) => ((book.Sheets[sheet]?.['!data'] ?? []) as CellObject[][]).flat());
  const texts = [...new Set([...book.SheetNames, ...cells.map((cell) => String(cell?.v))])].filter(
    (text) => /[\x80-\xff]/.test(text) && !/[\u0100-\uffff]/.test(text),
  );
  const { text } = await decodeText({ name, bytes: Buffer.from(texts.join(' \x1f'), 'latin1') });
  const decoded = new Map(text.split(' \x1f').map((words, index) => [texts[index], words]));
  const decode = (words: string): string => decoded.get(words) ?? words;
  for (const cell of cells) if (typeof cell?.v === 'string') cell.v = decode(cell.v);
  book.Sheets = Object.fromEntries(book.SheetNames.map((sheet) => [decode(sheet), book.Sheets[sheet]]));
  book.SheetNames = book.SheetNames.map(decode);
}

/**
 * East Asian Excel has built-in date formats, such as 2024年1月31日, which a file gives by number alone. The library
 * passes on no code for them, so only the text that it makes of such a cell shows a date.
 */
function hasUnnamedFormat({ Sheets }: WorkBook): boolean {
  const isUnnamed = (cell?: CellObject): boolean => cell?.t === 'n' && cell.z === undefined;
  return Object.values(Sheets).some((sheet) => (sheet['!data'] ?? []).some((row) => row?.some(isUnnamed)));
}

/** Every sheet of a workbook (bytes), or every table of an HTML or XML page (text). */
export async function readSpreadsheet(
  name: string,
  content: Uint8Array | string,
  source: TableSource,
): Promise<Table[]> {
  const { read } = await import('@e965/xlsx');
  const open = (cellText: boolean): WorkBook =>
    read(content, {
      type: typeof content === 'string' ? 'string' : 'array',
      dense: true,
      raw: true,
      cellNF: true,
      cellText,
      cellHTML: false,
      sheetStubs: true,
      sheetRows: LIMITS.rows + 1,
      UTC: true,
    });
  let book = open(false);
  if (typeof content !== 'string' && hasUnnamedFormat(book)) book = open(true);
  if (source.format === 'xls' && typeof content !== 'string') await decodeIfLegacy(name, content, book);
  const dateSystem = book.Workbook?.WBProps?.date1904 ? '1904' : '1900';
  return book.SheetNames.map((sheet, index) => ({
    place: book.SheetNames.length > 1 ? `${name} (sheet "${sheet}")` : name,
    source: { ...source, sheet },
    rows: rowsOf(name, book.Sheets[sheet] ?? {}, dateSystem),
    dateSystem: source.format === 'html' ? undefined : dateSystem,
    hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
  }));
}
