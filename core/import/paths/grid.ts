// Types and helpers shared by all layouts of a path file.
import { counted } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { groupedBy } from '../tables/groups.ts';
import { readDates } from '../dates/date-column.ts';
import { looksLikeDate } from '../dates/date-text.ts';
import { stepsOf } from '../dates/days.ts';
import { columnLetter, isEmpty, quoted, type Table, textOf } from '../tables/cells.ts';
import { ask, plainChoices } from '../tables/choices.ts';
import { keyOf } from '../tables/headings.ts';
import type { Entry } from '../tables/numbered-table.ts';
import { parseNumber } from '../tables/numbers.ts';
import type { ReadOptions } from '../types.ts';

export const LAYOUT = "Give a row for each path: a leading 1, then each month's factor, such as 1.02 for a gain of 2%.";
export const PATH_HEADING =
  /^(path|scen(ario)?|scn|trial|sim(ulation)?|run|iter(ation)?|情景|路径)(id|no|num(ber)?|index)?$/;
export const TIME_HEADING =
  /^(t|time(step|index)?|(proj(ection)?)?(month|year|period|step|date)s?(no|index)?|mth|月份?|日期)$/;

/** The values of each path in order of time, as the file has them. */
export interface Grid {
  paths: Float64Array[];
  /** For messages, such as "Row 3". */
  placeOf(path: number): string;
  /** The layout, in words. */
  layout: string;
  /** The heading of the values, where they have one. */
  heading?: string;
}

export function numberIn(table: Table, { row, cells }: Entry, column: number, { decimal }: ReadOptions): number {
  const cell = cells[column];
  if (typeof cell === 'number') return cell;
  // If the separator is not a comma, a comma is a decimal mark.
  const value = parseNumber(
    cell,
    decimal ?? (table.source.separator !== ',' && !textOf(cell).includes('.') ? 'comma' : 'point'),
  );
  if (!Number.isNaN(value)) return value;
  const found = isEmpty(cell) ? 'is empty' : `holds ${quoted(cell)}, which is not a number`;
  throw new InputError(
    `Row ${row} of ${table.place}, column ${columnLetter(column)}, ${found}. Give every path a value for every month.`,
  );
}

/** Checks that the times are monthly: month numbers, dates a month apart, or years in twelfths. */
export function checkMonthly({ place }: Table, times: number[], heading: string, areDays = false): void {
  const steps = stepsOf(times);
  const all = (low: number, high: number): boolean => steps.every((step) => step >= low && step <= high);
  const isYearly = /year|年/i.test(heading) && !/month/i.test(heading);
  if (areDays ? all(25, 35) : all(0.07, 0.095) || (all(1, 1) && !isYearly)) return;
  const isEven = !areDays && all(steps[0], steps[0]);
  const found = isEven && isYearly ? `are ${counted(steps[0], 'year')} apart` : 'are not a month apart throughout';
  throw new InputError(`The steps in ${place} ${found}. Use a file with a value for every month.`, {
    correction: 'path-file-kind',
  });
}

export function timesOf(
  table: Table,
  entries: Entry[],
  at: number,
  options: ReadOptions,
): { times: number[]; areDays: boolean } {
  if (!looksLikeDate(entries[0].cells[at]))
    return { times: entries.map((entry) => numberIn(table, entry, at, options)), areDays: false };
  const cells = entries.map((entry) => entry.cells[at]);
  // Dates such as 2/1/2024, 3/1/2024 are read as the first of each month, not as days of January.
  const isMonthFirst = cells.slice(0, 12).every((cell) => /^\d\d?\/0?1\/\d+$/.test(textOf(cell)));
  const order = options.dateOrder ?? (isMonthFirst ? 'mdy' : undefined);
  const { days } = readDates(
    cells,
    Uint32Array.from(entries, ({ row }) => row),
    table,
    { ...options, dateOrder: order },
  );
  return { times: [...days], areDays: true };
}

/** Keeps the rows of one asset, where a text column (such as "Equity", "Bonds") names each row's asset. */
export function ofOneAsset(table: Table, body: Entry[], at: number, name: string | undefined): Entry[] {
  const assets = groupedBy(body, ({ cells }) => textOf(cells[at]));
  const names = assets.map(([{ cells }]) => textOf(cells[at]));
  const chosen =
    name === undefined && assets.length === 1 ? 0 : names.findIndex((each) => keyOf(each) === keyOf(name ?? '\0'));
  if (chosen >= 0) return assets[chosen];
  const cause = `${table.place} has ${name === undefined ? `paths of ${names.length} series` : `no series "${name}"`}.`;
  throw ask('column', cause, 'Which series should be read?', plainChoices(names));
}
