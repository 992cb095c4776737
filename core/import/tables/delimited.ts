import Papa from 'papaparse';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import { type Cell, checkTableSize, spreadSample } from './cells.ts';
import { looksLikeDate } from '../dates/date-text.ts';
import { looksLikeNumber } from './numbers.ts';

const SEPARATOR_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
]);

/** In order of preference, where two split a file equally well. */
const SEPARATORS = ['\t', ';', '|', ',', '，', '；', '~', '^'];
const SAMPLE_CHARACTERS = 200_000;
const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const MONTH_FIRST = String.raw`\p{L}{3,9}\.? \d\d?, \d{4}(?=\s)`;
const DAY_FIRST = String.raw`\d\d?\.? \p{L}{3,9}\.? \d{4}(?=\s)`;
/** A field of a space-separated line. Dates with a named month, and common two-word headings, are kept whole. */
const SPACED_FIELD = new RegExp(String.raw`"[^"]*"|${MONTH_FIRST}|${DAY_FIRST}|Adj\.? Close\S*|Change %|\S+`, 'gu');
const STARTS_MONTH_FIRST = new RegExp(String.raw`^\s*${MONTH_FIRST} +[^\s,]`, 'u');

/** Also takes off the apostrophe that keeps a spreadsheet from running text as a formula. */
function tidy(field: string): string {
  const text = field.trim();
  return text.charCodeAt(0) === 39 && /^'+[=+\-@]/.test(text) ? text.slice(1) : text;
}

function splitLine(line: string, separator: string): string[] {
  if (separator === ' ') {
    // If columns are separated by several spaces, a field may contain single spaces.
    const fields = line.match(/^\s*(\S+( [^\s\d]\S*)*\s{2,})+\S+( [^\s\d]\S*)*\s*$/)
      ? line.trim().split(/\s{2,}/)
      : (line.match(SPACED_FIELD) ?? []);
    return fields.map((field) => tidy(field.replace(/^"(.*)"$/, '$1')));
  }
  if (!line.includes('"')) return line.split(separator).map(tidy);
  // A carriage return after the last quotation mark would count as a fault.
  const { data, errors } = Papa.parse<string[]>(line.replace(/\r+$/, ''), { delimiter: separator, newline: '\n' });
  return (errors.length > 0 ? line.split(separator) : (data[0] ?? [])).map(tidy);
}

function withNumbers(fields: string[]): Cell[] {
  const cells = fields.map((field) => (NUMERAL.test(field) ? Number(field) : field));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

function splitRows(text: string, separator: string, asNumbers: boolean): Cell[][] {
  const kept = asNumbers ? withNumbers : (fields: string[]): Cell[] => fields;
  const byLine = (): Cell[][] => text.split('\n').map((line) => kept(splitLine(line, separator)));
  if (separator === ' ') return byLine();
  const rows: Cell[][] = [];
  let previous: string[] = [];
  const add = (fields: string[]): void => {
    // Reusing the string from the row above, where it is equal, saves much memory in a long file.
    for (let at = 0; at < fields.length; at++)
      fields[at] = fields[at] === previous[at] ? previous[at] : tidy(fields[at]);
    rows.push(kept((previous = fields)));
  };
  if (!text.includes('"')) {
    for (let start = 0, end; start <= text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      add(text.slice(start, end).split(separator));
    }
    return rows;
  }
  let strayQuote = false;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    // Small chunks are cheap to garbage-collect, but the parser recurses once for each, so their number is limited.
    chunkSize: Math.max(2 ** 15, Math.ceil(text.length / 1000)),
    chunk: ({ data, errors }: Papa.ParseResult<string[]>, parser: Papa.Parser) => {
      // Copy each row, because the parser's arrays are over-allocated.
      for (const fields of data) add(fields.slice());
      // An error past the rows of this chunk is in a row that was cut, and is parsed again with the next.
      strayQuote ||= errors.some(({ row }) => row === undefined || row < data.length);
      // Free the rows now: the parser keeps every chunk until it has finished.
      data.length = 0;
      if (strayQuote) parser.abort();
    },
    complete: () => {},
  });
  // A quotation mark that is never closed would swallow the rows after it.
  return strayQuote ? byLine() : rows;
}

