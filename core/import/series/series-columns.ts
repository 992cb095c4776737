// Which columns hold the values, their dates and times, and the name of the series.
import { mean } from '../../math/sample.ts';
import type { Warning } from '../../runtime/problems.ts';
import { closeOfBars } from './bars.ts';
import { type Cell, type Table, textOf } from '../tables/cells.ts';
import { ask, WrongTable } from '../tables/choices.ts';
import { columnChoices, columnsNamed, describeColumn } from '../tables/columns.ts';
import { splitStamp } from '../dates/date-text.ts';
import { stepsOf } from '../dates/days.ts';
import { namesItsSeries, type Role, withoutBrackets, wordsOf } from '../tables/headings.ts';
import { looseNumber } from '../tables/numbers.ts';
import type { Survey, SurveyedColumn } from './survey.ts';
import type { ReadOptions, SeriesKind } from '../types.ts';

const PRICE_ROLES: Role[] = ['close', 'last', 'adjusted', 'price', 'level'];
const VOLATILITY = /vol(at|\b)|vix|vhsi|\b[ir]v\d*\b|implied|reali[sz]ed|variance|波/;
/** A typical log move above this, daily or monthly, indicates volumes and not an index. */
const VOLUME_LEAP = 0.1;

export interface SeriesColumns {
  value: SurveyedColumn;
  date: SurveyedColumn;
  time?: SurveyedColumn;
  warnings: Warning[];
}

function noDates(table: Table): WrongTable {
  return new WrongTable(`${table.place} has no column of dates. It needs one, with dates such as 2024-01-31.`);
}

function distinctCount(cells: Cell[]): number {
  return new Set(cells.map(textOf)).size;
}

/** Whether a column holds row numbers or codes. */
function isCounterOrCode({ sample, role, header, index }: SurveyedColumn): boolean {
  const values = sample.map(looseNumber);
  if (role === 'ticker' || role === 'time' || (role === 'date' && values.every((value) => value <= 31))) return true;
  if ((role !== 'unknown' && role !== 'level') || !values.every(Number.isInteger)) return false;
  const counts = values.length > 1 && stepsOf(values.slice(0, 10)).every((step) => Math.abs(step) === 1);
  return (counts && index === 0) || (header === '' && values.length > 2 && distinctCount(sample) === 1);
}

/**
 * Rules out returns (which go below zero), codes and units (constant), and volumes (whole numbers with large jumps).
 */
function couldBePrices({ sample }: SurveyedColumn): boolean {
  const values = sample.map(looseNumber).filter(Number.isFinite);
  if (values.length < 10) return true;
  if (values.filter((value) => value < 0).length > values.length / 10) return false;
  if (!values.every(Number.isInteger)) return true;
  const moves = stepsOf(values.slice(0, 40).map(Math.log)).map(Math.abs);
  const leaps = moves.filter((move) => !(move < VOLUME_LEAP)).length > moves.length / 2;
  return new Set(values).size > 1 && !leaps;
}

/** A few figures without a heading, beside a table that has headings, are taken as side calculations. */
function isSideCalculation({ header, sample }: SurveyedColumn, columns: SurveyedColumn[]): boolean {
  const isFuller = (other: SurveyedColumn): boolean => other.header !== '' && other.sample.length >= 3 * sample.length;
  return header === '' && columns.some(isFuller);
}

/** A column with an unknown heading is the close of a bar only if it lies near the bar's other prices. */
function liesNear(column: SurveyedColumn, other: SurveyedColumn): boolean {
  const [size, otherSize] = [column, other].map(({ sample }) => mean(sample.map(looseNumber).filter(Number.isFinite)));
  return size > otherSize / 2 && size < 2 * otherSize;
}

/** The columns that could equally well hold the values. If there are several, the user must choose. */
function likelyValues(numeric: SurveyedColumn[], kind: SeriesKind): SurveyedColumn[] {
  if (kind !== 'prices' && numeric.length === 1) return numeric;
  const role = PRICE_ROLES.find((wanted) => numeric.some((column) => column.role === wanted));
  const bars = numeric.filter((column) => column.role === 'range');
  const hasBars = bars.length > 1;
  const headed = numeric.filter((column) => column.role === role);
  // Beside a single set of open, high and low, prefer "Close" to derived columns such as "CloseUSD" or "last_close".
  const plain = headed.filter(({ header }) => !wordsOf(withoutBrackets(header)).includes(' '));
  const best = hasBars && bars.length <= 3 && plain.length === 1 ? plain : headed;
  // "Close" is preferred to a column headed by a series' name, but "Value" and "VHSI Close" are not.
  const namedClose = (role === 'close' || role === 'adjusted') && best.some(({ header }) => namesItsSeries(header));
  const settled = role !== undefined && (hasBars || (role !== 'level' && !namedClose));
  const isRival = (column: SurveyedColumn): boolean => {
    const words = wordsOf(withoutBrackets(column.header));
    const unknown = column.role === 'unknown' || column.role === 'date';
    if (kind === 'realized' || kind === 'explanatory') return unknown || (column.role === 'other' && !hasBars);
    if (kind === 'implied' && VOLATILITY.test(words) && !/^vol$|\b(tick|real) vol|\b(open|high|low)\b/.test(words))
      return true;
    if (settled) return false;
    // A long heading, such as "High Dividend Yield Index", is the name of a series.
    return hasBars
      ? unknown && liesNear(column, bars[0])
      : unknown || (words.split(' ').length > 2 && !/^unnamed|(returns?|change|volume)$/.test(words));
  };
  const likely = numeric.filter((column) => best.includes(column) || isRival(column));
  const prices = likely.filter((column) => (column.role === role && role !== 'level') || couldBePrices(column));
  return kind === 'prices' && prices.length > 0 ? prices : likely;
}

