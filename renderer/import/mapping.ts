// The choices by which a user corrects how a file is read.
import type { ColumnName, ReadOptions, TableKind, TablePreview } from '../../core/import/types.ts';
import type { Option } from '../components/index.ts';
import { columnLabel, KINDS } from './words.ts';

export type OptionName = keyof ReadOptions;

export interface MappingField {
  option: OptionName;
  label: string;
  /** The first choice is automatic detection, labelled with what was detected. */
  choices: Option<string | undefined>[];
}

export const DATE_ORDERS = { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' };
const DATE_SYSTEMS = { 1900: 'From 1900', 1904: 'From 1904' };
export const DECIMAL_MARKS = { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };
export const SEPARATORS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', ' ': 'Space', '|': 'Vertical bar' };
export const ENCODINGS = {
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

const UNITS = { decimal: 'Decimals', percent: 'Percent' };

type Setting = [option: OptionName, label: string, choices: Record<string, string>];

/** The settings of each kind of table that a file may not state. */
const SETTINGS: Partial<Record<TableKind, Setting[]>> = {
  'life-table': [['rateUnit', 'Unit', { ...UNITS, 'per-thousand': 'Per 1,000', 'per-100000': 'Per 100,000' }]],
  'spot-curve': [
    [
      'kind',
      'Kind of curve',
      { spot: 'Spot rates', forward: 'Forward rates', par: 'Par yields', 'discount-factor': 'Discount factors' },
    ],
    [
      'compounding',
      'Compounding',
      {
        annual: 'Annual',
        'semi-annual': 'Twice a year',
        quarterly: 'Quarterly',
        monthly: 'Monthly',
        continuous: 'Continuous',
      },
    ],
    ['terms', 'Terms', { years: 'Years', months: 'Months', 'years-from-zero': 'Years, counted from 0' }],
    [
      'rateUnit',
      'Unit',
      { ...UNITS, 'basis-points': 'Basis points', factor: '1 plus the rate', 'per-month': 'Decimals for one month' },
    ],
  ],
  paths: [
    [
      'values',
      'Values',
      {
        factors: 'Monthly factors',
        levels: 'Levels, or cumulative factors',
        returns: 'Monthly returns',
        'log-returns': 'Monthly log returns',
      },
    ],
  ],
};
const SELECT_ROWS = { 'entry-age': 'Age at entry', 'attained-age': 'Attained age' };

const SEX_COLUMNS: OptionName[] = ['maleColumn', 'femaleColumn'];
const COLUMN_OPTIONS: OptionName[] = [
  'dateColumn',
  'column',
  ...SEX_COLUMNS,
  'ticker',
  'dateOrder',
  'dateSystem',
  'year',
  'date',
];

/** The options to clear when this one changes, since they may no longer apply. */
export function dependentsOf(option: OptionName): OptionName[] {
  if (option === 'sheet' || option === 'separator') return [...COLUMN_OPTIONS, 'decimal'];
  if (option === 'encoding') return ['dateColumn', 'column', 'ticker'];
  if (option === 'column') return SEX_COLUMNS;
  if (SEX_COLUMNS.includes(option)) return ['column'];
  return option === 'dateColumn' ? ['dateOrder', 'dateSystem'] : [];
}

export function withOption(options: ReadOptions, option: OptionName, value: string | undefined): ReadOptions {
  const gone: string[] = [option, ...dependentsOf(option)];
  const kept = Object.entries(options).filter(([name]) => !gone.includes(name));
  return Object.fromEntries(value === undefined ? kept : [...kept, [option, value]]);
}

/**
 * Names a column by its heading if that is unique, or else by its letter. A heading still works when a later file's
 * columns move.
 */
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
    const chosen = options[option]?.toString();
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
  // A dated series can use any column. Other tables show this field only after a question has set the column.
  if (column && source && (dated || options.column))
    add('column', column, dated ? columnChoices : [], layout && columnLabel(layout.column));
  else if (kind === 'spot-curve' && source && filled.length > 2 && filled[0].type !== 'date')
    add('column', column!, columnChoices);
  if (kind === 'life-table' && source && !preview.account?.lifeTable?.select) {
    add('maleColumn', 'Men’s rates', columnChoices);
    add('femaleColumn', 'Women’s rates', columnChoices);
  }
  if (options.year) add('year', 'Year', []);
  if (options.date) add('date', 'Date', []);
  if (preview.account?.lifeTable?.select) add('selectBy', 'Rows of the select rates', Object.entries(SELECT_ROWS));
  for (const [option, label, choices] of (source && SETTINGS[kind]) ?? []) add(option, label, Object.entries(choices));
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
