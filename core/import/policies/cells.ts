// Parses one cell of a policy file into its field's value, or a `Fault` that says why it cannot be read.
import { type Cell, quoted, textOf } from '../tables/cells.ts';
import { wordsOf } from '../tables/headings.ts';
import { hasRateMark, parseNumber, timesPowerOfTen } from '../tables/numbers.ts';
import { parseSex } from '../tables/sex.ts';
import type { DecimalMark } from '../types.ts';
import { currencyCalled } from './currency-names.ts';
import type { Units } from './headings.ts';
import type { Target } from './types.ts';

/** Why a cell has no value. */
export class Fault {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** A term or a maturity date of `FOR_LIFE` has no end. A date is its day number. */
export type Value = string | number | boolean | number[] | Fault | undefined;
export const FOR_LIFE = Infinity;

const YES = /^(y|yes|true|t|1|1 0|x|annual|ja|oui|si|wahr|vrai|是|有)$/;
const NO = /^(n|no|false|f|0|0 0|none|nein|non|falsch|faux|否|[无無]|[没沒]有)$/;
const IN_FORCE = /^(if|in ?force|active|live|paid ?up|premium (paying|holiday)|有效|生效|正常)$/;
const ENDED =
  /^(lapsed?|surrender(ed)?|terminated|matured|dead|death|deceased|cancell?ed|expired|inactive|closed|not taken( up)?|失效|退保|已退保|[终終]止|满期|期满|身故)$/;
const LIFE = /^((whole|for) ?(of )?life|life(time)?|wl|wol|[终終]身)$/;
const TERM_WITH_UNIT = /^(.*?\d) ?(?:(y|yrs?|years?|年)|m|mths?|months?|[个個]?月)$/i;
/** 10.08 years, rounded for display, is 121 months. */
const MONTH_TOLERANCE = 0.05;
/** Systems write 999 years or 9999 for a term without end. */
const ENDLESS_MONTHS = 9_000;

/** A dash counts as blank, as in accounts. */
export function isLeftBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.length < 2 && /^[-–—]?$/.test(cell));
}

export function saysEnded(cell: Cell): boolean {
  return ENDED.test(wordsOf(textOf(cell)));
}

export function saysForLife(cell: Cell): boolean {
  return typeof cell === 'string' && !/^\d/.test(cell) && LIFE.test(wordsOf(cell));
}

function parseMonths(cell: Cell, { field }: Target, units: Units, decimal: DecimalMark): Value {
  const isTerm = field !== 'durationMonths';
  if (isTerm && saysForLife(cell)) return FOR_LIFE;
  const withUnit = typeof cell === 'string' ? TERM_WITH_UNIT.exec(cell) : null;
  const number = parseNumber(withUnit?.[1] ?? cell, decimal);
  const period = withUnit ? (withUnit[2] ? 'year' : 'month') : units.period;
  if (Number.isNaN(number) || hasRateMark(cell))
    return new Fault(`${quoted(cell)} is not a ${isTerm ? 'term' : 'length of time'}.`);
  if (!period) return new Fault(`${quoted(cell)} could be months or years. Put the unit in the heading.`);
  const months = period === 'year' ? 12 * number : number;
  if (!isTerm) return Math.floor(months + MONTH_TOLERANCE);
  if (months >= ENDLESS_MONTHS) return FOR_LIFE;
  if (Math.abs(months - Math.round(months)) <= (period === 'year' ? MONTH_TOLERANCE : 1e-9)) return Math.round(months);
  return period === 'month' ? months : new Fault(`${quoted(cell)} years is not a whole number of months.`);
}

function parseFlag(cell: Cell, { field }: Target): Value {
  const text = textOf(cell);
  const word = /^[✓✔√]$/.test(text) ? 'yes' : text.startsWith('-') ? text : wordsOf(text);
  if (field === 'inForce' && (IN_FORCE.test(word) || ENDED.test(word))) return IN_FORCE.test(word);
  return YES.test(word) || NO.test(word) ? YES.test(word) : new Fault(`${quoted(cell)} is neither yes nor no.`);
}

function parseFigure(cell: Cell, { kind, field }: Target, { power }: Units, decimal: DecimalMark): number | Fault {
  const isAge = kind === 'number' && typeof cell === 'string' && /age$/i.test(field ?? '');
  const number = parseNumber(isAge ? cell.replace(/ ?([岁歲]|years?)$/i, '') : cell, decimal);
  if (Number.isNaN(number)) {
    return textOf(cell).startsWith('=')
      ? new Fault('This formula has no saved value. Open the workbook in Excel and save it.')
      : new Fault(`${quoted(cell)} is not a number.`);
  }
  if (!hasRateMark(cell)) return timesPowerOfTen(number, power);
  if (kind === 'rate' || number === 0 || (!field && kind !== 'amount')) return number;
  return new Fault(
    `${quoted(cell)} is a percentage, where ${kind === 'amount' ? 'an amount of money' : 'a plain number'} is needed.`,
  );
}

/** "5%; 3%; 1%". */
function parseList(cell: Cell, target: Target, units: Units, decimal: DecimalMark): Value {
  const parts = typeof cell === 'string' ? cell.split(/\s*[;|]\s*/) : [cell];
  const figures = parts.map((part) => parseFigure(part, target, units, decimal));
  return figures.find((figure) => figure instanceof Fault) ?? (figures as number[]);
}

/** Dates are read a column at a time, in dates.ts. */
export function parsePolicyCell(cell: Cell, target: Target, units: Units, decimal: DecimalMark): Value {
  switch (target.kind) {
    case 'text':
      // Normalise Unicode and spaces, or two identical-looking names would be totalled as two products.
      return textOf(cell).normalize('NFC').replaceAll('\u00a0', ' ');
    case 'months':
      return parseMonths(cell, target, units, decimal);
    case 'sex':
      return parseSex(textOf(cell)) ?? new Fault(`${quoted(cell)} is not a sex. Write M or F, or map the code.`);
    case 'flag':
      return parseFlag(cell, target);
    case 'currency':
      return (
        currencyCalled(textOf(cell)) ??
        new Fault(`${quoted(cell)} is not a currency. Write a code such as HKD, or map it.`)
      );
    default:
      return (target.isList ? parseList : parseFigure)(cell, target, units, decimal);
  }
}