function valueColumn(survey: Survey, options: ReadOptions, kind: SeriesKind, warnings: Warning[]): SurveyedColumn {
  const { table, columns } = survey;
  const forcedDate = options.dateColumn === undefined ? [] : columnsNamed(columns, options.dateColumn);
  const numbers = columns.filter((column) => column.type === 'number' && !forcedDate.includes(column));
  const series = numbers.filter((column) => !isCounterOrCode(column) && !isSideCalculation(column, numbers));
  const numeric = series.length > 0 ? series : numbers;
  if (numeric.length === 0) throw new WrongTable(`${table.place} has no column of numbers beside its dates.`);
  const askColumn = (cause: string, offered: SurveyedColumn[], Kind?: typeof WrongTable): Error =>
    ask('column', cause, 'Which column should be read?', columnChoices(offered, columns), Kind);

  if (options.column !== undefined) {
    const named = columnsNamed(columns, options.column).filter(({ type }) => type !== 'empty');
    const usable = named.filter(({ type }) => type === 'number');
    if (named.length === 1 && !looksDated(named[0])) return named[0];
    if (usable.length === 0)
      throw askColumn(`${table.place} has no column "${options.column}" with numbers in it.`, numeric, WrongTable);
    const likely = likelyValues(usable, kind);
    if (likely.length === 1 || usable.length === 1) return likely[0] ?? usable[0];
    throw askColumn(`${table.place} has ${usable.length} columns headed "${options.column}".`, usable);
  }

  const likely = likelyValues(numeric, kind);
  if (likely.length === 1) return likely[0];
  const close = likely.some(({ role }) => PRICE_ROLES.includes(role)) ? undefined : closeOfBars(survey, numeric);
  if (close) {
    const message = `No heading in ${table.place} is known to mean the close. Four of its columns behave as open, high, low and close, so ${describeColumn(close)} was read as the close.`;
    warnings.push({ code: 'assumed-close', message });
    return close;
  }
  if (likely.length > 1) throw askColumn(`${table.place} has ${likely.length} series side by side.`, likely);
  throw askColumn(
    `No column of numbers in ${table.place} is headed as a closing ${kind === 'prices' ? 'price' : 'value'}.`,
    numeric,
  );
}

/** A column of numeric dates may be chosen as the values; a column of text dates may not. */
function looksDated({ type, sample }: SurveyedColumn): boolean {
  return type === 'time' || (type === 'date' && Number.isNaN(looseNumber(sample[0])));
}

function dateColumn({ table, columns }: Survey, value: SurveyedColumn, options: ReadOptions): SurveyedColumn {
  const others = columns.filter((column) => column !== value && column.type !== 'empty');
  const dated = others.filter(({ type }) => type === 'date');
  const askColumn = (cause: string, offered: SurveyedColumn[], Kind?: typeof WrongTable): Error =>
    ask('dateColumn', cause, 'Which column holds the dates?', columnChoices(offered, columns), Kind);
  if (others.length === 0) throw noDates(table);
  if (options.dateColumn !== undefined) {
    const named = columnsNamed(others, options.dateColumn);
    if (named.length === 0)
      throw askColumn(
        `${table.place} has no column "${options.dateColumn}" that could hold dates.`,
        dated.length > 0 ? dated : others,
        WrongTable,
      );
    return named.findLast(({ index }) => index < value.index) ?? named[0];
  }
  if (dated.length === 0) throw noDates(table);

  // A date that never changes is that of the download, or of an expiry.
  const varying = dated.filter(({ sample }) => distinctCount(sample) > 1);
  const live = varying.length > 0 ? varying : dated;
  // Series side by side may each have their own dates, to their left.
  const nearest = live.findLast(({ index }) => index < value.index) ?? live[0];
  const apart = (column: SurveyedColumn): boolean =>
    columns
      .slice(Math.min(column.index, nearest.index), Math.max(column.index, nearest.index))
      .some(({ type }) => type === 'number');
  const together = live.filter((column) => !apart(column));
  const headed = together.filter(({ role }) => role === 'date');
  const candidates = headed.length > 0 ? headed : together;
  const written = candidates.filter(looksDated);
  const finalists = written.length > 0 ? written : candidates;
  const dateTexts = ({ sample }: SurveyedColumn): string => sample.map((cell) => splitStamp(cell).date).join();
  if (finalists.some((column) => dateTexts(column) !== dateTexts(finalists[0]))) {
    throw askColumn(`${table.place} has ${finalists.length} columns of dates.`, finalists);
  }
  // Of two columns with the same days, prefer the one that also has times.
  return finalists.reduce((best, column) =>
    distinctCount(column.sample) > distinctCount(best.sample) ? column : best,
  );
}

export function chooseColumns(survey: Survey, options: ReadOptions, kind: SeriesKind): SeriesColumns {
  const warnings: Warning[] = [];
  if (options.dateColumn === undefined && !survey.columns.some(({ type }) => type === 'date')) {
    throw noDates(survey.table);
  }
  const value = valueColumn(survey, options, kind, warnings);
  const date = dateColumn(survey, value, options);
  const times = survey.columns.filter(
    (column) =>
      column !== value &&
      column !== date &&
      (column.type === 'time' || (column.role === 'time' && ['number', 'date'].includes(column.type))),
  );
  return { value, date, time: times.find(({ index }) => index > date.index) ?? times.at(-1), warnings };
}
