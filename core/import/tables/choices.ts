// Asking the user, and choosing among the sheets of a workbook.
import { isDeepStrictEqual } from 'node:util';
import type { Correction } from '../../runtime/corrections.ts';
import { InputError, type Question } from '../../runtime/problems.ts';
import { listed, type Table } from './cells.ts';
import { keyOf } from './headings.ts';
import type { ReadOptions } from '../types.ts';

const MOST_CHOICES = 500;

/** This sheet does not hold what is wanted, though another may. */
export class WrongTable extends InputError {}

/**
 * An error that asks a question. Its message gives the cause and the choices; the caller adds how to answer (a flag, a
 * study key or a list).
 */
export function ask(
  option: string,
  cause: string,
  prompt: string,
  choices: Question['choices'],
  Kind: typeof InputError = InputError,
): InputError {
  const labels = choices.map(({ value, label }) => (label === value ? `"${label}"` : `${value} (${label})`));
  const message = `${cause} ${prompt} The ${choices.length === 1 ? 'only choice is' : 'choices are'} ${listed(labels, labels.length, 12)}.`;
  return new Kind(message, { question: { option, prompt, choices: choices.slice(0, MOST_CHOICES) } });
}

/** The same error, marked as an input that an earlier release misread. */
export function corrected(correction: Correction, { message, field, question }: InputError): InputError {
  return new InputError(message, { field, question, correction });
}

export function plainChoices(values: string[]): Question['choices'] {
  return values.map((value) => ({ value, label: value }));
}

function askSheet(cause: string, tables: Table[]): InputError {
  return ask(
    'sheet',
    cause,
    'Which sheet should be read?',
    plainChoices(tables.map(({ source }) => source.sheet ?? '')),
  );
}

/** All the tables, or the one that the `sheet` option names. */
export function namedTables(name: string, tables: Table[], { sheet }: ReadOptions): Table[] {
  if (sheet === undefined || tables[0].source.sheet === null) return tables;
  const named =
    tables.find(({ source }) => source.sheet === sheet) ??
    tables.find(({ source }) => keyOf(source.sheet ?? '') === keyOf(sheet));
  if (named) return [named];
  throw askSheet(`${name} has no sheet "${sheet}" with anything on it.`, tables);
}

export interface Attempt<Result> {
  table: Table;
  outcome: Result | InputError;
}

/**
 * Tries to read each sheet, and keeps those with the right kind of table, even if faulty. Hidden sheets count only if
 * no visible one does.
 */
export function attemptSheets<Result>(tables: Table[], read: (table: Table) => Result): Attempt<Result>[] {
  const attempts = tables.map((table): Attempt<Result> => {
    try {
      return { table, outcome: read(table) };
    } catch (error) {
      if (error instanceof InputError) return { table, outcome: error };
      throw error;
    }
  });
  const holding = attempts.filter(({ outcome }) => !(outcome instanceof WrongTable));
  const visible = holding.filter(({ table }) => !table.hidden);
  if (holding.length > 0) return visible.length > 0 ? visible : holding;
  return attempts.sort((a, b) => b.table.rows.length - a.table.rows.length).slice(0, 1);
}

/** The one result, where all the sheets that hold one agree. */
export function onlyResult<Result>(
  name: string,
  attempts: Attempt<Result>[],
  same: (one: Result, other: Result) => boolean = isDeepStrictEqual,
): Result {
  const [first, ...others] = attempts;
  const agrees = ({ table, outcome }: Attempt<Result>): boolean =>
    outcome instanceof InputError || first.outcome instanceof InputError
      ? isDeepStrictEqual(table.rows, first.table.rows)
      : same(outcome, first.outcome);
  if (!others.every(agrees)) {
    throw askSheet(
      `${name} has different data on ${attempts.length} sheets.`,
      attempts.map(({ table }) => table),
    );
  }
  if (first.outcome instanceof InputError) throw first.outcome;
  return first.outcome;
}
