// One cell's date and time of day. Which style a column uses is decided in date-column.ts.
import { type Cell, textOf } from '../tables/cells.ts';
import { dayOf, lastDayOf } from './days.ts';
import { FILLER, monthOfWord } from './month-names.ts';
import type { DateOrder } from '../types.ts';

/** `taiwan` counts years from 1912, and writes them first. */
export type TextStyle = DateOrder | 'taiwan';
export const TEXT_STYLES: TextStyle[] = ['dmy', 'mdy', 'ymd', 'taiwan'];

const TAIWAN_YEAR_ZERO = 1911;
/** Two-digit years run from 1940 to 2039. */
const CENTURY_PIVOT = 40;

export const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const THREE_NUMBERS = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})$/;
const ZONE = String.raw`(?: ?(?:Z|[A-Z]{2,4}T|UTC|[EC]T)\b)?(?: ?[+-]\d{1,2}(?::?\d\d)?\b)?(?: ?[A-Z]+/\w+| \(.*\))?`;
const CLOCK = new RegExp(
  String.raw`(?:^|[ T,_]+|(?<=[a-z]\d{4}):|(?<=日)|(?=[上下]午))(?:(上午|下午|午前|午後|오전|오후) ?)?(\d{1,2})[:时時](\d\d)分?(?::?(\d\d(?:[.,]\d+)?)秒?)?(?: ?([ap])\.?m\b\.?)?${ZONE}`,
  'i',
);
const DOTTED_CLOCK = /(?<=\d{4}|[a-z]-\d\d) ()(\d{1,2})\.(\d\d)(?:\.(\d\d)(?:\.\d+)?)?(?: ([ap])m)?$/i;
const ZONED_DATE = /^(\d{4}-\d\d-\d\d)(?: ?(?:Z|UTC|[A-Z]{2,3}T)|[+-]\d\d:\d\d)$/;
const COMPACT_CLOCK = /(?<=^(?:19|20)\d{6})[ T_-]?()(\d\d)(\d\d)(\d\d)?(?:Z|[+-]\d{4})?$/;

/** The date as written, and minutes since midnight (0 without a time, NaN for an impossible one). A zone is ignored. */
export function splitStamp(cell: Cell): { date: string; minutes: number } {
  if (typeof cell === 'string' && THREE_NUMBERS.test(cell)) return { date: cell, minutes: 0 };
  const text = textOf(cell).slice(0, 100).normalize('NFKC');
  const zoned = ZONED_DATE.exec(text);
  if (zoned) return { date: zoned[1], minutes: 0 };
  const match = CLOCK.exec(text) ?? DOTTED_CLOCK.exec(text) ?? COMPACT_CLOCK.exec(text);
  if (!match) return { date: text, minutes: 0 };
  const [clock, chineseHalf, hour, minute, second = '0', englishHalf] = match;
  const half = chineseHalf || englishHalf;
  const hours = half ? (+hour % 12) + (/[p下後후]/i.test(half) ? 12 : 0) : +hour;
  const date = `${text.slice(0, match.index)} ${text.slice(match.index + clock.length)}`.trim();
  return { date, minutes: minutesOf(hours, +minute, +second.replace(',', '.')) };
}

/** A memoised `splitStamp`, for a column in which dates and times repeat. */
export function stampSplitter(): typeof splitStamp {
  const times = new Map<string, number>();
  let date = '';
  return (cell) => {
    const text = textOf(cell);
    if (text.length === 10 && ISO_DATE.test(text)) return { date: text, minutes: 0 };
    const time = text.startsWith(date) ? text.slice(date.length) : undefined;
    const minutes = time === undefined ? undefined : times.get(time);
    if (minutes !== undefined) return { date, minutes };
    const stamp = splitStamp(text);
    if (time !== undefined && stamp.date === date && /^([ T,].*:|$)/.test(time) && times.size < 100_000)
      times.set(time, stamp.minutes);
    date = stamp.date;
    return stamp;
  };
}

function minutesOf(hour: number, minute: number, second: number): number {
  const minutes = hour * 60 + minute + second / 60;
  return minute < 60 && second < 61 && minutes <= 1440 ? minutes : NaN;
}

/** Minutes since midnight of a cell such as "9:30" or "4:00 PM", otherwise NaN. */
export function clockMinutes(cell: Cell): number {
  const { date, minutes } = splitStamp(cell);
  return date === '' && textOf(cell) !== '' ? minutes : NaN;
}

function isLikelyYear(year: number): boolean {
  return year >= 1800 && year <= 2199;
}

function fullYear(digits: string, style: TextStyle): number {
  const year = Number(digits);
  if (digits.length === 4) return isLikelyYear(year) ? year : NaN;
  if (style === 'taiwan') return digits.length >= 2 && year >= 50 && year < 200 ? year + TAIWAN_YEAR_ZERO : NaN;
  return digits.length === 2 ? year + (year < CENTURY_PIVOT ? 2000 : 1900) : NaN;
}

/** Splits dates without separators: 20240131, 31012024, 1130131, 240131 and 202401. */
function splitDigits(digits: string, style: TextStyle): string[] {
  const yearFirst = style === 'ymd' || style === 'taiwan';
  const pattern =
    style === 'taiwan'
      ? /^(1?\d\d)(\d\d)(\d\d)$/
      : yearFirst
        ? /^(\d{4}|\d\d)(\d\d)(\d\d)$/
        : digits.length === 6
          ? /^(\d\d)(\d\d)(\d\d)$/
          : /^(\d?\d)(\d\d)(\d{4})$/;
  return pattern.exec(digits)?.slice(1) ?? [];
}

