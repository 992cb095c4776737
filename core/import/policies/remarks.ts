// Warnings about a policy file that was read successfully.
import { sum } from '../../math/sample.ts';
import { described } from '../../reserving/policy.ts';
import { fixed, whole } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { indicesWhere, isEmpty, listed, textOf } from '../tables/cells.ts';
import { describeColumn } from '../tables/columns.ts';
import { wordsOf } from '../tables/headings.ts';
import { parseNumber, timesPowerOfTen } from '../tables/numbers.ts';
import { describeRows } from '../tables/skipped.ts';
import type { InputFile } from '../types.ts';
import type { Extract } from './extract.ts';
import { nearestHeading, unitsOf } from './headings.ts';
import { TOTAL_TOLERANCE } from './rows.ts';
import type { CellProblem, PolicyRecord, PolicyTable } from './types.ts';

/** The last rows of a sheet, before and since Excel 2007. */
const SHEET_LIMITS = [65_536, 1_048_576];

export function unusedColumns(extract: Extract): PolicyTable['unknownColumns'] {
  const used = new Set([...extract.mapping.values()].flatMap((source) => extract.columnsOf(source)));
  return extract.layout.columns
    .filter((column) => !used.has(column))
    .map(({ letter, header, heading }) => ({
      letter,
      header,
      nearest: header && !heading ? nearestHeading(header) : null,
    }));
}

export function warnOfLeftOut(extract: Extract, unused: PolicyTable['unknownColumns']): void {
  const { place } = extract.table;
  for (const group of extract.rows.skipped.all().filter(({ code }) => code !== 'blank')) {
    extract.warn('rows-skipped', `Not read as policies from ${place}: ${describeRows(group)}. ${group.reason}.`);
  }
  const names = unused.map(
    (column) => `${describeColumn(column)}${column.nearest ? `, which resembles "${column.nearest}"` : ''}`,
  );
  if (names.length > 0) extract.warn('unknown-columns', `Not used from ${place}: ${listed(names, names.length, 20)}.`);
}

/** Empty cells are often intended, but in a mostly filled column they may be mistakes. */
export function warnOfEmptyCells(extract: Extract): void {
  const told = new Set<unknown>();
  for (const source of extract.mapping.values()) {
    const { field, kind, index } = source.target;
    const isFigure = kind === 'amount' || kind === 'rate' || field === 'count';
    if (source.column ? !field || !isFigure || index !== undefined || described(field).required : kind === 'text')
      continue;
    for (const column of extract.columnsOf(source).filter((each) => !told.has(each))) {
      told.add(column);
      const cells = extract.cellsOf(column);
      if (!cells.some(isEmpty)) continue;
      const empty = indicesWhere(cells.length, (place) => isEmpty(cells[place]));
      const taken = source.column && field === 'count' ? 1 : 0;
      extract.warn(
        'empty-cells',
        `In ${extract.table.place}, ${describeColumn(column)} is empty in ${extract.describeRows(empty)}, and counts as ${taken} there.`,
      );
    }
  }
}

/** Warns where a heading states a unit that the mapping appears to ignore. */
export function warnOfUnits(extract: Extract): void {
  const { mapping, layout, table } = extract;
  for (const source of mapping.values()) {
    if (!source.formula || /\d|%/.test(source.formula.replace(/\[[^\]]*\]|\b[a-z_]\w*/gi, ''))) continue;
    const scaled = extract.columnsOf(source).find(({ wording }) => unitsOf(source.target, wording).power > 0);
    if (scaled)
      extract.warn(
        'formula-unit',
        `In ${table.place}, ${extract.describe(source)} takes ${describeColumn(scaled)} as it is written, without the multiple in its heading.`,
      );
  }
  const contribution = mapping.get('contribution');
  const frequency = layout.columns.find(({ header }) =>
    /\b(freq|frequency|mode)\b|缴费(方式|[频頻]率)/.test(wordsOf(header)),
  );
  if (contribution?.column && frequency && !extract.unitsOf(contribution).period) {
    extract.warn(
      'contribution-frequency',
      `In ${table.place}, ${extract.describe(contribution)} is taken as paid every month, whatever ${describeColumn(frequency)} says. A formula can convert it.`,
    );
  }
}

