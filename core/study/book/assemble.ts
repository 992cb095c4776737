import type { CellProblem, PolicyTable } from '../../import/policies/types.ts';
import type { FileReading, ReadingLine } from '../../import/reading.ts';
import type { Policy } from '../../reserving/policy.ts';
import type { Correction } from '../../runtime/corrections.ts';
import { counted, inWords } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { StudyPolicy } from '../schema/base.ts';
import { conversionText } from '../reports/book.ts';
import { type BookChecks, checkBook } from './checks.ts';
import { type BookSetting, type Entries, listEntries, tableEntries } from './entries.ts';
import { END_OF_LIFE } from './resolve.ts';

export interface Book {
  /** The rows without a problem, as they are valued. */
  policies: Policy[];
  /** Policy rows in the source, the bad ones included. */
  sourceRows: number;
  problems: CellProblem[];
  /** Set where an earlier release valued a row that is now a problem. */
  correction?: Correction;
  /** Leaving out the bad rows gives a sound book: some row is good, and no heading is at fault. */
  canSkip: boolean;
  /** Every policy has its own ID, and none falls back on its row number. */
  hasIds: boolean;
  /** The rows whose term is for life. */
  lifelongRows: number;
  warnings: Warning[];
  checks: BookChecks;
  /** Absent where the policies stand in the study itself. */
  reading?: FileReading;
}

function assemble(study: BookSetting, read: Entries): Book {
  const { entries, problems } = read;
  const checks = checkBook(read, study.valuationDate);
  return {
    policies: entries.map(({ policy }) => policy),
    sourceRows: entries.length,
    problems,
    canSkip: true,
    hasIds: entries.every(({ stated }) => stated.id !== undefined),
    lifelongRows: entries.filter(({ stated }) => stated.forLife).length,
    warnings: checks.repeatedIds.map(({ rows, examples }) => ({
      code: 'policy-id-repeated',
      message: `A policy id is repeated on ${counted(rows, 'row')}, the first being ${examples[0]}. Every row is valued.`,
    })),
    checks,
  };
}

export function bookOfList(study: BookSetting, policies: StudyPolicy[]): Book {
  return assemble(study, listEntries(study, policies));
}

export function bookOfTable(study: BookSetting, file: string, table: PolicyTable): Book {
  const book = assemble(study, tableEntries(study, file, table));
  const { checks, lifelongRows, policies, problems } = book;
  const policyRows = new Set(table.records.map(({ row }) => row));
  const outliers = checks.outliers.map(({ reason, rows, examples, correction }) => ({
    code: 'policy-outliers',
    message: `${file} has ${counted(rows, 'row')} with ${reason}${rows > examples.length ? ', such as' : ':'} ${inWords(examples)}.`,
    ...(correction && { correction }),
  }));
  const lines: ReadingLine[] = [...table.lines];
  if (lifelongRows > 0)
    lines.push({ label: 'For life', value: `${counted(lifelongRows, 'row')}, valued to age ${END_OF_LIFE}` });
  if (table.currencies.length > 0) {
    const isConverted = Object.keys(checks.exchangeRates).length > 0;
    const value = inWords(table.currencies) + (isConverted ? `. ${conversionText(checks)}` : '');
    lines.push({ label: 'Amounts are in', value, ...(isConverted && { correction: 'policy-currency' }) });
  }
  return {
    ...book,
    sourceRows: table.records.length,
    correction: table.isCutShort ? 'policy-file-cut-short' : undefined,
    canSkip: policies.length > 0 && problems.every(({ row }) => policyRows.has(row)),
    warnings: [...table.warnings, ...book.warnings, ...outliers],
    reading: { field: 'policies', title: 'Policies', file, lines },
  };
}
