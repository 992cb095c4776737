// The dates of a policy file. All its columns share one order of day and month.
import { addMonths, dayNumber, fromDayNumber } from '../../market/calendar.ts';
import type { IsoDate } from '../../market/types.ts';
import type { PolicyField } from '../../reserving/policy.ts';
import { InputError } from '../../runtime/problems.ts';
import { isSerial } from '../dates/date-numbers.ts';
import { dayOfText, daysOfTexts, ISO_DATE, splitStamp } from '../dates/date-text.ts';
import { dayOfSerial } from '../dates/days.ts';
import { type Cell, quoted, type Table, textOf } from '../tables/cells.ts';
import { ask } from '../tables/choices.ts';
import type { DateOrder } from '../types.ts';
import { Fault, FOR_LIFE, isLeftBlank, saysForLife, type Value } from './cells.ts';

export const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
};
const ORDERS = Object.keys(ORDER_NAMES) as DateOrder[];
/** Systems write the year 2999 or 9999 for a policy that never matures. */
const ENDLESS = /(^|\D)[29]999(\D|$)|^[29]999\d{4}$/;
const CENTURY_MONTHS = 1200;
/** A maturity date with a two-digit year may lie this far in the past. */
const PAST_MATURITY_MONTHS = 240;

/** The date alone, with a serial number or a month such as 202401 written out. */
function dateText(cell: Cell, table: Table): string {
  const text = textOf(cell);
  if (/^\d{4,5}(\.\d+)?$/.test(text) && isSerial(+text))
    return fromDayNumber(dayOfSerial(Math.floor(+text), table.dateSystem ?? '1900'));
  return /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(text) ? `${text.slice(0, 4)}-${text.slice(4)}` : splitStamp(text).date;
}

function distinctTexts(cells: Cell[], table: Table): string[] {
  return [...new Set(cells.map(textOf))].filter((text) => !isLeftBlank(text)).map((text) => dateText(text, table));
}

/**
 * Refuses dates that Excel has half converted: in the wrong locale, it swaps day and month where it can and leaves the
 * rest as text.
 */
function refuseHalfConverted(texts: string[], table: Table): void {
  const converted = texts.filter((text) => ISO_DATE.test(text));
  const left = texts.filter((text) => /^\d\d?[-/.]\d\d?[-/.]\d{4}$/.test(text));
  const isSwappable = (text: string): boolean =>
    (ISO_DATE.test(text) ? [+text.slice(8)] : text.split(/\D/, 2).map(Number)).every((part) => part <= 12);
  if (converted.length < 2 || left.length === 0 || !converted.every(isSwappable) || left.some(isSwappable)) return;
  throw new InputError(
    `In ${table.place}, dates with a day over 12, such as ${quoted(left[0])}, are text, and all the others were converted by Excel, ` +
      'which may have swapped their day and month. Use the file as it came, without saving it from Excel.',
  );
}

/**
 * The order of day and month, or null if every order gives the same dates. `extractDates` should equal the valuation
 * date, which can decide the order.
 */
export function dateOrderOf(
  columns: Cell[][],
  extractDates: Cell[],
  table: Table,
  valuationDate?: IsoDate,
): DateOrder | null {
  const byColumn = columns.map((cells) => distinctTexts(cells, table));
  for (const texts of byColumn) refuseHalfConverted(texts, table);
  const texts = [...new Set(byColumn.flat())].filter((text) => !ISO_DATE.test(text));
  const days = daysOfTexts(texts, ORDERS);
  const readable = days.map((list) => list.filter(Number.isFinite).length);
  let left = [0, 1, 2].filter((at) => readable[at] === Math.max(...readable));
  // Beside a named month, as in 02-Jan-30, the year comes last.
  if (left.length > 1 && texts.some((text) => /\p{L}{3}/u.test(text))) left = left.filter((at) => ORDERS[at] !== 'ymd');
  const doubtful = texts.findIndex((_, text) => left.some((at) => !Object.is(days[at][text], days[left[0]][text])));
  if (doubtful < 0) return left.length === 1 ? ORDERS[left[0]] : null;
  const [extractDate] = distinctTexts(extractDates, table);
  const agreeing = left.filter(
    (at) => extractDate && valuationDate && dayOfText(extractDate, ORDERS[at]) === dayNumber(valuationDate),
  );
  if (agreeing.length === 1) return ORDERS[agreeing[0]];
  throw ask(
    'dateOrder',
    `The dates in ${table.place}, such as ${quoted(texts[doubtful])}, can be read in more than one order.`,
    'Which order are they in?',
    left.map((at) => {
      const day = days[at][doubtful];
      return {
        value: ORDERS[at],
        label: ORDER_NAMES[ORDERS[at]] + (Number.isNaN(day) ? '' : `: ${fromDayNumber(day)}`),
      };
    }),
  );
}

/**
 * Chooses the century of a two-digit year: birth and issue dates precede the valuation date, and maturity dates follow
 * it.
 */
function inLikelyCentury(day: number, field: PolicyField | undefined, today: IsoDate): number {
  const latest =
    field === 'maturityDate'
      ? addMonths(today, CENTURY_MONTHS - PAST_MATURITY_MONTHS)
      : addMonths(today, field === 'birthDate' ? 0 : 120);
  const centuries = [1, 0, -1].map((shift) => addMonths(fromDayNumber(day), shift * CENTURY_MONTHS));
  return dayNumber(centuries.find((date) => date <= latest) ?? centuries[2]);
}

export function parseDateCell(
  cell: Cell,
  field: PolicyField | undefined,
  order: DateOrder,
  table: Table,
  today?: IsoDate,
): Value {
  if (field === 'maturityDate' && (saysForLife(cell) || ENDLESS.test(textOf(cell)))) return FOR_LIFE;
  const text = dateText(cell, table);
  const day = dayOfText(text, order);
  if (Number.isNaN(day)) return new Fault(`${quoted(cell)} is not a date.`);
  const hasShortYear = !/\d{4}/.test(text) || /^\d{6}$/.test(text);
  return hasShortYear && today ? inLikelyCentury(day, field, today) : day;
}
