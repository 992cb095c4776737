// Reads a column of dates in the one style that all its rows allow.
import { fromDayNumber } from '../../market/calendar.ts';
import { quantileSorted, sortedCopy } from '../../math/sample.ts';
import { InputError } from '../../runtime/problems.ts';
import { type Cell, quoted, type Table } from '../tables/cells.ts';
import { ask } from '../tables/choices.ts';
import { inPastCentury, reachesFuture } from './century.ts';
import { type DateColumn, isSerial, MONTHS_FORMAT, readDateNumbers } from './date-numbers.ts';
import {
  dayOfIso,
  daysOfTexts,
  ISO_DATE,
  isMonthOnly,
  stampSplitter,
  TEXT_STYLES,
  type TextStyle,
} from './date-text.ts';
import { dayOf, dayOfSerial, disorderOf, isWeekendDay, stepsOf } from './days.ts';
import type { ReadOptions } from '../types.ts';

const STYLE_NAMES: Record<TextStyle, string> = {
  dmy: 'day/month/year',
  mdy: 'month/day/year',
  ymd: 'year/month/day',
  taiwan: 'year/month/day, in Taiwanese years',
};

/** The column's distinct texts under one style. */
interface Reading {
  style: TextStyle;
  days: number[];
  valid: number[];
}

function readingOf(days: number[], style: TextStyle): Reading {
  return { style, days, valid: days.filter((day) => !Number.isNaN(day)) };
}

function typicalStep({ valid }: Reading): number {
  return quantileSorted(sortedCopy(stepsOf(sortedCopy(valid))), 0.5);
}

/** Both date orders give a valid date in every row. True if only `one` gives a plausible order and spacing. */
function rulesOut(one: Reading, other: Reading): boolean {
  const count = one.valid.length;
  const [disorder, otherDisorder] = [disorderOf(one.valid), disorderOf(other.valid)];
  if (count >= 6 && (disorder === 0 ? otherDisorder > 0 : otherDisorder > 3 * disorder + 3)) return true;
  if (disorder > otherDisorder && otherDisorder <= count / 10) return false;
  const step = typicalStep(one);
  if (count >= 3 && step <= 31 && typicalStep(other) >= 365) return true;
  const weekends = (reading: Reading): number => reading.valid.filter(isWeekendDay).length;
  const skipsWeekend = stepsOf(one.valid).some((gap) => Math.abs(gap) >= 3 && Math.abs(gap) <= 5);
  return count >= 6 && step <= 2 && weekends(one) === 0 && weekends(other) > 0 && (skipsWeekend || count >= 20);
}

/**
 * Refuses a file that mixes day-first and month-first dates, which would be misread silently wherever the day is 12 or
 * less.
 */
function refuseMixedOrders(readings: Reading[], texts: string[], rows: number[], table: Table): void {
  const [dmy, mdy] = readings;
  const only = (one: Reading, other: Reading): number =>
    one.days.findIndex((day, index) => !Number.isNaN(day) && Number.isNaN(other.days[index]));
  const [dayFirst, monthFirst] = [only(dmy, mdy), only(mdy, dmy)];
  if (dayFirst < 0 || monthFirst < 0) return;
  throw new InputError(
    `${table.place} writes the day first in row ${rows[dayFirst]} (${quoted(texts[dayFirst])}) and the month first ` +
      `in row ${rows[monthFirst]} (${quoted(texts[monthFirst])}). Write all its dates one way.`,
  );
}

function chooseReading(
  texts: string[],
  rows: number[],
  table: Table,
  options: ReadOptions,
): Reading & { guessed?: boolean } {
  if (texts.every((text) => ISO_DATE.test(text))) return readingOf(texts.map(dayOfIso), 'ymd');
  const { dateOrder } = options;
  const styles = TEXT_STYLES.filter(
    (style) => !dateOrder || style === dateOrder || (style === 'taiwan' && dateOrder === 'ymd'),
  );
  const readings = daysOfTexts(texts, styles).map((days, at) => readingOf(days, styles[at]));
  const most = Math.max(...readings.map(({ valid }) => valid.length));
  const sameAs = (one: Reading, other: Reading): boolean =>
    one.days.every((day, index) => Object.is(day, other.days[index]));
  const full = readings.filter(({ valid }) => valid.length === most);
  const distinct = full.filter((one, index) => !full.slice(0, index).some((other) => sameAs(one, other)));
  let left = distinct.filter((one) => !distinct.some((other) => rulesOut(other, one) && !rulesOut(one, other)));
  if (left.length === 0) left = distinct;
  if (!dateOrder && left.every(({ style }) => style === 'dmy' || style === 'mdy'))
    refuseMixedOrders(readings, texts, rows, table);
  if (left.length === 1) return left[0];

  const example = left[0].days.findIndex(
    (day, index) => !Number.isNaN(day) && left.every((other, at) => at === 0 || other.days[index] !== day),
  );
  const sample = texts[Math.max(0, example)];
  // Beside a named month, as in 02-Jan-20, the year comes last.
  if (/\p{L}{3}/u.test(sample)) return left[0];
  if (left.every(({ style }) => style === 'ymd' || style === 'taiwan')) {
    const taiwanese = /民國|[臺台][灣股]|加權|收盤/.test(table.rows.slice(0, 10).join());
    return { ...left[taiwanese ? 1 : 0], guessed: taiwanese || table.source.encoding === 'big5' };
  }
  const label = ({ style, days }: Reading): string =>
    `${STYLE_NAMES[style]}: ${fromDayNumber(days[example] ?? days.find(Number.isFinite))}`;
  throw ask(
    'dateOrder',
    `The dates in ${table.place} can be read in more than one order, as can ${quoted(sample)} in row ${rows[Math.max(0, example)]}.`,
    'Which order are they in?',
    left.filter(({ style }) => style !== 'taiwan').map((reading) => ({ value: reading.style, label: label(reading) })),
  );
}

