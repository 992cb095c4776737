// Finds the close among open, high, low and close from their values, where the headings are absent or unknown.
import { mean } from '../../math/sample.ts';
import { type Cell, indicesWhere, spreadSample } from '../tables/cells.ts';
import { dayOfText, splitStamp, TEXT_STYLES } from '../dates/date-text.ts';
import { stepsOf } from '../dates/days.ts';
import { looseNumber } from '../tables/numbers.ts';
import type { Survey, SurveyedColumn } from './survey.ts';

const SAMPLE_ROWS = 100;
const MOST_COLUMNS = 16;
const FEWEST_STEPS = 10;
/**
 * Close to next open spans one night, and open to next close two days and a night, so the first move is the smaller. A
 * ratio below this tells the close from the open.
 */
const NIGHT_SHARE = 0.75;

/** Positive where the dates mostly rise down the rows, negative where they fall. */
function direction(dates: Cell[]): number {
  const stamps = dates.map(splitStamp);
  const readings = TEXT_STYLES.map((style) =>
    stamps.map(({ date, minutes }) => dayOfText(date, style) + minutes / 1440),
  );
  const [times] = [...readings, dates.map(looseNumber)]
    .map((reading) => reading.filter(Number.isFinite))
    .sort((a, b) => b.length - a.length);
  return mean(stepsOf(times).map(Math.sign));
}

/** Among four columns, finds a high and a low, and returns the other two: the open and the close. */
function enclosedPair(four: number[][]): number[] | undefined {
  const count = four[0].length;
  const bounds = (extreme: (...values: number[]) => number): number =>
    four.findIndex(
      (column) =>
        indicesWhere(count, (t) => column[t] === extreme(...four.map((other) => other[t]))).length >= 0.95 * count,
    );
  const [high, low] = [bounds(Math.max), bounds(Math.min)];
  if (high < 0 || low < 0 || high === low) return undefined;
  const touches = four[high].some((value, t) => value > 0 && Math.abs(value / four[low][t] - 1) < 0.05);
  return touches ? [0, 1, 2, 3].filter((at) => at !== high && at !== low) : undefined;
}

/**
 * Undefined unless exactly one group of four adjacent columns forms a price bar. Each open is near the previous close.
 */
export function closeOfBars(
  { table, columns, firstData }: Survey,
  numeric: SurveyedColumn[],
): SurveyedColumn | undefined {
  const date = columns.find(({ type }) => type === 'date');
  if (!date || numeric.length > MOST_COLUMNS) return undefined;
  const sample = spreadSample(table.rows.slice(firstData), SAMPLE_ROWS);
  const trend = direction(sample.map((row) => row[date.index]));
  if (trend < 0) sample.reverse();

  const closes = numeric.slice(3).flatMap((_, start) => {
    const run = numeric.slice(start, start + 4);
    const bars = sample
      .map((row) => run.map(({ index }) => looseNumber(row[index])))
      .filter((bar) => bar.every((value) => value > 0));
    const four = run.map((_, at) => bars.map((bar) => bar[at]));
    const pair = enclosedPair(four);
    if (!pair) return [];
    const [one, other] = pair.map((at) => four[at]);
    const gap = (close: number[], open: number[]): number =>
      mean(open.slice(1).map((value, t) => Math.abs(Math.log(value / close[t]))));
    // The sample holds consecutive rows only at its start and end.
    const near = (values: number[]): number[] => values.slice(-SAMPLE_ROWS);
    const ratio = gap(near(one), near(other)) / gap(near(other), near(one));
    if (bars.length > FEWEST_STEPS && Math.abs(trend) > 0.5) {
      if (ratio < NIGHT_SHARE) return [run[pair[0]]];
      if (ratio > 1 / NIGHT_SHARE) return [run[pair[1]]];
    }
    // Trading platforms write no headings, and put the close fourth.
    const usual = start === 0 && pair.join() === '0,3' && numeric.every(({ header }) => header === '');
    return usual ? [run[3]] : [];
  });
  return closes.length === 1 ? closes[0] : undefined;
}
