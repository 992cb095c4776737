import { curveRatesOf } from '../reserving/basis/curves.ts';
import { InputError, toProblem } from '../runtime/problems.ts';
import {
  type Cell,
  columnLetter,
  filledCells,
  isMissing,
  shortened,
  spreadSample,
  type Table,
  textOf,
  widthOf,
} from './tables/cells.ts';
import { namedTables, onlyResult } from './tables/choices.ts';
import { lifeTableOf } from './basis/life/life-table.ts';
import { looksLikeNumber } from './tables/numbers.ts';
import { openExtract, policySheet, readExtract } from './policies/read.ts';
import { attemptSeries, sameSeries } from './series/series.ts';
import { curveOf } from './basis/curve/curve.ts';
import { pathsOf } from './paths/paths.ts';
import { surveyTable, typeOf } from './series/survey.ts';
import { openTables } from './tables/tables.ts';
import type { InputFile, PreviewColumn, PreviewRow, ReadOptions, TableKind, TablePreview } from './types.ts';

const [FIRST_ROWS, LAST_ROWS] = [12, 5];
const MOST_NOTES = 40;

type AccountOf = (...given: Parameters<typeof curveOf>) => TablePreview['account'];

const ACCOUNTS: Record<'life-table' | 'spot-curve' | 'paths', AccountOf> = {
  'life-table': lifeTableOf,
  'spot-curve': (...given) => {
    const { spot, ...account } = curveOf(...given);
    return { ...account, curve: curveRatesOf(spot) };
  },
  paths: (...given) => {
    const { factors, ...account } = pathsOf(...given);
    return account;
  },
};

interface Outline {
  table: Table;
  firstData: number;
  columns: PreviewColumn[];
}

/** For any table: the headings are taken to be the fullest row above the first with a number. */
function plainOutline(table: Table): Outline {
  const { rows } = table;
  const hasNumber = (row: Cell[]): boolean => filledCells(row).length > 1 && row.some(looksLikeNumber);
  // Notes and parameters above a table start with a word.
  const numbered = rows
    .slice(0, MOST_NOTES)
    .findIndex((row) => hasNumber(row) && /^\d/.test(textOf(filledCells(row)[0])));
  const firstData = Math.max(0, numbered < 0 ? rows.findIndex(hasNumber) : numbered);
  const [header = []] = rows.slice(0, firstData).sort((a, b) => filledCells(b).length - filledCells(a).length);
  const sample = spreadSample(rows.slice(firstData), 20);
  const columns = Array.from({ length: widthOf(rows) }, (_, index) => ({
    letter: columnLetter(index),
    header: textOf(header[index]),
    type: typeOf(sample.map((row) => row[index]).filter((cell) => !isMissing(cell))),
  }));
  return { table, firstData, columns };
}

function datedOutline(source: Table): Outline {
  try {
    const { table, firstData, columns } = surveyTable(source);
    return { table, firstData, columns: columns.map(({ letter, header, type }) => ({ letter, header, type })) };
  } catch (error) {
    if (error instanceof InputError) return plainOutline(source);
    throw error;
  }
}

function shownRows({ table, firstData, columns }: Outline): Pick<TablePreview, 'rowCount' | 'firstRows' | 'lastRows'> {
  const { rows } = table;
  const indices = [...rows.keys()].filter((index) => index >= firstData && filledCells(rows[index]).length > 0);
  // End at the last row with a number, so that footnotes do not displace the last figures from the preview.
  const end = indices.findLastIndex((index) => rows[index].some(looksLikeNumber)) + 1 || indices.length;
  const show = (index: number): PreviewRow => ({
    row: index + 1,
    cells: columns.map((_, column) => shortened(textOf(rows[index][column]))),
  });
  return {
    rowCount: end,
    firstRows: indices.slice(0, Math.min(end, FIRST_ROWS)).map(show),
    lastRows: indices.slice(Math.max(FIRST_ROWS, end - LAST_ROWS), end).map(show),
  };
}

/** What the import dialog shows. Bad input never throws: it comes back as `problem`, beside what could be read. */
export async function previewTable(
  file: InputFile,
  options: ReadOptions,
  kind: TableKind = 'prices',
): Promise<TablePreview> {
  const preview: TablePreview = {
    source: null,
    sheets: [],
    rowCount: 0,
    columns: [],
    firstRows: [],
    lastRows: [],
    layout: null,
    quality: null,
    problem: null,
  };
  const dated = kind !== 'policies' && kind !== 'life-table' && kind !== 'spot-curve' && kind !== 'paths';
  let shown: Table | undefined;
  try {
    const all = await openTables(file, options, kind === 'paths');
    preview.sheets = all.flatMap(({ source }) => source.sheet ?? []);
    shown = all[0];
    const tables = namedTables(file.name, all, options);
    shown = tables.reduce((longest, table) => (table.rows.length > longest.rows.length ? table : longest));
    if (dated) {
      const attempts = attemptSeries(file.name, tables, options, kind);
      shown = attempts[0].table;
      ({ layout: preview.layout, quality: preview.quality } = onlyResult(file.name, attempts, sameSeries));
    } else if (kind === 'policies') {
      const layout = policySheet(file.name, tables, options);
      shown = layout.table;
      readExtract(openExtract(layout, options, { inputs: [] }), file);
    } else preview.account = ACCOUNTS[kind](file.name, tables, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    preview.problem = toProblem(error);
  }
  if (!shown) return preview;
  const outline = dated ? datedOutline(shown) : plainOutline(shown);
  return { ...preview, source: shown.source, columns: outline.columns, ...shownRows(outline) };
}