/** The numbers of a date in their order, with the month taken out where it is named. */
function dateParts(text: string): { numbers: string[]; month?: number } | undefined {
  const three = THREE_NUMBERS.exec(text);
  if (three) return { numbers: [three[1], three[2], three[3]] };
  // Some web pages give each date twice, long and short, and both are pasted.
  const plain = text
    .replace(/(?<=, \d{4})[A-Z][a-z]{2}, .*, \d{4}$/, '')
    .replace(
      /\(?(星期|[周週]|禮拜)[一二三四五六日天]\)?|\(([一二三四五六日月火水木金土월화수목금토일]|mon|tue|wed|thu|fri|sat|sun)\)|_|,[一二三四五六日]$|.曜日|^民[國国]|^X(?=\d{4}\.)|(?<=^\d{4})M(?=\d)/gi,
      ' ',
    );
  if (/[^\p{L}\d\s./,'*-]|^-/u.test(plain)) return undefined;
  const numbers = plain.match(/\d+/g) ?? [];
  if (numbers.length === 0 || numbers.length > 3 || /\d{5}.*\p{L}/u.test(plain)) return undefined;
  let month: number | undefined;
  for (const word of plain.replace(/[年月日号號년월일]/g, ' ').match(/\p{L}+/gu) ?? []) {
    const meaning = monthOfWord(word);
    if (Number.isNaN(meaning)) return undefined;
    // If two words look like months, the first is a weekday, such as the French "mar." (mardi).
    if (meaning !== FILLER) month = meaning;
  }
  const namedByNumber = /^(\d{1,2})[- ](\d{1,2})月[- ](\d+)$/.exec(plain);
  if (namedByNumber) return { numbers: [namedByNumber[1], namedByNumber[3]], month: +namedByNumber[2] };
  return { numbers, month: numbers.length === 3 ? undefined : month };
}

/** The cell names a month but no day, as "2024-01" and "Jan 24" do. */
export function isMonthOnly(text: string): boolean {
  const parts = dateParts(text);
  return parts !== undefined && parts.numbers.length === (parts.month ? 1 : 2);
}

/**
 * Days since 1970, or NaN. A four-digit year in front, or a named month, leaves no doubt and reads alike in every
 * style. A month without a day stands for its last day.
 */
export function dayOfText(text: string, style: TextStyle): number {
  return ISO_DATE.test(text) ? dayOfIso(text) : dayOfParts(text, dateParts(text), style);
}

/** `dayOfText` for a whole column under each style, taking each text apart only once. */
export function daysOfTexts(texts: string[], styles: TextStyle[]): number[][] {
  const parts = texts.map(dateParts);
  return styles.map((style) => texts.map((text, index) => dayOfParts(text, parts[index], style)));
}

/** Days since 1970, for a text that matches ISO_DATE. */
export function dayOfIso(text: string): number {
  const year = +text.slice(0, 4);
  return isLikelyYear(year) ? dayOf(year, +text.slice(5, 7), +text.slice(8, 10)) : NaN;
}

function dayOfParts(text: string, parts: ReturnType<typeof dateParts>, style: TextStyle): number {
  if (!parts) return NaN;
  const { month } = parts;
  if (month) {
    const [first, second] = parts.numbers;
    if (style === 'taiwan') return NaN;
    if (second === undefined) return lastDayOf(fullYear(first, style), month);
    const yearFirst = first.length === 4 || (style === 'ymd' && second.length < 4 && /^\d/.test(text));
    return yearFirst ? dayOf(fullYear(first, style), month, +second) : dayOf(fullYear(second, style), month, +first);
  }
  const numbers = /^\d+(\.0+)?$/.test(text) ? splitDigits(parts.numbers[0], style) : parts.numbers;
  const [a, b, c] = numbers;
  if (numbers.length < 2) return NaN;
  if (numbers.length === 2) {
    // "2024.01" and "2,024" are prices more often than months.
    if (/[.,]/.test(text) || /^\d+ \d+$/.test(text)) return NaN;
    if (b.length === 4) return lastDayOf(fullYear(b, style), +a);
    return a.length > 2 || text.includes('年') ? lastDayOf(fullYear(a, style), +b) : NaN;
  }
  if (b.length > 2 || /\d,\d{3}\b/.test(text)) return NaN;
  if (/^民/.test(text) && style !== 'taiwan') return NaN;
  if (a.length === 4 || style === 'ymd' || style === 'taiwan')
    return c.length > 2 ? NaN : dayOf(fullYear(a, style), +b, +c);
  if (a.length > 2 || text.includes('年')) return NaN;
  return style === 'dmy' ? dayOf(fullYear(c, style), +b, +a) : dayOf(fullYear(c, style), +a, +b);
}

/** A date that could not be a plain number. */
export function looksLikeDate(cell: Cell): boolean {
  if (typeof cell !== 'string' || cell.length > 100 || /^-?[\d,]*\.?\d*$/.test(cell)) return false;
  const { date } = splitStamp(cell);
  return TEXT_STYLES.some((style) => !Number.isNaN(dayOfText(date, style)));
}
