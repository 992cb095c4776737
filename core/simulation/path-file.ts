// Paths from another generator, laid out as the American Academy of Actuaries' files are: one row for each path, with a
// leading 1 and then each month's own accumulation factor.
import Papa from 'papaparse';
import { exp, log } from '../math/elementary.ts';
import { mean, quantileSorted, sortedCopy } from '../math/sample.ts';
import { counted, term, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { LOG_LEVEL_CAP } from './assembly/layout.ts';
import { contentKey } from './content-key.ts';
import { sharedNumbers } from './recipe.ts';
import type { Horizon, PathSource } from './types.ts';

type Rows = ArrayLike<number>[];

const LAYOUT = "Each row must be one path: a leading 1, then each month's own factor, such as 1.02 for a gain of 2%.";
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuse(message: string, field = 'projection.file'): never {
  throw new InputError(message, { field });
}

function medianSize(rows: Rows, month: number): number {
  return quantileSorted(sortedCopy(rows.map((row) => Math.abs(log(row[month])))), 0.5);
}

/**
 * A cumulative factor is usually nearer to the one before than to 1, where a month's own is so a third of the time.
 * A cash fund's factors are close to each other too, but they do not spread far as the months pass.
 */
function looksCumulative(rows: Rows): boolean {
  const months = rows[0].length - 1;
  if (rows.length * (months - 1) < 30) return false;
  const nearer = rows.slice(0, 1000).map((row) => {
    let count = 0;
    for (let month = 2; month <= months; month++) {
      if (Math.abs(log(row[month] / row[month - 1])) < Math.abs(log(row[month]))) count++;
    }
    return count / (months - 1);
  });
  return mean(nearer) > 0.58 && medianSize(rows, months) > Math.max(0.02, 1.25 * medianSize(rows, 1));
}

function checkRows(rows: Rows, file: string, place: (path: number) => string): void {
  if (rows.length === 0) refuse(`There are no paths in ${file}. ${LAYOUT}`);
  const months = rows[0].length - 1;
  rows.forEach((row, path) => {
    if (row.length - 1 !== months) {
      const lengths = `${counted(row.length - 1, 'month')}, but the first path has ${whole(months)}`;
      refuse(`${place(path)} has ${lengths}. Give every path the same length.`);
    }
    if (row[0] !== 1) refuse(`${place(path)} starts with ${row[0]}. ${LAYOUT}`);
    for (let month = 1; month <= months; month++) {
      if (!(row[month] > 0 && row[month] < Infinity)) {
        refuse(`${place(path)} has ${row[month]} for month ${month}, but a factor must be above 0. ${LAYOUT}`);
      }
    }
  });
  if (months === 0) refuse(`There are no monthly factors in ${file}. ${LAYOUT}`);
  if (looksCumulative(rows)) {
    refuse(`The factors in ${file} look cumulative. Divide each by the one before it. ${LAYOUT}`);
  }
}

function decode(bytes: Uint8Array, file: string): string {
  if (bytes.length > LIMITS.fileBytes) {
    refuse(`The path file ${file} is larger than ${whole(LIMITS.fileBytes / 2 ** 20)} MB. Use fewer paths.`);
  }
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) refuse(`The path file ${file} is not text. Save it as CSV.`);
  return text;
}

/** Column headings are words, or the months' numbers. */
function isHeading(cells: string[]): boolean {
  const numbers = cells.filter((cell) => NUMBER.test(cell)).map(Number);
  if (numbers.length === 0) return true;
  const countsUp = numbers.every((value, column) => value === numbers[0] + column);
  return countsUp && (numbers[0] === 0 || (numbers[0] === 1 && numbers.length > 2));
}

/** The file's rows, each with its leading 1. Headings, blank lines and a first column of path numbers are passed over. */
export function parsePathFile(bytes: Uint8Array, name: string): Float64Array[] {
  const file = `"${name}"`;
  let text = decode(bytes, file);
  const lastLine = /[^\r\n]*$/.exec(text.trimEnd().slice(-200))![0].trim();
  const delimiter = ['\t', ';', ','].find((mark) => lastLine.includes(mark)) ?? ' ';
  if (delimiter === ' ') text = text.replace(/^ +| +(?= )/gm, '');
  let rows: Float64Array[] = [];
  const lines: number[] = [];
  let line = 0;
  const readLine = (raw: string[]): void => {
    line++;
    // Where commas do not part the columns, they are decimal marks.
    const cells = raw.map((cell) => (delimiter === ',' ? cell : cell.replace(',', '.')).trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0 || (rows.length === 0 && isHeading(cells))) return;
    const column = cells.findIndex((cell) => !NUMBER.test(cell));
    if (column >= 0) {
      const found = cells[column] === '' ? 'is empty' : `holds "${cells[column].slice(0, 40)}", which is not a number`;
      refuse(`Row ${line} of ${file}, column ${column + 1}, ${found}. ${LAYOUT}`);
    }
    if (rows.length === LIMITS.rows) refuse(`There are over ${whole(LIMITS.rows)} paths in ${file}. Use fewer.`);
    rows.push(new Float64Array(cells.map(Number)));
    lines.push(line);
  };
  Papa.parse<string[]>(text, { delimiter, step: ({ data }) => readLine(data) });
  const isNumbered = rows.length > 1 && rows.every((row, path) => row[0] === rows[0][0] + path && row[1] === 1);
  if (isNumbered) rows = rows.map((row) => row.subarray(1));
  checkRows(rows, file, (path) => `Row ${lines[path]} of ${file}`);
  return rows;
}

/** A source that serves the rows in order, as the paths of one index. */
export function pathsFromFactors(rows: Rows, horizon: Horizon): PathSource {
  checkRows(rows, 'the path file', (path) => `Path ${whole(path + 1)}`);
  if (horizon.days.length > 0) {
    refuse('A path file is monthly, so it cannot serve a term in trading days. Give the term in months.', 'policies');
  }
  const months = rows[0].length - 1;
  if (months < horizon.months) {
    refuse(
      `The path file ends after ${term(months)}, but the longest term is ${term(horizon.months)}. Use a longer file.`,
    );
  }
  const levels = sharedNumbers(horizon.months * rows.length);
  // Wider than the cap on simulated levels, so that an exported path which reached it is read back.
  const highest = 10 * exp(LOG_LEVEL_CAP);
  rows.forEach((row, path) => {
    for (let month = 1, level = 1; month <= horizon.months; month++) {
      level *= row[month];
      if (level > highest || level < 1 / highest) {
        refuse(`By month ${month}, path ${whole(path + 1)} has moved the index more than 10^30 times. ${LAYOUT}`);
      }
      levels[(month - 1) * rows.length + path] = level;
    }
  });
  return {
    key: contentKey(rows.map((row) => (row instanceof Float64Array ? row : Float64Array.from(row)))),
    horizon,
    summary: { indices: ['Imported paths'], annualDrift: null, warnings: [] },
    availablePaths: rows.length,
    recipe: { kind: 'file', levels },
  };
}
