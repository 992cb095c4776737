// Finds every curve on a sheet: terms down a column or across a row, side by side or under one another.
import { InputError } from '../../../runtime/problems.ts';
import { looksLikeDate } from '../../dates/date-text.ts';
import {
  type Cell,
  filledCells,
  isEmpty,
  isMissing,
  quoted,
  spreadSample,
  type Table,
  textOf,
  widthOf,
} from '../../tables/cells.ts';
import { WrongTable } from '../../tables/choices.ts';
import { type Column, describeColumn } from '../../tables/columns.ts';
import { isTotalLabel, roleOf } from '../../tables/headings.ts';
import {
  checkRowWidths,
  type Entry,
  holdsNumbers,
  numberedTable,
  type PlacedCell,
} from '../../tables/numbered-table.ts';
import { looksLikeNumber } from '../../tables/numbers.ts';
import { groupedBy, keyColumns } from '../../tables/groups.ts';
import { namesTerms, parseTerm, parseTermHeading, type Term } from './terms.ts';

const TITLE_ROWS = 60;
const REMEDY = 'Give it the columns Year and Spot rate.';
/** EIOPA's name for a curve holds its date: HK_31_12_2021_SWP. */
const CODE_WITH_DATE = /^[A-Z]{2,3}_(\d\d)_(\d\d?)_(\d{4})_/;

/** One curve as it appears in the file. `labels` holds every heading and key that identifies it. */
export interface Listing extends Column {
  /** For messages, such as `column B ("Spot")`. */
  place: string;
  titles: string[];
  date?: PlacedCell;
  /** The heading of the terms. Null if the file has no terms, in which case the row position is the term. */
  termHeading: string | null;
  isAcross: boolean;
  /** Made on request, since a file may hold thousands of curves. */
  points(): (PlacedCell & Term)[];
}

const isBlankOrNumber = (cell: Cell): boolean => isMissing(cell) || looksLikeNumber(cell);

/** Terms in a row of headings, with a row for each date or name. */
function listingsAcross({ rows }: Table): Listing[] {
  const termsOf = (row: Cell[]): (Term & { series: string; index: number })[] =>
    row.flatMap((cell, index) => {
      const term = looksLikeDate(cell) ? undefined : parseTermHeading(cell);
      return term ? [{ ...term, index }] : [];
    });
  const isHeading = (row: Cell[]): boolean => {
    const terms = termsOf(row);
    const isWorded = terms.filter(({ hasUnit, series }) => hasUnit || (series && terms.length > 4)).length > 2;
    const rises = terms.every(({ size }, at) => at === 0 || size > terms[at - 1].size);
    // A row of bare numbers is taken as terms only if its label says so, or if it runs 1, 2, 3, 4, 5.
    const isCounted = terms.length > 4 && terms.slice(0, 5).every(({ size }, at) => size === at + 1);
    const isLabelled =
      terms.length > 2 && terms[0].size <= 12 && (namesTerms(textOf(row[0])) || roleOf(textOf(row[0])) === 'date');
    return isWorded || (rises && (isCounted || isLabelled));
  };
  const top = rows.slice(0, TITLE_ROWS);
  let heading = top.findIndex(isHeading);
  // The Bank of England's files have two rows of terms, in months and then in years. Use the second.
  if (heading >= 0 && namesTerms(textOf(rows[heading + 1]?.[0])) && isHeading(rows[heading + 1])) heading++;
  if (heading < 0) return [];
  const terms = termsOf(rows[heading]);
  // Series whose terms follow on from each other, such as bills and then notes, form one curve.
  const isOneCurve = terms.every(({ size }, at) => at === 0 || size > terms[at - 1].size);
  const families = groupedBy(terms, ({ series }) => isOneCurve || series).filter((family) => family.length > 2);
  const titles = rows.slice(0, heading).flatMap(filledCells).map(textOf);
  const dateAt = rows[heading].findIndex((cell) => roleOf(textOf(cell)) === 'date' && !namesTerms(textOf(cell)));
  return rows.flatMap((cells, index) => {
    const [row, front] = [index + 1, cells.slice(0, terms[0].index)];
    const date = dateAt < 0 ? front.find(looksLikeDate) : cells[dateAt];
    if (cells.some((cell) => isTotalLabel(textOf(cell)))) return [];
    const names = front
      .filter((cell) => cell !== date && !isEmpty(cell) && (isEmpty(date) || !looksLikeNumber(cell)))
      .map(textOf);
    return families
      .filter((family) => index > heading && family.some((term) => looksLikeNumber(cells[term.index])))
      .map((family): Listing => {
        const labels = [...names, family[0].series].filter(Boolean);
        return {
          ...{ index, letter: String(row), header: labels.join(' '), labels, place: `row ${row}`, titles },
          date: isEmpty(date) ? undefined : { row, cell: date },
          termHeading: [rows[heading][0], ...family.map((term) => rows[heading][term.index])].map(textOf).join('|'),
          isAcross: true,
          points: () => family.map(({ size, hasUnit, index: at }) => ({ size, hasUnit, row, cell: cells[at] })),
        };
      });
  });
}

