// Where the headings of a policy file are, and on which sheet.
import { described, type PolicyField } from '../../reserving/policy.ts';
import { type Cell, columnLetter, filledCells, isEmpty, type Table, textOf, widthOf } from '../tables/cells.ts';
import { keyOf } from '../tables/headings.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import { isUnit, policyHeading } from './headings.ts';
import type { FileColumn } from './types.ts';

const TITLE_ROWS = 60;

export interface PolicyLayout {
  table: Table;
  /** Indices into the table's rows. A file without headings has -1. */
  headerRow: number;
  firstData: number;
  columns: FileColumn[];
  /** Prophet marks its headings with "!" and each model point with "*", in a column of their own. */
  isProphet: boolean;
}

function knownHeadings(row: Cell[], mapped: Set<string>): number {
  const meaning = (text: string): string | undefined => (mapped.has(keyOf(text)) ? text : policyHeading(text)?.field);
  return new Set(row.map((cell) => typeof cell === 'string' && !looksLikeNumber(cell) && meaning(cell)).filter(Boolean))
    .size;
}

/** The row with the most recognised headings or, failing that, the widest row of text above numbers. */
function findHeaderRow(rows: Cell[][], mapped: Set<string>): number {
  const top = rows.slice(0, TITLE_ROWS);
  const scores = top.map((row) => knownHeadings(row, mapped));
  const best = scores.indexOf(Math.max(...scores));
  // A note such as "Valuation date, 2026-12-31, Currency, HKD" is narrower than the table under it.
  const widths = top.map((row, at) =>
    !row.some(looksLikeNumber) && rows.slice(at + 1, at + 4).some((below) => below.some(looksLikeNumber))
      ? filledCells(row).length
      : 0,
  );
  const widest = widths.indexOf(Math.max(...widths));
  if (
    scores[best] >= 2 &&
    !(widest > best + 1 && scores[best] === 2 && top[best].some((cell) => /\d/.test(textOf(cell))))
  )
    return best;
  const width = Math.max(...top.map((row) => filledCells(row).length));
  return widths[widest] > width / 2 ? widest : -1;
}

/**
 * Whether a row continues the headings, with units or a translation: such words under numeric fields, and no numbers.
 */
function isSecondHeader(row: Cell[] | undefined, header: Cell[]): boolean {
  if (!row || row.some((cell) => looksLikeNumber(cell) && !/^\W*000$/.test(textOf(cell)))) return false;
  const takesNumber = (at: number): boolean =>
    !['text', 'sex', 'flag', 'currency', 'date'].includes(
      described(policyHeading(textOf(header[at]))?.field ?? 'id').kind,
    );
  const under = row.filter((cell, at) => !isEmpty(cell) && takesNumber(at)).map(textOf);
  return (
    under.some((text) => isUnit(text) || policyHeading(text)) && under.every((text) => !/[1-9]|^#|^n\/?a$/i.test(text))
  );
}

function columnAt(at: number, own: string, unit: string, group: string): FileColumn {
  // A heading may be broken over two rows, or given in two languages.
  const halves = /\p{Script=Han}/u.test(own)
    ? [own.replace(/[a-z][a-z -]*/gi, ''), own.replace(/\p{Script=Han}/gu, '')]
    : [];
  const joined = own && group && own !== group ? policyHeading(`${group} ${own}`, unit) : undefined;
  const wordings = [own, `${group} ${own}`, `${own} ${unit}`, ...halves];
  const heading = joined ?? wordings.map((words) => policyHeading(words, `${unit} ${own}`)).find(Boolean);
  const wording = [(joined || !own) && group, own, unit && `(${unit})`].filter(Boolean).join(' ');
  return { at, letter: columnLetter(at), header: own || group, wording, heading };
}

/** `mapping` is the study's column mapping. The headings that it names help to find the header row. */
function policyLayout(table: Table, mapping: Record<string, string> = {}): PolicyLayout {
  const { rows } = table;
  const named = Object.values(mapping).flatMap((text) =>
    text.startsWith('=') ? (text.match(/\[[^\]]*\]/g) ?? []) : [text],
  );
  const marked = rows.slice(0, TITLE_ROWS).findIndex((row) => row[0] === '!' || row[0] === '&');
  const isProphet = marked >= 0 && rows.slice(marked, marked + TITLE_ROWS).some((row) => row[0] === '*');
  const headerRow = isProphet ? marked : findHeaderRow(rows, new Set(named.map(keyOf).filter(Boolean)));
  const header = rows[headerRow] ?? [];
  const units = !isProphet && headerRow >= 0 && isSecondHeader(rows[headerRow + 1], header) ? rows[headerRow + 1] : [];
  const above = !isProphet && filledCells(rows[headerRow - 1] ?? []).length > 1 ? rows[headerRow - 1] : [];
  const firstData = headerRow + (units.length > 0 ? 2 : 1);
  const columns = Array.from({ length: widthOf(rows) }, (_, at) =>
    columnAt(at, textOf(header[at]), textOf(units[at]), textOf(above[at])),
  ).filter(({ at, header: text }) =>
    isProphet && at === 0 ? false : text !== '' || rows.some((row, index) => index >= firstData && !isEmpty(row[at])),
  );
  return { table, headerRow, firstData, columns, isProphet };
}

/** The sheets that look most like policies. Hidden ones count only if no other does. */
export function likeliestLayouts(tables: Table[], mapping?: Record<string, string>): PolicyLayout[] {
  const layouts = tables.map((table) => policyLayout(table, mapping));
  const likeness = ({ table, columns, firstData }: PolicyLayout): number => {
    if (table.rows.length <= firstData) return 0;
    const fields = new Set(columns.flatMap(({ heading }) => (heading ? [heading.field] : [])));
    const isTerm = (field: PolicyField): boolean => field.startsWith('term') || described(field).gives === 'termMonths';
    const isWhole = fields.has('fund') && [...fields].some(isTerm);
    return 2 * (isWhole ? 3 : fields.size >= 2 ? 2 : 1) + (table.hidden ? 0 : 1);
  };
  const best = Math.max(...layouts.map(likeness));
  return layouts.filter((layout) => likeness(layout) === best);
}
