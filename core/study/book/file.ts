// Reads a study's policy file, and the previous extract that it is compared with.
import { openExtract, policySheet, readExtract } from '../../import/policies/read.ts';
import type { PolicyTable } from '../../import/policies/types.ts';
import type { Table } from '../../import/tables/cells.ts';
import { openTables } from '../../import/tables/tables.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import { inputFile } from '../inputs.ts';
import type { PolicyFile } from '../schema/book.ts';
import { type Book, bookOfTable } from './assemble.ts';
import type { BookChecks } from './checks.ts';
import { type BookSetting, extractSetting } from './entries.ts';

type FileAccess = Pick<Run, 'engine' | 'files'>;

/** A file's cells take about this many times its bytes. */
const CELL_BYTES = 12;
/** A run does not cache the cells of a larger file, because it needs the memory. */
const KEPT_FILE_BYTES = 5 * 2 ** 20;
const STUDY_KEYS = /^(valuationDate|currency|exchangeRates)\b/;

/** Cached, because the file is read again at each change to its mapping. */
export function tablesOf({ engine, files }: FileAccess, { file, encoding, separator }: PolicyFile): Promise<Table[]> {
  const content = inputFile(files, file);
  const key = JSON.stringify(['policy tables', file, content.hash, encoding, separator]);
  return engine.once(
    key,
    () => openTables(content, { encoding, separator }),
    CELL_BYTES * Math.min(content.bytes.length, 2 * KEPT_FILE_BYTES) + 1,
  );
}

/** Gives an error its full study key: under `policies`, unless the key to change is at the top level of the study. */
export function placed(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const { message, question, correction } = error;
  const key = question?.option ?? error.field ?? 'file';
  return new InputError(message, { field: STUDY_KEYS.test(key) ? key : `policies.${key}`, question, correction });
}

async function readTable(access: FileAccess, study: BookSetting, source: PolicyFile): Promise<PolicyTable> {
  const file = inputFile(access.files, source.file);
  const tables = await (file.bytes.length > KEPT_FILE_BYTES ? openTables(file, source) : tablesOf(access, source));
  return readExtract(openExtract(policySheet(source.file, tables, source), source, extractSetting(study)), file);
}

async function read(access: FileAccess, study: BookSetting, source: PolicyFile): Promise<Book> {
  return bookOfTable(study, source.file, await readTable(access, study, source));
}

async function previousOf(
  access: FileAccess,
  study: BookSetting,
  source: PolicyFile,
  book: Book,
): Promise<BookChecks['previous']> {
  const { previous } = source;
  if (!previous || !('file' in previous)) return previous;
  const { file, sheet = source.sheet, valuationDate } = previous;
  const last = await read(access, { ...study, valuationDate }, { ...source, file, sheet }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, {
      field: `previous.${error.field === 'valuationDate' ? error.field : 'file'}`,
    });
  });
  const [problem] = last.problems;
  if (problem && !(source.skipBadRows && last.canSkip)) {
    throw new InputError(
      `${file} has a bad row, so its totals would be short. Row ${problem.row}, ${problem.column}: ${problem.reason}`,
      { field: 'previous.file' },
    );
  }
  const [before, now] = [last, book].map(({ policies }) => new Set(policies.map(({ id }) => id)));
  const kept = [...now].filter((id) => before.has(id)).length;
  const ids = last.hasIds && book.hasIds ? { kept, gone: before.size - kept, added: now.size - kept } : undefined;
  return { name: file, valuationDate, currency: last.checks.currency, products: last.checks.products, ids };
}

export async function bookOfFile(access: FileAccess, study: BookSetting, source: PolicyFile): Promise<Book> {
  try {
    const book = await read(access, study, source);
    return { ...book, checks: { ...book.checks, previous: await previousOf(access, study, source, book) } };
  } catch (error) {
    throw placed(error);
  }
}
