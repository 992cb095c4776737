// Reads the open, high and low beside the close. They are identified by their values, so headings may be in any
// language or absent. They never affect how closes are read, and a bad value loses only that day's range.
import type { Bars } from '../../market/types.ts';
import { type Cell, indicesWhere, spreadSample } from '../tables/cells.ts';
import { parseNumber } from '../tables/numbers.ts';
import type { DecimalMark } from '../types.ts';
import type { Survey, SurveyedColumn } from './survey.ts';

const SAMPLE_DAYS = 100;
const MOST_COLUMNS = 30;
/**
 * The least share of sampled bars that must be valid. Below it, the columns belong to another series, or the close is
 * adjusted.
 */
const LEAST_SOUND_SHARE = 0.8;
/** A high this many times the close, or a low as far under it, is a bad tick. */
const WIDEST_REACH = 1.5;
/** On most days high / low is below this. Unrelated indices in adjacent columns are seldom so close. */
const USUAL_RANGE = 1.1;

/** The high and the low bracket the open and the close, and are not both a mere copy of the close. */
function isSound(open: number, high: number, low: number, close: number): boolean {
  const brackets = high >= Math.max(open, close) && low <= Math.min(open, close);
  return brackets && high > low && high < WIDEST_REACH * close && low > close / WIDEST_REACH;
}

/**
 * Every set of three columns that could be the open, high and low: by their headings, or else the close's unnamed
 * neighbours.
 */
function barColumnSets({ columns }: Survey, close: SurveyedColumn): number[][] {
  const numeric = columns.filter((column) => column.type === 'number' && column !== close);
  const headed = numeric.filter(({ role }) => role === 'range');
  const places = (headed.length > 0 ? headed : numeric.filter(({ role }) => role === 'unknown'))
    .map(({ index }) => index)
    .slice(0, MOST_COLUMNS);
  // With several series, columns are grouped either by series or by role (all opens, then all highs, and so on).
  const strides = new Set([1, Math.max(1, Math.floor(places.length / 3))]);
  const all = [...strides].flatMap((stride) =>
    places.slice(2 * stride).map((last, at) => [places[at], places[at + stride], last]),
  );
  const isBeside = (trio: number[]): boolean => Math.max(...trio, close.index) - Math.min(...trio, close.index) === 3;
  return headed.length > 0 ? all : close.role === 'unknown' ? all.filter(isBeside) : [];
}

/** The three columns as open, high and low, if they make sound bars. */
function asBar(trio: number[], days: { close: number; at: (column: number) => number }[]): number[] | undefined {
  const filled = days.filter(({ at }) => trio.every((column) => at(column) > 0));
  const ranged = filled.filter(({ at, close }) => trio.some((column) => at(column) !== close));
  const timesAbove = (one: number, other: number): number => ranged.filter(({ at }) => at(one) > at(other)).length;
  const [low, open, high] = trio.toSorted((one, other) => timesAbove(one, other) - timesAbove(other, one));
  const sound = ranged.filter(({ at, close }) => isSound(at(open), at(high), at(low), close));
  const usual = sound.filter(({ at }) => at(high) < USUAL_RANGE * at(low));
  const fits = sound.length >= LEAST_SOUND_SHARE * ranged.length && usual.length > sound.length / 2;
  return fits ? [open, high, low] : undefined;
}

/** `rows` are the row numbers of the `closes`. Undefined unless just one set of columns fits them. */
export function readBars(
  survey: Survey,
  close: SurveyedColumn,
  { values: closes, sourceRows: rows }: { values: Float64Array; sourceRows: Uint32Array },
  decimal: DecimalMark,
): Bars | undefined {
  const candidates = barColumnSets(survey, close);
  if (candidates.length === 0) return undefined;
  const cellsOf = (t: number): Cell[] => survey.table.rows[rows[t] - 1];
  const everyDay = indicesWhere(rows.length, () => true);
  const days = spreadSample(everyDay, SAMPLE_DAYS).map((t) => ({
    close: closes[t],
    at: (column: number) => parseNumber(cellsOf(t)[column], decimal),
  }));
  const found = candidates.flatMap((trio) => asBar(trio, days) ?? []);
  if (found.length !== 3) return undefined;

  const [open, high, low] = found.map(() => new Float64Array(rows.length));
  for (let t = 0, n = rows.length; t < n; t++) {
    const cells = cellsOf(t);
    open[t] = parseNumber(cells[found[0]], decimal);
    high[t] = parseNumber(cells[found[1]], decimal);
    low[t] = parseNumber(cells[found[2]], decimal);
    if (!isSound(open[t], high[t], low[t], closes[t])) open[t] = high[t] = low[t] = NaN;
  }
  return { open, high, low };
}
