// Dates written as plain numbers: Excel serials, Unix time stamps, and digits run together.
import { addDays, fromDayNumber, monthEnd } from '../../market/calendar.ts';
import { type Cell, indicesWhere, spreadSample, type Table, textOf } from '../tables/cells.ts';
import { ask } from '../tables/choices.ts';
import { dayOfText, splitStamp, TEXT_STYLES } from './date-text.ts';
import { dayOfSerial, isWeekendDay, lastDayOf, SECONDS_PER_DAY, stepsOf } from './days.ts';
import { looseNumber } from '../tables/numbers.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { DateOrder, DateSystem, ReadOptions } from '../types.ts';

/** One entry for each cell; a day is NaN where the cell is no date. */
export interface DateColumn {
  days: Float64Array;
  minutes: Float64Array;
  format: string;
  order?: DateOrder;
  system?: DateSystem;
  warnings: Warning[];
}

export const MONTHS_FORMAT = 'months, each dated at its last day';
const YEAR_AND_MONTH = /^(18|19|20)\d\d(0[1-9]|1[0-2])$/;
const YEAR_FIRST_DIGITS = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?$/;

/** Whether a number could be an Excel serial date: from 1906, to exclude numbers that are years, to 2099. */
export function isSerial(value: number): boolean {
  return value >= 2_200 && value < 73_051;
}

/** Ticks in a second, if the number is a Unix time between 1973 and 2100. */
function unixTicks(cell: Cell): number | undefined {
  const value = looseNumber(cell);
  if (isYearFirstDigits(cell)) return undefined;
  return [1, 1e3, 1e6, 1e9].find((ticks) => value >= 1e8 * ticks && value < 4.1e9 * ticks);
}

/**
 * Detects Unix times before 1973, which are as small as prices or volumes (and negative before 1970), by their steps:
 * whole days, apart from daylight saving changes. Returns the ticks in a second.
 */
export function earlyUnixTicks(cells: Cell[]): number | undefined {
  const values = cells.map(looseNumber).filter(Number.isFinite);
  if (values.length < 3 || !values.every(Number.isInteger)) return undefined;
  const steps = stepsOf(values).map(Math.abs);
  return [1e3, 1].find(
    (ticks) =>
      values.every((value) => Math.abs(value) < 4.1e9 * ticks) &&
      values.some((value) => value < 1e8 * ticks) &&
      steps.filter((step) => step >= 20 * 3600 * ticks && step % (1800 * ticks) === 0).length > 0.9 * steps.length &&
      steps.filter((step) => step % (SECONDS_PER_DAY * ticks) === 0).length > 0.3 * steps.length,
  );
}

export function isYearFirstDigits(cell: Cell): boolean {
  return YEAR_FIRST_DIGITS.test(textOf(cell));
}

export function couldBeDateNumber(cell: Cell): boolean {
  if (isSerial(looseNumber(cell)) || unixTicks(cell) || YEAR_AND_MONTH.test(textOf(cell))) return true;
  if (!/^\d{6,14}(\.0+)?$/.test(textOf(cell))) return false;
  return TEXT_STYLES.some((style) => !Number.isNaN(dayOfText(splitStamp(cell).date, style)));
}

function fromSeconds(seconds: number[]): Pick<DateColumn, 'days' | 'minutes'> {
  const days = new Float64Array(seconds).map((second) => Math.floor(second / SECONDS_PER_DAY));
  return { days, minutes: days.map((day, index) => (seconds[index] - day * SECONDS_PER_DAY) / 60) };
}

function weekendShare(days: number[]): number {
  return days.filter(isWeekendDay).length / days.length;
}

function readUnix(cells: Cell[], ticks: number, table: Table): DateColumn {
  const column = fromSeconds(cells.map((cell) => looseNumber(cell) / ticks));
  const dated = spreadSample(
    indicesWhere(cells.length, (index) => !Number.isNaN(column.days[index])),
    200,
  );
  const days = dated.map((index) => column.days[index]);
  // Local midnight east of Greenwich is the previous day in UTC, so prices would seem to run from Sunday to Thursday.
  const eastern =
    new Set(days).size === days.length &&
    dated.every((index) => column.minutes[index] >= 11 * 60) &&
    weekendShare(days.map((day) => day + 1)) < weekendShare(days) - 0.1;
  const reading = eastern ? 'local midnight east of Greenwich, since in UTC they fall on Sundays' : 'UTC';
  const message = `The dates in ${table.place} are Unix time stamps, which name no time zone. They were read as ${reading}.`;
  return {
    days: eastern ? column.days.map((day) => day + 1) : column.days,
    minutes: eastern ? column.minutes.fill(0) : column.minutes,
    format: 'Unix time stamps',
    warnings: [{ code: 'unix-time', message }],
  };
}