/** lifelib's new business has no fund until its first premium is paid. */
export function warnOfUnusedPremium(extract: Extract, unused: PolicyTable['unknownColumns']): void {
  const premium = unused.find(({ header }) => /\bprem(ium)?\b|保费/.test(wordsOf(header)));
  if (!premium || extract.mapping.has('contribution') || extract.numbersOf('fund').some((fund) => fund > 0)) return;
  extract.warn(
    'premium-not-used',
    `Every fund in ${extract.table.place} is 0, and ${describeColumn(premium)} is not used. Map a single premium to the fund, and a regular one to the contribution.`,
  );
}

export function warnOfEncoding(extract: Extract, records: PolicyRecord[]): void {
  const { place, source } = extract.table;
  if (source.encoding === null || source.encoding.startsWith('utf')) return;
  const accented = records.find(({ fields }) => /[^ -~]/.test(`${fields.id}${fields.product}`));
  if (!accented) return;
  extract.warn(
    'encoding-guessed',
    `${place} does not state its encoding, and was read as ${source.encoding}. If the names in row ${accented.row} look wrong, choose another; the figures are not affected.`,
  );
}

/** Reconciles the rows with the file's own total or row count. */
export function tieToTotals(extract: Extract, records: PolicyRecord[]): void {
  const { table, rows, mapping, layout } = extract;
  const promised = Number(
    table.rows.slice(0, Math.max(layout.headerRow, 0)).find(([word]) => /^numlines$/i.test(textOf(word)))?.[1],
  );
  if (promised > rows.numbers.length) {
    throw new InputError(
      `${table.place} says that it has ${whole(promised)} model points, but holds ${whole(rows.numbers.length)}. It may have been cut short. Export it again.`,
      { correction: 'policy-file-cut-short' },
    );
  }
  if (SHEET_LIMITS.includes(table.rows.length)) {
    extract.warn(
      'sheet-limit',
      `${table.place} ends at row ${whole(table.rows.length)}, the last that a sheet of Excel holds. Check that no policy was cut off.`,
    );
  }
  const fund = mapping.get('fund');
  if (!fund?.column || rows.totalRow === undefined) return;
  const written = parseNumber(
    table.rows[rows.totalRow - 1][fund.column.at],
    extract.decimalMarkOf(extract.cellsOf(fund.column)),
  );
  if (Number.isNaN(written)) return;
  const stated = timesPowerOfTen(written, extract.unitsOf(fund).power);
  const plain = sum(extract.numbersOf('fund').map((value) => value || 0));
  const weighted = sum(records.map(({ fields }) => Number(fields.fund ?? 0) * Number(fields.count ?? 1)));
  if ([plain, weighted].some((total) => Math.abs(total - stated) <= TOTAL_TOLERANCE)) {
    extract.notes.push({
      label: 'Total',
      value: `The funds tie to the total of ${fixed(stated)} in row ${rows.totalRow}`,
    });
  } else {
    extract.warn(
      'total-differs',
      `Row ${rows.totalRow} of ${table.place} gives a total fund of ${fixed(stated)}, but the policies add up to ${fixed(plain)}. Check that none is missing.`,
    );
  }
}

/** Detects truncation: a text file that ends without a line break, in a row shorter than all the others. */
export function cutShortProblem(extract: Extract, { bytes }: InputFile): CellProblem | undefined {
  const { table, rows, layout } = extract;
  const endsLine = bytes.subarray(-2).some((byte) => byte === 10 || byte === 13 || byte === 26);
  const row = rows.numbers.at(-1)!;
  if (table.source.format !== 'text' || endsLine || row !== table.rows.length || rows.numbers.length < 2)
    return undefined;
  const last = table.rows[row - 1];
  const others = rows.numbers.slice(0, -1).map((number) => table.rows[number - 1]);
  const at = last.length - 1;
  const column = layout.columns.find((each) => each.at === at);
  if (others.every((other) => other.length > last.length)) {
    return {
      row,
      column: column?.header || (column?.letter ?? ''),
      reason: 'The file stops in the middle of this row. Export it again.',
    };
  }
  const digits = (cells: typeof last): number => textOf(cells[at]).replace(/\..*|\D/g, '').length;
  const isUsed = [...extract.mapping.values()].some(
    (source) => source.target.kind === 'amount' && column && extract.columnsOf(source).includes(column),
  );
  if (
    isUsed &&
    others.length > 1 &&
    textOf(last[at]) !== '0' &&
    others.every((other) => digits(other) > digits(last) + 1)
  ) {
    extract.warn(
      'last-cell-short',
      `${table.place} ends without a line break, at "${textOf(last[at])}" in row ${row}, which is far below the other rows. Check that it was not cut short.`,
      'policy-file-cut-short',
    );
  }
  return undefined;
}
