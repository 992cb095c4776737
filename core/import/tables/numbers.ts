import { type Cell, quoted, spreadSample, type Table } from './cells.ts';
import { ask } from './choices.ts';
import type { DecimalMark, ReadOptions } from '../types.ts';

const PLAIN = /^-?\d+(\.\d+)?$/;
/** The point must be a decimal point, since the digits on one side of it are no group of thousands. */
const SURE_POINT = /^(?:\d{4,}\.\d+|\d+\.(?:\d\d?|\d{4,}))$/;
const BARE = /^\d[\d.,]*$/;
const CURRENCY =
  '(?:(?:HK|US|NT|RMB|CN|JP|MOP|[ACSR])?[$€£¥₹₩]|HKD|USD|CNY|RMB|TWD|EUR|GBP|JPY|CHF|SEK|NOK|DKK|SGD|MOP|kr\\.?|[港美]?元|港[币幣]|[点點]|pts?|Pkt\\.?)';
const MARKED = new RegExp(
  `^([+-]?) ?${CURRENCY}? ?([+-]?)([\\d.,' ]*[\\d.](?:e[+-]?\\d+)?)(-?) ?(?:${CURRENCY}|(%|‰|bps?))?$`,
  'i',
);

// Thousands come in threes (or, in India, twos before the last three), and never follow a leading zero.
const BODY: Record<DecimalMark, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?(?:e[+-]?\d+)?$/i,
};

/** Moves the decimal point, so that 1.1% is the same number as 0.011. */
export function timesPowerOfTen(value: number, power: number): number {
  if (power === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

function sizeOf(body: string, decimal: DecimalMark): number {
  return Number(decimal === 'point' ? body.replace(/[,' ]/g, '') : body.replace(/[.' ]/g, '').replace(',', '.'));
}

/** NaN unless the whole cell is one number. "2%" is 0.02, and "(5)" is -5. */
export function parseNumber(cell: Cell, decimal: DecimalMark): number {
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.value : (cell ?? NaN);
  if (cell.length > 60) return NaN;
  if (decimal === 'point' && PLAIN.test(cell)) return Number(cell);
  if (BARE.test(cell)) return BODY[decimal].test(cell) ? sizeOf(cell, decimal) : NaN;
  const text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/^'(.*)'$|^['=]/, '$1');
  const inBrackets = /^\((.*)\)$/.exec(text)?.[1];
  const match = MARKED.exec(inBrackets ?? text);
  if (!match || !BODY[decimal].test(match[3])) return NaN;
  const [, before, after, body, trailing, unit] = match;
  const sign = before + after + trailing + (inBrackets ? '-' : '');
  const size = sizeOf(body, decimal);
  if (sign.length > 1 || !Number.isFinite(size)) return NaN;
  return timesPowerOfTen(
    sign === '-' ? -size : size,
    unit === undefined ? 0 : unit === '%' ? -2 : unit === '‰' ? -3 : -4,
  );
}

/** The cell as a number, trying both decimal marks. */
export function looseNumber(cell: Cell): number {
  const value = parseNumber(cell, 'point');
  return Number.isNaN(value) ? parseNumber(cell, 'comma') : value;
}

export function looksLikeNumber(cell: Cell): boolean {
  return !Number.isNaN(looseNumber(cell));
}

/** The cell carries its own percent, per-mille or basis-point mark. */
export function hasRateMark(cell: Cell): boolean {
  return typeof cell !== 'number' && /([%％‰]|bps?)\)?$/i.test(typeof cell === 'object' ? cell.text : (cell ?? ''));
}

function fits(cell: string, mark: DecimalMark): boolean {
  return BARE.test(cell) ? BODY[mark].test(cell) : !Number.isNaN(parseNumber(cell, mark));
}

/** The decimal mark that most cells require or, failing that, the cells whose value depends on the mark. */
function evidence(cells: Cell[]): { mark?: DecimalMark; doubtful: string[] } {
  let lead = 0;
  const doubtful: string[] = [];
  // It stops once the cells that are left could not overturn the lead.
  for (let at = 0; at < cells.length && Math.abs(lead) <= cells.length - at; at++) {
    const cell = cells[at];
    if (typeof cell !== 'string') continue;
    if (SURE_POINT.test(cell)) lead++;
    else if (cell.includes('.') || cell.includes(',')) {
      const point = fits(cell, 'point');
      if (point !== fits(cell, 'comma')) lead += point ? 1 : -1;
      else if (point) doubtful.push(cell);
    }
  }
  return { mark: lead > 0 ? 'point' : lead < 0 ? 'comma' : undefined, doubtful };
}

/**
 * The decimal mark, inferred from the whole column or, if every cell is ambiguous like "1,234", from the rest of the
 * table.
 */
export function decimalMarkOf(cells: Cell[], table: Table, options: ReadOptions): DecimalMark {
  if (options.decimal) return options.decimal;
  const { mark, doubtful } = evidence(cells);
  if (mark || doubtful.length === 0) return mark ?? 'point';
  const elsewhere = evidence(spreadSample(table.rows, 100).flat()).mark;
  if (elsewhere) return elsewhere;
  const { separator } = table.source;
  const roundThousands = separator !== ';' && doubtful.every((cell) => /,\d00$/.test(cell));
  if (separator === ',' || roundThousands) return 'point';
  const [example] = doubtful;
  throw ask(
    'decimal',
    `In ${table.place}, the mark in numbers such as ${quoted(example)} could set off decimals or thousands.`,
    'Which is the decimal mark?',
    (['point', 'comma'] as const).map((value) => ({ value, label: `${example} is ${parseNumber(example, value)}` })),
  );
}
