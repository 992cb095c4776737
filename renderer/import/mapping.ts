// The choices by which a user corrects how a file is read.
import type { ColumnName, ReadOptions, TableKind, TablePreview } from '../../core/import/types.ts';
import type { Option } from '../components/index.ts';
import { columnLabel, KINDS } from './words.ts';

export type OptionName = keyof ReadOptions;

export interface MappingField {
  option: OptionName;
  label: string;
  /** The first leaves the matter to the reader, and says what it found. */
  choices: Option<string | undefined>[];
}

const DATE_ORDERS = { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' };
const DATE_SYSTEMS = { 1900: 'From 1900', 1904: 'From 1904' };
const DECIMAL_MARKS = { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };
const SEPARATORS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', ' ': 'Space', '|': 'Vertical bar' };
const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  big5: 'Big5 (Traditional Chinese)',
  gb18030: 'GBK (Simplified Chinese)',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

const COLUMN_OPTIONS: OptionName[] = ['dateColumn', 'column', 'ticker', 'dateOrder', 'dateSystem'];

/** The choices that were made about a table which this option replaces with another. */
export function dependentsOf(option: OptionName): OptionName[] {
  if (option === 'sheet' || option === 'separator') return [...COLUMN_OPTIONS, 'decimal'];
  if (option === 'encoding') return ['dateColumn', 'column', 'ticker'];
  return option === 'dateColumn' ? ['dateOrder', 'dateSystem'] : [];
}

export function withOption(options: ReadOptions, option: OptionName, value: string | undefined): ReadOptions {
  const gone: string[] = [option, ...dependentsOf(option)];
  const kept = Object.entries(options).filter(([name]) => !gone.includes(name));
  return Object.fromEntries(value === undefined ? kept : [...kept, [option, value]]);
}

/** By its heading where that is its own, so that the study still reads a later file with other columns. */
function columnKey({ letter, header }: ColumnName, columns: ColumnName[]): string {
  const squeezed = (text: string): string => text.toLowerCase().replace(/\s/g, '');
  const namesakes = columns.filter((other) => squeezed(other.header) === squeezed(header));
  return header && namesakes.length === 1 ? header : letter;
}

export function mappingFields(kind: TableKind, preview: TablePreview, options: ReadOptions): MappingField[] {
  const { source, sheets, layout, columns } = preview;
  const { dated, column } = KINDS[kind];
  const fields: MappingField[] = [];

  function add(option: OptionName, label: string, named: [string, string][], found?: string | null): void {
    const chosen = options[option];
    const labelOf = (value: string): string => named.find(([key]) => key === value)?.[1] ?? value;
    const values = new Set([...named.map(([value]) => value), ...(chosen === undefined ? [] : [chosen])]);
    const automatic = chosen === undefined && found ? `${labelOf(found)} (detected)` : 'Detect';
    const choices = [...values].map((value) => ({ value, label: labelOf(value) }));
    fields.push({ option, label, choices: [{ value: undefined, label: automatic }, ...choices] });
  }

  const filled = columns.filter(({ type }) => type !== 'empty');
  const columnChoices = filled.map((each): [string, string] => [columnKey(each, columns), columnLabel(each)]);
  const sheetChoices = sheets.map((sheet): [string, string] => [sheet, sheet]);
  if (sheets.length > 1) add('sheet', 'Sheet', sheetChoices, source?.sheet);
  if (dated && source) add('dateColumn', 'Dates', columnChoices, layout && columnLabel(layout.dateColumn));
  if (column && source) add('column', column, columnChoices, layout && columnLabel(layout.column));
  if (options.ticker) add('ticker', 'Series', []);
  if (dated && source && (!layout || layout.dateOrder || options.dateOrder))
    add('dateOrder', 'Date order', Object.entries(DATE_ORDERS), layout?.dateOrder);
  if (layout?.dateSystem || options.dateSystem)
    add('dateSystem', 'Excel dates', Object.entries(DATE_SYSTEMS), layout?.dateSystem);
  if (source) add('decimal', 'Decimal mark', Object.entries(DECIMAL_MARKS), layout?.decimal);
  if (source?.separator || options.separator)
    add('separator', 'Separator', Object.entries(SEPARATORS), source?.separator);
  if (source?.encoding || options.encoding) add('encoding', 'Encoding', Object.entries(ENCODINGS), source?.encoding);
  return fields;
}
