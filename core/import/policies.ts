import { sum } from '../math/sample.ts';
import { fixed, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import {
  type Cell,
  columnLetter,
  filledCells,
  filledWidth,
  isEmpty,
  listed,
  rowText,
  type Table,
  textOf,
} from './cells.ts';
import { type Attempt, attemptSheets, namedTables, onlyResult, WrongTable } from './choices.ts';
import { describeColumn } from './columns.ts';
import { writeCsv } from './csv-writer.ts';
import { isTotalLabel } from './headings.ts';
import { decimalMarkOf, looksLikeNumber, looseNumber } from './numbers.ts';
import { isLeftBlank, parsePolicyCell } from './policy-cells.ts';
import { FIELDS, templateHeading } from './policy-headings.ts';
import { type PolicyLayout, policyLayout } from './policy-layout.ts';
import { describeRows, SkipLog } from './skipped.ts';
import { openTables } from './tables.ts';
import type {
  CellProblem,
  InputFile,
  PolicyField,
  PolicyRecord,
  PolicyTable,
  ReadOptions,
  SkippedRows,
} from './types.ts';

/** A total may be rounded to whole units. */
const TOTAL_TOLERANCE = 1;

function columnOf({ columns }: PolicyLayout, field: PolicyField): number {
  return columns.find(({ heading }) => heading.field === field)?.at ?? -1;
}

/** Why a row below the headings is no policy. In doubt it is one, and its faults are listed. */
function nonPolicy(row: Cell[], table: Table, layout: PolicyLayout): SkippedRows['code'] | undefined {
  const filled = filledCells(row).map(textOf);
  if (filled.length === 0) return 'blank';
  if (layout.columns.every(({ at }) => row[at] === table.rows[layout.headerRow][at])) return 'repeated-header';
  const id = textOf(row[columnOf(layout, 'id')]);
  const hasTerm = !isEmpty(row[columnOf(layout, 'termMonths')]) || !isEmpty(row[columnOf(layout, 'termDays')]);
  // "Total Return" is a product, so a longer label counts only on a row that gives no term, age or sex.
  const isBare = !hasTerm && isEmpty(row[columnOf(layout, 'age')]) && isEmpty(row[columnOf(layout, 'sex')]);
  const isLabel = (text: string): boolean =>
    (isBare || /^((grand|sub).?)?\p{L}+ ?[:：]?$/iu.test(text)) && isTotalLabel(text);
  if (id === '' ? filled.some(isLabel) : isLabel(id)) return 'total';
  const isProse = /[\s:：]|^\W|\p{Script=Han}{4}/u.test(filled[0]) && !/\d[,;\t|].*\d[,;\t|]/.test(filled[0]);
  return isProse && !hasTerm && !looksLikeNumber(row[columnOf(layout, 'fund')]) && filled.length <= 2
    ? 'footer'
    : undefined;
}

/** A last row with no id, whose fund is the sum of the others'. */
function endsInUnlabelledTotal(rows: Cell[][], layout: PolicyLayout): boolean {
  const [id, fund] = [columnOf(layout, 'id'), columnOf(layout, 'fund')];
  const last = rows[rows.length - 1];
  if (rows.length < 3 || !isEmpty(last[id])) return false;
  const lacksWhatOthersHave = layout.columns.some(
    ({ at, heading }) =>
      ['id', 'termMonths'].includes(heading.field) &&
      isEmpty(last[at]) &&
      rows.slice(0, -1).every((row) => !isEmpty(row[at])),
  );
  return (
    lacksWhatOthersHave &&
    Math.abs(sum(rows.slice(0, -1).map((row) => looseNumber(row[fund]))) - looseNumber(last[fund])) <= TOTAL_TOLERANCE
  );
}

function totalWarnings(
  table: Table,
  layout: PolicyLayout,
  records: PolicyRecord[],
  totalRow: number | undefined,
  fundOf: (row: number) => unknown,
): Warning[] {
  const stated = totalRow === undefined ? undefined : fundOf(totalRow);
  if (typeof stated !== 'number' || columnOf(layout, 'fund') < 0) return [];
  const plain = sum(records.map(({ fields }) => fields.fund ?? 0));
  const weighted = sum(records.map(({ fields }) => (fields.fund ?? 0) * (fields.count ?? 1)));
  if ([plain, weighted].some((total) => Math.abs(total - stated) <= TOTAL_TOLERANCE)) return [];
  const message = `Row ${totalRow} of ${table.place} gives a total fund of ${fixed(stated)}, but the policies add up to ${fixed(plain)}. Check that none is missing.`;
  return [{ code: 'total-differs', message }];
}

function leftOutWarnings({ place }: Table, { unknownColumns }: PolicyLayout, skipped: SkipLog): Warning[] {
  const warnings = skipped
    .all()
    .filter(({ code }) => code !== 'blank')
    .map((group) => ({
      code: 'rows-skipped',
      message: `Not read as policies from ${place}: ${describeRows(group)}. ${group.reason}.`,
    }));
  if (unknownColumns.length === 0) return warnings;
  const names = unknownColumns.map(
    (column) => `${describeColumn(column)}${column.nearest ? `, which resembles "${column.nearest}"` : ''}`,
  );
  return [
    ...warnings,
    { code: 'unknown-columns', message: `Not used from ${place}: ${listed(names, names.length, 20)}.` },
  ];
}

/** An empty cell is often meant, but among filled ones it may be a slip. */
function defaultWarnings(table: Table, { columns }: PolicyLayout, records: PolicyRecord[]): Warning[] {
  const warnings = columns.flatMap((column) => {
    const { field } = column.heading;
    if (
      field === 'fund' ||
      field === 'weights' ||
      (field !== 'count' && !['amount', 'rate'].includes(FIELDS[field].kind))
    )
      return [];
    const empty = records.filter(({ row }) => isEmpty(table.rows[row - 1][column.at])).map(({ row }) => row);
    if (empty.length === 0) return [];
    const rows = describeRows({ count: empty.length, rows: empty, examples: [] });
    const message = `In ${table.place}, ${describeColumn(column)} is empty in ${rows}, and counts as ${field === 'count' ? 1 : 0} there.`;
    return [{ code: 'empty-cells', message }];
  });
  const { encoding } = table.source;
  const accented = records.find(({ fields }) => /[^ -~]/.test(`${fields.id}${fields.product}`));
  if (!accented || encoding === null || encoding.startsWith('utf')) return warnings;
  const message = `${table.place} does not state its encoding, and was read as ${encoding}. If the names in row ${accented.row} look wrong, choose another; the figures are not affected.`;
  return [...warnings, { code: 'encoding-guessed', message }];
}

function readSheet(table: Table, options: ReadOptions): PolicyTable {
  const { rows, place } = table;
  const layout = policyLayout(table);
  const { columns, headerRow, firstData } = layout;
  const skipped = new SkipLog();
  const numbers: number[] = [];
  let totalRow: number | undefined;
  rows.forEach((row, index) => {
    if (index === headerRow) return;
    const code =
      index >= firstData
        ? nonPolicy(row, table, layout)
        : row.every(isEmpty)
          ? 'blank'
          : index > headerRow
            ? 'repeated-header'
            : 'title';
    if (code) skipped.add(code, index + 1, rowText(row));
    else if (numbers.push(index + 1) > LIMITS.policies) {
      throw new InputError(
        `${place} has more than ${whole(LIMITS.policies)} policies, the most that can be valued. Group like policies, with a count.`,
      );
    }
    if (code !== 'blank' && code !== 'footer') totalRow = code === 'total' ? index + 1 : undefined;
  });
  if (
    endsInUnlabelledTotal(
      numbers.map((number) => rows[number - 1]),
      layout,
    )
  ) {
    const number = numbers.pop() as number;
    skipped.add('total', number, rowText(rows[number - 1]));
  }
  if (numbers.length === 0) throw new WrongTable(`${place} has headings but no policies. Add a row for each policy.`);

  const problems: CellProblem[] = columns.flatMap(({ header, heading }) =>
    heading.fault ? [{ row: headerRow + 1, column: header, reason: heading.fault }] : [],
  );
  const decimals = columns.map(({ at, heading }) =>
    ['text', 'sex', 'flag'].includes(FIELDS[heading.field].kind)
      ? 'point'
      : decimalMarkOf(
          numbers.map((number) => rows[number - 1][at]),
          table,
          options,
        ),
  );
  const headings = rows[headerRow];
  const headed = filledWidth(headings);
  const overflows = (cell: Cell, at: number): boolean =>
    at >= headings.length ? !isEmpty(cell) : at >= headed && table.source.separator === ',' && looksLikeNumber(cell);
  const isText = table.source.format === 'text';
  const recordOf = (row: number, found: CellProblem[]): PolicyRecord => {
    const cells = rows[row - 1];
    const fields: Record<string, unknown> = {};
    const weights: [string, unknown][] = [];
    const extra = isText ? cells.findIndex(overflows) : -1;
    if (extra >= 0) {
      found.push({
        row,
        column: columnLetter(extra),
        reason:
          'The row has more cells than there are headings. Put quotation marks round any value that holds the separator.',
      });
    }
    columns.forEach(({ at, header, heading }, position) => {
      if (isLeftBlank(cells[at]) || heading.fault) return;
      const parsed = parsePolicyCell(cells[at], heading, decimals[position]);
      if ('reason' in parsed) found.push({ row, column: header, reason: parsed.reason });
      else if (heading.index === undefined) fields[heading.field] = parsed.value;
      else weights.push([heading.index, parsed.value]);
    });
    if (weights.length > 0) fields.weights = Object.fromEntries(weights);
    return { row, fields };
  };
  const records = numbers.map((row) => recordOf(row, problems));
  const onlyTotal =
    skipped.get('total')?.count === 1 || /grand|[总總]/i.test(rowText(rows[(totalRow ?? 1) - 1]))
      ? totalRow
      : undefined;

  return {
    source: table.source,
    records,
    columns: columns.map(({ letter, header, heading }) => ({ letter, header, field: heading.field })),
    problems,
    unknownColumns: layout.unknownColumns,
    skipped: skipped.all(),
    warnings: [
      ...leftOutWarnings(table, layout, skipped),
      ...defaultWarnings(table, layout, records),
      ...totalWarnings(table, layout, records, onlyTotal, (row) => recordOf(row, []).fields.fund),
    ],
  };
}

export function attemptPolicies(tables: Table[], options: ReadOptions): Attempt<PolicyTable>[] {
  return attemptSheets(tables, (table) => readSheet(table, options));
}

export function samePolicies(one: PolicyTable, other: PolicyTable): boolean {
  return JSON.stringify(one.records) === JSON.stringify(other.records);
}

/** Every row is a record, or is listed in `skipped`. Cells that cannot be read are listed, not thrown. */
export async function readPolicyTable(file: InputFile, options: ReadOptions): Promise<PolicyTable> {
  const tables = namedTables(file.name, await openTables(file, options), options);
  return onlyResult(file.name, attemptPolicies(tables, options), samePolicies);
}

export function policyTemplateCsv(): string {
  const fields = (Object.keys(FIELDS) as PolicyField[]).filter((field) => field !== 'termDays' && field !== 'weights');
  const periods: Partial<Record<PolicyField, string>> = { withdrawal: ' (yearly)', contribution: ' (monthly)' };
  return writeCsv([
    fields.map((field) => templateHeading(field) + (periods[field] ?? '')),
    ['P001', 'Capital guarantee', 1, 55, 'M', 100_000, 120, 100_000, 100_000, '0%', 'no', 0, 0, '2%', '0.5%'],
    ['P002', 'Guaranteed income', 25, 65, 'F', 500_000, 120, 0, 0, '0%', 'no', 50_000, 0, '2%', '0.75%'],
    ['P003', 'Retirement savings', 40, 45, 'F', 200_000, 240, 200_000, 200_000, '1%', 'yes', 0, 1_500, '1.5%', '0.5%'],
  ]);
}