/**
 * When Excel opens dates in an order other than its locale's, it swaps day and month where the day is 12 or less, and
 * leaves the rest as text. Returns the days with the swap undone, if that puts the column in order.
 */
function unswapped(days: number[], converted: boolean[]): number[] | undefined {
  if (converted.every(Boolean) || !converted.some(Boolean)) return undefined;
  const dates = days.map((day) => (Number.isNaN(day) ? [] : fromDayNumber(day).split('-').map(Number)));
  if (!dates.every((date, index) => date.length === 0 || date[2] <= 12 === converted[index])) return undefined;
  const turned = dates.map(([year, month, day], index) => (converted[index] ? dayOf(year, day, month) : days[index]));
  return disorderOf(turned.filter(Number.isFinite)) < disorderOf(days.filter(Number.isFinite)) ? turned : undefined;
}

/** Fast path for a column of ISO dates. Undefined for any other column. */
function readIsoDates(cells: Cell[]): DateColumn | undefined {
  const days = new Float64Array(cells.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (typeof cell !== 'string' || !ISO_DATE.test(cell)) return undefined;
    days[index] = dayOfIso(cell);
  }
  if (reachesFuture(days)) return undefined;
  return { days, minutes: new Float64Array(cells.length), format: STYLE_NAMES.ymd, order: 'ymd', warnings: [] };
}

/** `rows` holds the row number of each cell. */
export function readDates(cells: Cell[], rows: Uint32Array, table: Table, options: ReadOptions): DateColumn {
  const numbers = readIsoDates(cells) ?? readDateNumbers(cells, table, options);
  if (numbers) return numbers;

  // Each distinct text is parsed once: an intraday file has few.
  const places = new Map<string, number>();
  const firstRows: number[] = [];
  const minutes = new Float64Array(cells.length);
  const split = stampSplitter();
  const placeOfCell = cells.map((cell, index) => {
    const stamp = split(cell);
    minutes[index] = stamp.minutes;
    let place = places.get(stamp.date);
    if (place === undefined) places.set(stamp.date, (place = firstRows.push(rows[index]) - 1));
    return place;
  });
  // Among dates, a cell that lost its format shows its serial number.
  const system = options.dateSystem ?? table.dateSystem ?? '1900';
  const texts = [...places.keys()].map((text) =>
    /^\d{5}$/.test(text) && isSerial(+text) ? fromDayNumber(dayOfSerial(+text, system)) : text,
  );

  const { style, guessed, ...reading } = chooseReading(texts, firstRows, table, options);
  const example = texts[reading.days.findIndex(Number.isFinite)] ?? '';
  const moved = inPastCentury(reading.days, !/\d{4}/.test(example));
  const days = moved ?? reading.days;
  const valid = moved?.filter(Number.isFinite) ?? reading.valid;
  const writtenAs =
    /^\d{4}\D/.test(example) && style !== 'taiwan' ? 'ymd' : /^\p{L}{3,}\.? \d\d?\b/u.test(example) ? 'mdy' : style;
  const column: DateColumn = {
    days: new Float64Array(cells.length),
    minutes,
    format: isMonthOnly(example) ? MONTHS_FORMAT : STYLE_NAMES[writtenAs],
    order: writtenAs === 'taiwan' ? 'ymd' : writtenAs,
    warnings: [],
  };

  const wraps = (day: number, index: number): boolean => index > 0 && Math.abs(day - valid[index - 1]) > 36_000;
  if (!/\d{4}/.test(example) && valid.some(wraps)) {
    throw new InputError(
      `${table.place} has two-digit years on both sides of 1940, so their century is in doubt. Write the years in full.`,
    );
  }
  if (
    isMonthOnly(example) &&
    !/\d{4}/.test(example) &&
    stepsOf(valid).filter((step) => Math.abs(step) > 300).length > valid.length / 2
  ) {
    throw new InputError(`Dates such as ${quoted(example)} in ${table.place} have no year. Write the dates in full.`);
  }
  if (moved) {
    const at = moved.findIndex((day, index) => day < reading.days[index]);
    const message = `Some dates in ${table.place} would lie in the future, so they were put a century earlier: ${quoted(texts[at])} in row ${firstRows[at]} was read as ${fromDayNumber(moved[at])}.`;
    column.warnings.push({ code: 'earlier-century', message });
  }
  if (guessed) {
    const message = `The two-digit years in ${table.place} could be Western or Taiwanese. ${quoted(example)} was read as ${fromDayNumber(valid[0])}; write the years in full if that is wrong.`;
    column.warnings.push({ code: 'two-digit-years', message });
  }
  const turned = unswapped(
    days,
    texts.map((text) => ISO_DATE.test(text)),
  );
  if (turned) {
    const message = `In ${table.place}, Excel had swapped day and month wherever the day is 12 or less. They were swapped back, which puts the dates in order.`;
    column.warnings.push({ code: 'swapped-dates', message });
  }
  placeOfCell.forEach(
    (place, index) => (column.days[index] = Number.isNaN(minutes[index]) ? NaN : (turned ?? days)[place]),
  );
  return column;
}
