// Reads a policy file: finds its table, maps its columns, asks what it cannot settle, and gives a record for each row.
import { isDeepStrictEqual } from 'node:util';
import type { Table } from '../tables/cells.ts';
import { ask, namedTables, plainChoices } from '../tables/choices.ts';
import type { InputFile } from '../types.ts';
import { readingLines } from './account.ts';
import { dropUnreadableCurrency } from './currencies.ts';
import { checkDoubts } from './doubts.ts';
import { Extract } from './extract.ts';
import { likeliestLayouts, type PolicyLayout } from './layout.ts';
import { fillMapping, type Mapping } from './mapping.ts';
import { originOf, readRecords } from './records.ts';
import {
  cutShortProblem,
  tieToTotals,
  unusedColumns,
  warnOfEmptyCells,
  warnOfEncoding,
  warnOfLeftOut,
  warnOfUnits,
  warnOfUnusedPremium,
} from './remarks.ts';
import { requireFields } from './required.ts';
import { settleSumAssured } from './sum-assured.ts';
import { keepAnniversaries, settleTiming } from './timing.ts';
import type { ExtractOptions, ExtractSetting, PolicyTable } from './types.ts';

/** The one sheet that holds policies, or the first of several that hold the same. */
export function policySheet(name: string, tables: Table[], options: ExtractOptions): PolicyLayout {
  const layouts = likeliestLayouts(namedTables(name, tables, options), options.columns);
  const body = ({ table, headerRow }: PolicyLayout): unknown => table.rows.slice(Math.max(headerRow, 0));
  if (layouts.slice(1).every((layout) => isDeepStrictEqual(body(layout), body(layouts[0])))) return layouts[0];
  const sheets = plainChoices(layouts.map(({ table }) => table.source.sheet ?? ''));
  throw ask('sheet', `${name} has different data on ${layouts.length} sheets.`, 'Which sheet should be read?', sheets);
}

/** `mapping` is filled as the reading goes, so that a caller can show how far it got. */
export function openExtract(
  layout: PolicyLayout,
  options: ExtractOptions,
  setting: ExtractSetting,
  mapping: Mapping = new Map(),
): Extract {
  fillMapping(mapping, layout, options, setting);
  return new Extract(layout, mapping, options, setting);
}

/** Every row becomes a record or is reported as skipped. Unreadable cells are listed as problems, not thrown. */
export function readExtract(extract: Extract, file: InputFile): PolicyTable {
  const { mapping, rows } = extract;
  requireFields(extract);
  settleTiming(extract);
  const guaranteesOfSum = settleSumAssured(extract);
  checkDoubts(extract);
  keepAnniversaries(extract);
  dropUnreadableCurrency(extract);
  const { records, problems, currencies } = readRecords(extract, guaranteesOfSum);
  const cut = cutShortProblem(extract, file);
  const unknownColumns = unusedColumns(extract);
  warnOfUnusedPremium(extract, unknownColumns);
  warnOfLeftOut(extract, unknownColumns);
  warnOfEmptyCells(extract);
  warnOfUnits(extract);
  warnOfEncoding(extract, records);
  tieToTotals(extract, records);
  return {
    records,
    origins: Object.fromEntries([...mapping].map(([key, source]) => [key, originOf(source)])),
    problems: (cut ? [...problems.filter(({ row }) => row !== cut.row), cut] : problems).sort((a, b) => a.row - b.row),
    isCutShort: cut !== undefined,
    currencies,
    unknownColumns,
    skipped: rows.skipped.all(),
    lines: readingLines(extract),
    warnings: extract.warnings,
  };
}
