// Finds every series of values by age on a sheet: side by side, stacked, in long format, or across the rows.
import type { Sex } from '../../../reserving/types.ts';
import { InputError } from '../../../runtime/problems.ts';
import { type Cell, filledCells, isEmpty, quoted, type Table, textOf } from '../../tables/cells.ts';
import { WrongTable } from '../../tables/choices.ts';
import { type Column, describeColumn } from '../../tables/columns.ts';
import { keyOf } from '../../tables/headings.ts';
import { checkRowWidths, type Entry, holdsNumbers, numberedTable } from '../../tables/numbered-table.ts';
import { looksLikeNumber } from '../../tables/numbers.ts';
import { parseSex, sexNamedIn } from '../../tables/sex.ts';
import { groupedBy, keyColumns } from '../../tables/groups.ts';
import { isAgeHeading, parseAge, parseDuration, parseYear } from './headings.ts';

const TITLE_ROWS = 60;
const FEWEST_AGES_ACROSS = 15;

/**
 * One series of values by age, for one sex, year and duration. `labels` holds every heading and key that identifies it.
 */
export interface AgeSeries extends Column {
  /** For messages, such as `column B ("Male")`. */
  place: string;
  titles: string[];
  /** The headings of its ages, and of any other column of ages beside them. */
  ageHeadings: string[];
  points: { row: number; ageCell: Cell; age: number; cell: Cell }[];
  sex?: Sex;
  year?: number;
  /** The select duration as headed, which may count from 0 or from 1. Infinity for ultimate rates. */
  duration?: number;
  /** The ultimate rates have their own column of attained ages, separate from the select rates' entry ages. */
  isByAttainedAge?: boolean;
}

const startsWithDigit = (cell: Cell): boolean => /^\W*\d/.test(textOf(cell));

/**
 * Takes the year and the sex from the labels. Age headings and years are removed, and the remaining labels name the
 * table.
 */
function labelled(series: AgeSeries): AgeSeries {
  const labels = series.labels.filter((label) => label !== '' && !isAgeHeading(label));
  const year = series.year ?? labels.map(parseYear).findLast(Boolean);
  return {
    ...series,
    labels: labels.filter((label) => parseYear(label) === undefined),
    sex: series.sex ?? labels.map(sexNamedIn).findLast(Boolean),
    year,
  };
}

/** The row on which the values start, and the first column of ages. */
function findAges({ rows }: Table, from: number): { firstData: number; ageAt: number } | undefined {
  const heading = rows.slice(from, from + TITLE_ROWS).findIndex((row) => row.some(isAgeHeading)) + from;
  if (heading >= from) {
    const ageAt = rows[heading].findIndex(isAgeHeading);
    const firstData = rows.findIndex((row, index) => index > heading && startsWithDigit(row[ageAt]));
    return firstData < 0 ? undefined : { firstData, ageAt };
  }
  for (let index = from; index < Math.min(rows.length - 2, from + TITLE_ROWS); index++) {
    const next = rows.slice(index, index + 8).filter((row) => !row.every(isEmpty));
    const countsUp = (cell: Cell, at: number): boolean =>
      [1, 2].every((step) => parseAge(next[step]?.[at]) === parseAge(cell) + step);
    const ageAt = rows[index].filter(looksLikeNumber).length > 1 ? rows[index].findIndex(countsUp) : -1;
    if (ageAt >= 0) return { firstData: index, ageAt };
  }
  return undefined;
}

/** Where the ages start again after a row of words, another table stands under this one. */
function endOfBlock(rows: Cell[][], firstData: number, ageAt: number): number {
  const firstAge = parseAge(rows[firstData][ageAt]);
  for (let index = firstData + 1, last = firstData, hasWords = false; index < rows.length; index++) {
    const age = parseAge(rows[index][ageAt]);
    if (Number.isNaN(age)) hasWords ||= !rows[index].every(isEmpty);
    else if (hasWords && age < parseAge(rows[last][ageAt]) && firstAge < parseAge(rows[last][ageAt])) return last + 1;
    else [last, hasWords] = [index, false];
  }
  return rows.length;
}

function pointsOf(entries: Entry[], ageColumn: Column, { index }: Column): AgeSeries['points'] {
  return entries.flatMap(({ row, cells }) => {
    const [ageCell, cell] = [cells[ageColumn.index], cells[index]];
    const age = parseAge(ageCell);
    const isNote = (): boolean =>
      !looksLikeNumber(cell) || cells.some((text) => /^(total|sum|average|[合总總][计計])/i.test(textOf(text)));
    return Number.isNaN(age) && isNote() ? [] : [{ row, ageCell, age, cell }];
  });
}

/** The sex, year, duration and labels that the key columns give to one group of rows. */
function keysOf(
  table: Table,
  keys: Column[],
  sexColumn: Column | undefined,
  { row, cells }: Entry,
): Partial<AgeSeries> {
  const found: Partial<AgeSeries> & { labels: string[] } = { labels: [] };
  for (const column of keys) {
    const text = textOf(cells[column.index]);
    if (column === sexColumn) {
      found.sex = parseSex(text);
      if (!found.sex && !/^(both|total|all|unisex|persons|[tbu]$|合[计計])/i.test(text)) {
        throw new InputError(`Row ${row} of ${table.place} has ${quoted(text)} for the sex. Write M or F.`);
      }
    } else if (/^(dur|policyyear|selectyear)/.test(keyOf(column.header))) found.duration = parseDuration(text);
    else found.labels.push(looksLikeNumber(text) && !parseYear(text) ? `${column.header} ${text}` : text);
  }
  return found;
}

