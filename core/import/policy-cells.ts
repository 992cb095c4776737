// One cell of a policy file, as the value of its field or the reason why it is none.
import { type Cell, quoted, textOf } from './cells.ts';
import { wordsOf } from './headings.ts';
import { hasRateMark, parseNumber, timesPowerOfTen } from './numbers.ts';
import { FIELDS, type PolicyHeading } from './policy-headings.ts';
import { parseSex } from './sex.ts';
import type { DecimalMark } from './types.ts';

type Parsed = { value: string | number | boolean } | { reason: string };

const YES = /^(y|yes|true|t|1|1 0|x|annual|ja|oui|si|wahr|vrai|是|有)$/;
const NO = /^(n|no|false|f|0|0 0|none|nein|non|falsch|faux|否|[无無]|[没沒]有)$/;
const TERM_WITH_UNIT = /^(.*?\d) ?(?:(y|yrs?|years?|年)|m|mths?|months?|[个個]?月)$/i;
/** 10.08 years, rounded for display, is 121 months. */
const MONTH_TOLERANCE = 0.05;

/** Accountants write a dash for nothing. */
export function isLeftBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && /^[-–—]?$/.test(cell));
}

function parseTerm(cell: Cell, heading: PolicyHeading, decimal: DecimalMark): Parsed {
  const withUnit = TERM_WITH_UNIT.exec(textOf(cell));
  const number = parseNumber(withUnit?.[1] ?? cell, decimal);
  const period = withUnit ? (withUnit[2] ? 'year' : 'month') : heading.period;
  if (Number.isNaN(number) || hasRateMark(cell)) return { reason: `${quoted(cell)} is not a term.` };
  if (!period)
    return { reason: `${quoted(cell)} could be months or years. Head the column "Term (months)" or "Term (years)".` };
  if (period === 'month') return { value: number };
  const months = Math.round(12 * number);
  return Math.abs(12 * number - months) <= MONTH_TOLERANCE
    ? { value: months }
    : { reason: `${quoted(cell)} years is not a whole number of months.` };
}

export function parsePolicyCell(cell: Cell, heading: PolicyHeading, decimal: DecimalMark): Parsed {
  const { kind } = FIELDS[heading.field];
  const text = textOf(cell);
  // Names that look alike must be alike, or one product would be totalled as two.
  if (kind === 'text') return { value: text.normalize('NFC').replaceAll('\u00a0', ' ') };
  if (kind === 'term') return parseTerm(cell, heading, decimal);
  if (kind === 'sex') {
    const value = parseSex(text);
    return value ? { value } : { reason: `${quoted(cell)} is not a sex. Write M or F.` };
  }
  if (kind === 'flag') {
    const word = /^[✓✔√]$/.test(text) ? 'yes' : text.startsWith('-') ? text : wordsOf(text);
    return YES.test(word) || NO.test(word)
      ? { value: YES.test(word) }
      : { reason: `${quoted(cell)} is neither yes nor no.` };
  }
  const number = parseNumber(
    heading.field === 'age' && typeof cell === 'string' ? cell.replace(/ ?([岁歲]|years?)$/i, '') : cell,
    decimal,
  );
  if (Number.isNaN(number)) {
    if (text.startsWith('='))
      return { reason: 'This formula has no saved value. Open the workbook in Excel and save it.' };
    return { reason: `${quoted(cell)} is not a number.` };
  }
  if (!hasRateMark(cell)) return { value: timesPowerOfTen(number, heading.power) };
  if (kind === 'rate' || number === 0) return { value: number };
  return {
    reason: `${quoted(cell)} is a percentage, where ${kind === 'amount' ? 'an amount of money' : 'a plain number'} is needed.`,
  };
}