/** The share of cells that come out as a whole date or number; -1 if most lines are not split at all. */
function separatorScore(lines: string[], separator: string): number {
  if (!lines.some((line) => line.includes(separator))) return -1;
  const split = lines
    .map((line) => splitLine(withPlainQuotes(line, separator), separator))
    .filter((row) => row.length > 1);
  if (split.length < lines.length / 4) return -1;
  const cells = split.flatMap((row) => row.slice(0, 12)).filter((cell) => cell !== '');
  const whole = cells.filter((cell) => looksLikeNumber(cell) || looksLikeDate(cell));
  return (whole.length / Math.max(cells.length, 1)) * Math.min(1, (2 * split.length) / lines.length);
}

function detectSeparator(text: string): string {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split('\n');
  const sample = spreadSample(
    lines.filter((line) => line.trim() !== '').map((line) => line.slice(0, 2000)),
    10,
  );
  const scores = SEPARATORS.map((separator) => separatorScore(sample, separator));
  const best = Math.max(...scores);
  const separator = best < 0 ? ',' : SEPARATORS[scores.indexOf(best)];
  const commasInDates = sample.filter((line) => STARTS_MONTH_FIRST.test(line)).length > sample.length / 2;
  const mayBeSpaces = separator === ',' && (best < 0.6 || commasInDates);
  return mayBeSpaces && separatorScore(sample, ' ') > (best < 0 ? 0.3 : 0.7) ? ' ' : separator;
}

/** Mends `a, "b"` and `a,="b"`, whose quotation marks a CSV parser would take as text. */
function withPlainQuotes(text: string, separator: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  if (separator === ' ' || !(sample.includes('="') || sample.includes(`${separator} "`))) return text;
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(?<=^|${mark}) *=?("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, 'gm'), '$1');
}

/** Mends the unquoted comma of "Jan 31, 2024", and the semicolons with which a Continental Excel pads each line. */
function withPlainCommas(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const padded = sample.split('\n', 20).every((line) => /(;|^)\r?$/.test(line));
  const unpadded = padded ? text.replace(/(?<!;);+(?=\r?$)/gm, '') : text;
  const date = /^[A-Z][a-z]{2,8} \d\d?, \d{4}(?=,)/gm;
  return date.test(sample) ? unpadded.replace(date, '"$&"') : unpadded;
}

function checkSize(name: string, text: string, separator: string): void {
  for (let start = 0, lines = 1; start < text.length; lines++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    checkTableSize(name, 'rows', lines);
    if (end - start >= LIMITS.columns) {
      const line = text.slice(start, end).replace(/"[^"]*"/g, '');
      checkTableSize(name, 'columns', line.split(separator === ' ' ? / +/ : separator, LIMITS.columns + 1).length);
    }
    start = end + 1;
  }
}

/** A carriage return before a line feed may stay: it is trimmed off with the other white space. */
function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r(?!\r?\n)/g, '\n') : text;
}

function chosenSeparator(option: string): string {
  const separator = SEPARATOR_NAMES.get(option.toLowerCase()) ?? option;
  if (separator.length === 1 && !'"\r\n'.includes(separator)) return separator;
  throw new InputError(`The separator "${option}" is not one character, nor tab, space, comma or semicolon.`);
}

export function readDelimited(
  name: string,
  content: string,
  option?: string,
  asNumbers = false,
): { rows: Cell[][]; separator: string } {
  // Files joined end to end keep their byte-order marks, and DOS files end in Ctrl-Z.
  const text = withLineFeeds(content)
    .replace(/[\ufeff\u200b\u200e\u200f]/g, '')
    .replaceAll('\x1a', '')
    .replaceAll('\0', '');
  const declared = /^"?sep=(.)/i.exec(text.slice(0, 200))?.[1];
  const separator = option === undefined ? (declared ?? detectSeparator(text)) : chosenSeparator(option);
  checkSize(name, text, separator);
  const rows = splitRows(
    withPlainQuotes(separator === ',' ? withPlainCommas(text) : text, separator),
    separator,
    asNumbers,
  );
  if (declared) rows[0] = [];
  while (rows.length > 0 && rows[rows.length - 1].every((cell) => cell === '')) rows.pop();
  return { rows, separator };
}