function seriesOfBlock(table: Table, firstData: number, ageAt: number, subtitles?: string[]): AgeSeries[] {
  const found = numberedTable(table, firstData);
  checkRowWidths(found);
  const { columns, body, headingRows } = found;
  const ages = columns.filter(
    ({ index }) => index === ageAt || headingRows.some((row) => isAgeHeading(table.rows[row][index])),
  );
  const others = columns.filter((column) => !ages.includes(column));
  const ageOf = ({ cells }: Entry): number => parseAge(cells[ageAt]);
  const aged = body.filter((entry) => ageOf(entry) >= 0);
  const sexColumn = others.find(
    ({ index }) =>
      aged.slice(0, 2000).filter(({ cells }) => parseSex(textOf(cells[index]))).length >
      Math.min(aged.length, 2000) / 4,
  );
  const keys = [...new Set([...keyColumns(aged, others, ageOf), ...(sexColumn ? [sexColumn] : [])])];
  // Keep an empty qy column, so that qx is not taken to apply to both sexes.
  const values = others.filter(
    (column) => !keys.includes(column) && (holdsNumbers(found, column) || /^q_?y$/i.test(column.header)),
  );
  const entries = keys.length > 0 ? body.filter(({ cells }) => startsWithDigit(cells[ageAt])) : body;
  const ageHeadings = ages.map(({ index }) =>
    headingRows
      .map((row) => textOf(table.rows[row][index]))
      .join(' ')
      .trim(),
  );
  return groupedBy(entries, ({ cells }) => keys.map(({ index }) => keyOf(textOf(cells[index]))).join('\n')).flatMap(
    (group) => {
      const { labels = [], ...facts } = keysOf(table, keys, sexColumn, group[0]);
      return values.map((column) => {
        const ageColumn = ages.findLast(({ index }) => index < column.index) ?? ages[0];
        return labelled({
          ...column,
          ...facts,
          labels: [...labels, ...column.labels],
          place: describeColumn(column),
          titles: subtitles ?? found.titles,
          ageHeadings: [ageHeadings[ages.indexOf(ageColumn)], ...ageHeadings.filter((_, at) => ages[at] !== ageColumn)],
          points: pointsOf(group, ageColumn, column),
        });
      });
    },
  );
}

function seriesDown(table: Table): AgeSeries[] {
  const { rows } = table;
  const first = findAges(table, 0);
  if (!first) return [];
  const only = (keep: (index: number) => boolean): Table => ({
    ...table,
    rows: rows.map((row, index) => (keep(index) ? row : [])),
  });
  const { ageAt } = first;
  const blocks: AgeSeries[][] = [];
  for (let from = 0, firstData = first.firstData; from < rows.length;) {
    const end = endOfBlock(rows, firstData, ageAt);
    const above = rows.slice(from, firstData);
    // A block with a title but no headings uses the first block's headings.
    if (from === 0 || above.some((row) => filledCells(row).length > 1)) {
      blocks.push(
        seriesOfBlock(
          only((index) => index >= from && index < end),
          firstData,
          ageAt,
        ),
      );
    } else {
      const shifted = [...rows.slice(0, first.firstData), ...rows.slice(first.firstData, firstData).map(() => [])];
      const block = { ...table, rows: [...shifted, ...rows.slice(firstData, end)] };
      blocks.push(seriesOfBlock(block, firstData, ageAt, above.flatMap(filledCells).map(textOf)));
    }
    from = end;
    firstData = rows.findIndex((row, index) => index >= end && parseAge(row[ageAt]) >= 0);
  }
  if (blocks.length === 1) return blocks[0];
  // The last title over each block names it.
  return blocks.flat().map((series) => labelled({ ...series, labels: [...series.titles.slice(-1), ...series.labels] }));
}

/** Ages along a row, with a row for each year or sex. */
function seriesAcross({ rows }: Table): AgeSeries[] {
  const startOfAges = (row: Cell[]): number =>
    row.findIndex(
      (cell, at) =>
        at < 5 &&
        Array.from({ length: FEWEST_AGES_ACROSS }).every(
          (_, step) => parseAge(row[at + step]) === parseAge(cell) + step,
        ),
    );
  const heading = rows.slice(0, TITLE_ROWS).findIndex((row) => startOfAges(row) >= 0);
  if (heading < 0) return [];
  const start = startOfAges(rows[heading]);
  const ageCells = filledCells(rows[heading].slice(start));
  if (!(parseAge(ageCells.at(-1)) > 40)) return [];
  const titles = rows.slice(0, heading).flatMap(filledCells).map(textOf);
  return rows.flatMap((cells, index) => {
    if (index <= heading || !cells.slice(start).some(looksLikeNumber)) return [];
    const labels = cells.slice(0, start).map(textOf);
    const row = index + 1;
    const points = ageCells.map((ageCell, at) => ({ row, ageCell, age: parseAge(ageCell), cell: cells[start + at] }));
    const names = { index, letter: String(row), header: labels.at(-1) ?? '', labels, place: `row ${row}` };
    return [labelled({ ...names, titles, ageHeadings: [], points })];
  });
}

export function seriesOf(table: Table): AgeSeries[] {
  const down = seriesDown(table);
  const allSeries = down.length > 0 ? down : seriesAcross(table);
  if (allSeries.length > 0) return allSeries;
  throw new WrongTable(
    `${table.place} has no rows of ages and death rates. Give it the columns Age, Male and Female, with a row for each age.`,
  );
}
