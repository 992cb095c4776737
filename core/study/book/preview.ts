// The preview of a policy file for the mapping dialog: as much as can be read, and the problem that stops the rest.
import { samplesOf } from '../../import/policies/account.ts';
import type { Extract } from '../../import/policies/extract.ts';
import { likeliestLayouts, type PolicyLayout } from '../../import/policies/layout.ts';
import { type Mapping, nameInMapping, targetOf } from '../../import/policies/mapping.ts';
import { openExtract, policySheet, readExtract } from '../../import/policies/read.ts';
import type { Source, Target } from '../../import/policies/types.ts';
import { isEmpty, shortened, type Table, textOf } from '../../import/tables/cells.ts';
import { keyOf } from '../../import/tables/headings.ts';
import type { TableSource } from '../../import/types.ts';
import { FIELD_KEYS } from '../../reserving/policy.ts';
import { InputError, type Problem, toProblem } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import { hashOf, inputFile } from '../inputs.ts';
import type { PolicyFile } from '../schema/book.ts';
import { type Book, bookOfTable } from './assemble.ts';
import { type BookSetting, extractSetting } from './entries.ts';
import { placed, tablesOf } from './file.ts';

const SAMPLES = 3;
const ROWS_SHOWN = 5;
const MOST_CODES = 30;
const CODED = ['sex', 'product', 'currency', 'ratchet', 'inForce'];

export interface MappedTarget extends Target {
  /** The heading or formula, as written in the `columns` mapping. Absent if the target is not mapped. */
  source?: string;
  /** The first few cells of its column, and the values that they give. */
  cells: string[];
  values: string[];
  /** The distinct cells of its column, where they are few enough to be codes, each with what it is read as. */
  codes?: { code: string; value?: string }[];
}

export interface ExtractPreview {
  source?: TableSource;
  sheets: string[];
  /** `name` is the column's name in the `columns` mapping. */
  columns: { name: string; letter: string; header: string; cells: string[] }[];
  targets: MappedTarget[];
  /** With only its first few policies and problems. */
  book?: Book & { badRows: number };
  problem?: Problem;
}

/** The same for two files with the same headings, in any order. Undefined for a file without headings. */
export function signatureOf(tables: Table[]): string | undefined {
  const headings = likeliestLayouts(tables).map(({ columns }) => columns.map(({ header }) => keyOf(header)).sort());
  return headings.flat().some(Boolean) ? hashOf(JSON.stringify(headings)) : undefined;
}

function firstCells({ table, firstData }: PolicyLayout, at: number, extract?: Extract): string[] {
  const rows = extract
    ? extract.rows.numbers.slice(0, SAMPLES).map((row) => table.rows[row - 1])
    : table.rows.slice(firstData, firstData + SAMPLES);
  return rows.map((row) => shortened(textOf(row[at]), 30));
}

function codesOf(extract: Extract, source: Source): MappedTarget['codes'] {
  if (!source.column || !CODED.includes(source.target.key)) return undefined;
  const values = extract.valuesOf(source);
  const codes = new Map<string, string | undefined>();
  for (const [place, cell] of extract.cellsOf(source.column).entries()) {
    if (!isEmpty(cell)) codes.set(textOf(cell), typeof values[place] === 'object' ? undefined : String(values[place]));
    if (codes.size > MOST_CODES) return undefined;
  }
  return [...codes].map(([code, value]) => ({ code, value }));
}

function mapped(layout: PolicyLayout, source: Source, extract?: Extract): MappedTarget {
  const { target, column, formula } = source;
  const shown = {
    ...target,
    source: column ? nameInMapping(layout, column) : formula,
    cells: column ? firstCells(layout, column.at, extract) : [],
  };
  try {
    return { ...shown, values: extract ? samplesOf(extract, source) : [], codes: extract && codesOf(extract, source) };
  } catch (error) {
    // These values depend on an unanswered question, which the user is asked later.
    if (error instanceof InputError) return { ...shown, values: [] };
    throw error;
  }
}

/** `indices` are the names that a policy's fund weights may use. */
export async function previewExtract(
  runner: Pick<Run, 'engine' | 'files'>,
  study: BookSetting,
  options: PolicyFile,
  indices: string[],
): Promise<ExtractPreview> {
  const preview: ExtractPreview = { sheets: [], columns: [], targets: [] };
  const setting = extractSetting(study);
  const mapping: Mapping = new Map();
  let layout: PolicyLayout | undefined;
  let extract: Extract | undefined;
  try {
    const tables = await tablesOf(runner, options);
    preview.sheets = tables.flatMap(({ source }) => source.sheet ?? []);
    layout = policySheet(options.file, tables, options);
    extract = openExtract(layout, options, setting, mapping);
    const book = bookOfTable(study, options.file, readExtract(extract, inputFile(runner.files, options.file)));
    const { policies, problems, sourceRows } = book;
    preview.book = {
      ...book,
      policies: policies.slice(0, ROWS_SHOWN),
      problems: problems.slice(0, ROWS_SHOWN),
      badRows: sourceRows - policies.length,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    preview.problem = toProblem(placed(error));
  }
  if (!layout) return preview;
  const sheet = layout;
  const offered = [
    ...FIELD_KEYS.flatMap((field) =>
      field === 'weights' ? indices.map((index) => targetOf(field, index)) : [targetOf(field)],
    ),
    ...setting.inputs,
    ...[...mapping.values()].map(({ target }) => target),
  ];
  return {
    ...preview,
    source: layout.table.source,
    columns: layout.columns.map((column) => ({
      name: nameInMapping(sheet, column),
      letter: column.letter,
      header: column.header,
      cells: firstCells(sheet, column.at, extract),
    })),
    targets: [...new Map(offered.map((target) => [target.key, target])).values()].map((target) =>
      mapping.has(target.key) ? mapped(sheet, mapping.get(target.key)!, extract) : { ...target, cells: [], values: [] },
    ),
  };
}