/** The column that is headed as terms, or else the first of several that hold numbers. -1 for a bare list of rates. */
function termColumnOf({ rows }: Table): number {
  const sample = spreadSample(rows, 100).filter((row) => row.some(looksLikeNumber));
  const columns = Array.from({ length: widthOf(sample) }, (_, index) => index);
  const share = (test: (row: Cell[]) => unknown): number => sample.filter(test).length / sample.length;
  const used = columns.filter((at) => share((row) => parseTerm(row[at]) ?? looksLikeNumber(row[at])) > 0.3);
  // A title such as "Rates at the year end" mentions years, but is not a column heading.
  const isHeading = (row: Cell[], at: number): boolean =>
    namesTerms(textOf(row[at])) &&
    !parseTerm(row[at]) &&
    (filledCells(row).length > 1 || !textOf(row[at]).includes(' '));
  const isHeaded = (at: number): boolean => rows.slice(0, TITLE_ROWS).some((row) => isHeading(row, at));
  const fallsOnMonths = (term?: Term): boolean =>
    term !== undefined &&
    (term.hasUnit || (term.size > 0.05 && Math.abs(12 * term.size - Math.round(12 * term.size)) < 0.05));
  const isTerms = used.length > 1 && share((row) => fallsOnMonths(parseTerm(row[used[0]]))) > 0.55;
  return used.find(isHeaded) ?? (isTerms ? used[0] : -1);
}

/** Whether a column is only a row number, or the term repeated in another unit. */
function repeatsTerms({ index, header }: Column, termed: Entry[], termAt: number): boolean {
  if (termed.length === 0 || (header !== '' && !namesTerms(header))) return false;
  const own = termed.map(({ cells }) => parseTerm(cells[index])?.size ?? NaN);
  const sizes = termed.map(({ cells }) => parseTerm(cells[termAt])!.size);
  const isMultiple = (times: number): boolean =>
    own.every((size, at) => Math.abs(size - times * sizes[at]) < 0.06 + 0.02 * size);
  return (
    [1, 12, 1 / 12, 365].some(isMultiple) ||
    (own.length > 3 && own.every((size, at) => size === Math.round(own[0]) + at))
  );
}

/** EIOPA sets each curve's parameters between its name and its rates. */
function withoutParameters(table: Table, firstData: number, termAt: number): Table {
  const isWorded = (row: Cell[]): boolean => row.some((cell, at) => at > termAt && !isBlankOrNumber(cell));
  const lastHeading = table.rows.slice(0, firstData).findLastIndex(isWorded);
  const isParameter = (row: Cell[], index: number): boolean =>
    lastHeading >= 0 &&
    index > lastHeading &&
    index < firstData &&
    !isEmpty(row[termAt]) &&
    !namesTerms(textOf(row[termAt]));
  return { ...table, rows: table.rows.map((row, index) => (isParameter(row, index) ? [] : row)) };
}