/**
 * How badly a date system fits: the share of weekend dates, or 0 if all dates start or end a month. The 1900 and 1904
 * systems differ by four years and a day, so the wrong one shifts weekdays and month ends.
 */
function calendarMismatch(serials: number[], system: DateSystem): number {
  const days = serials.map((serial) => dayOfSerial(Math.floor(serial), system));
  const atTurnOfMonth = days.map(fromDayNumber).every((date) => date.endsWith('-01'));
  const atMonthEnd = days.map(fromDayNumber).every((date) => date === monthEnd(date));
  return atTurnOfMonth || atMonthEnd ? 0 : weekendShare(days);
}

function readSerials(cells: Cell[], table: Table, options: ReadOptions): DateColumn {
  const serials = cells.map(looseNumber).map((value) => (isSerial(value) ? value : NaN));
  const sample = spreadSample(serials.filter(isSerial), 200);
  const system = options.dateSystem ?? table.dateSystem ?? '1900';
  const other = system === '1900' ? '1904' : '1900';
  const first = (choice: DateSystem): string => addDays('1970-01-01', dayOfSerial(Math.floor(sample[0]), choice));
  const lead = calendarMismatch(sample, other) - calendarMismatch(sample, system);
  const cause = `The dates in ${table.place} are Excel serial numbers`;
  if (!options.dateSystem && lead < -0.1 && calendarMismatch(sample, other) === 0) {
    throw ask(
      'dateSystem',
      `${cause}, and they fit the calendar better when counted from ${other} than from ${system}.`,
      'Which date system do they use?',
      ([other, system] as const).map((value) => ({ value, label: `${Math.floor(sample[0])} is ${first(value)}` })),
    );
  }
  const message = `${cause}, read in the usual 1900 system: ${Math.floor(sample[0])} is ${first('1900')}. In the 1904 system it would be ${first('1904')}.`;
  return {
    ...fromSeconds(serials.map((serial) => Math.round(dayOfSerial(serial, system) * SECONDS_PER_DAY))),
    format: 'Excel serial numbers',
    system,
    warnings: options.dateSystem || table.dateSystem || lead > 0.1 ? [] : [{ code: 'date-system', message }],
  };
}

/** Undefined unless the column holds serials, Unix time stamps or months such as 202401. */
export function readDateNumbers(cells: Cell[], table: Table, options: ReadOptions): DateColumn | undefined {
  const sample = spreadSample(cells, 50).filter((cell) => /\d/.test(textOf(cell)));
  const most = (test: (cell: Cell) => unknown): boolean => sample.filter(test).length > 0.8 * sample.length;
  const wider = spreadSample(cells, 1000);
  if (most((cell) => isSerial(looseNumber(cell))) && !wider.some((cell) => /^\d+[-/]\d+[-/]\d/.test(textOf(cell)))) {
    return readSerials(cells, table, options);
  }
  const ticks = earlyUnixTicks(sample) ?? [1, 1e3, 1e6, 1e9].find((unit) => most((cell) => unixTicks(cell) === unit));
  if (ticks) return readUnix(cells, ticks, table);
  // 200102 is January 2001 or 2 January 2020. If the last two digits were days, they would pass 12 or skip weekends.
  const months = sample.map(textOf).filter((text) => YEAR_AND_MONTH.test(text));
  const counts = months.map((text) => 12 * +text.slice(0, 4) + +text.slice(4));
  const unbroken = stepsOf(counts).every((step) => Math.abs(step) === 1);
  if (options.dateOrder || !most((cell) => YEAR_AND_MONTH.test(textOf(cell))) || (months.length <= 12 && !unbroken))
    return undefined;
  const days = Float64Array.from(cells.map(textOf), (text) =>
    YEAR_AND_MONTH.test(text) ? lastDayOf(+text.slice(0, 4), +text.slice(4)) : NaN,
  );
  return { days, minutes: new Float64Array(cells.length), format: MONTHS_FORMAT, warnings: [] };
}