function pointsOf(table: Table, entries: Entry[], termAt: number, { index }: Column): ReturnType<Listing['points']> {
  const lastRate = entries.findLastIndex(({ cells }) => looksLikeNumber(cells[index]));
  return entries.flatMap(({ row, cells }, at) => {
    const cell = cells[index];
    if (cells.some((text) => isTotalLabel(textOf(text)))) return [];
    if (termAt < 0) return at <= lastRate ? [{ row, cell, size: row - entries[0].row + 1, hasUnit: false }] : [];
    const term = parseTerm(cells[termAt]);
    if (term) return [{ row, cell, ...term }];
    if (!looksLikeNumber(cell)) return [];
    throw new InputError(`Row ${row} of ${table.place} has ${quoted(cells[termAt])} for a term. Give it in years.`);
  });
}

function listingsDown(source: Table): Listing[] {
  const termAt = termColumnOf(source);
  const isData = (row: Cell[]): boolean =>
    termAt < 0
      ? row.some(looksLikeNumber)
      : parseTerm(row[termAt]) !== undefined && row.some((cell, at) => at !== termAt && looksLikeNumber(cell));
  let firstData = source.rows.findIndex(isData);
  if (firstData < 0) return [];
  // The first terms may have no rate.
  while (termAt >= 0 && firstData > 0 && parseTerm(source.rows[firstData - 1][termAt])) firstData--;
  const table = termAt < 0 ? source : withoutParameters(source, firstData, termAt);
  const found = numberedTable(table, firstData);
  checkRowWidths(found);
  const { body, columns, titles, headingRows } = found;
  const others = columns.filter(({ index }) => index !== termAt);
  if (
    termAt < 0 &&
    others.some(({ index }) => new Set(body.map(({ cells }) => cells[index]).filter(looksLikeDate)).size > 1)
  ) {
    const message = `${table.place} has a rate for each date, but no terms. ${REMEDY}`;
    throw new WrongTable(message, { correction: 'curve-terms' });
  }
  const termed = body.filter(({ cells }) => parseTerm(cells[termAt]));
  const keys = keyColumns(termed, others, ({ cells }) => parseTerm(cells[termAt])!.size);
  const headingOf = (at: number): string =>
    headingRows
      .map((row) => textOf(table.rows[row][at]))
      .join(' ')
      .trim();
  const values = others.filter(
    (column) => !keys.includes(column) && holdsNumbers(found, column) && !repeatsTerms(column, termed, termAt),
  );
  // A date that is the same in every row is the date of the curve.
  const dated = others.filter(
    ({ index }) =>
      termed.length > 1 &&
      looksLikeDate(termed[0].cells[index]) &&
      termed.every(({ cells }) => cells[index] === termed[0].cells[index]),
  );
  const groups =
    keys.length > 0
      ? groupedBy(termed, ({ cells }) => keys.map(({ index }) => textOf(cells[index])).join('\n'))
      : [body];
  return groups.flatMap((entries) =>
    values.map((column): Listing => {
      const { row, cells } = entries[0];
      const own = column.labels.filter((label) => label !== headingOf(termAt));
      const texts = [...keys, ...dated].map(({ index }) => textOf(cells[index])).concat(own);
      const [code, day, month, year] = texts.map((text) => CODE_WITH_DATE.exec(text)).find(Boolean) ?? [];
      const date = code ? `${year}-${month.padStart(2, '0')}-${day}` : texts.find(looksLikeDate);
      const labels = texts.filter((text) => text !== '' && text !== date && !CODE_WITH_DATE.test(text));
      const header = labels.includes(column.header) ? column.header : (labels.at(-1) ?? '');
      return {
        ...{ ...column, header, labels, place: describeColumn({ ...column, header }), titles },
        date: date === undefined ? undefined : { row, cell: date },
        termHeading: termAt < 0 ? null : headingOf(termAt),
        isAcross: false,
        points: () => pointsOf(table, entries, termAt, column),
      };
    }),
  );
}

export function listingsOf(table: Table): Listing[] {
  const filled = table.rows.filter((row) => !row.every(isEmpty));
  if (filled.length === 1 && filled[0].filter(looksLikeNumber).length > 2) {
    throw new WrongTable(`${table.place} has one row of numbers, and no terms. Put the terms in a row above it.`);
  }
  const across = listingsAcross(table);
  const listings = across.length > 0 ? across : listingsDown(table);
  if (listings.length > 0) return listings;
  throw new WrongTable(`${table.place} has no column of rates. ${REMEDY}`);
}
