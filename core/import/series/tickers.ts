// A long-format file lists several series under one another, with a column that names each.
import type { Warning } from '../../runtime/problems.ts';
import { type Cell, isMissing, listed, textOf } from '../tables/cells.ts';
import { ask, plainChoices, WrongTable } from '../tables/choices.ts';
import { describeColumn } from '../tables/columns.ts';
import { keyOf } from '../tables/headings.ts';
import type { SeriesColumns } from './series-columns.ts';
import type { Survey, SurveyedColumn } from './survey.ts';

const PROMPT = 'Which series should be read?';

export interface TickerChoice {
  ticker: string | null;
  belongs: (row: Cell[]) => boolean;
  warnings: Warning[];
}

export function chooseTicker(survey: Survey, { date, time, value }: SeriesColumns, wanted?: string): TickerChoice {
  const { table, columns, firstData } = survey;
  const naming = columns
    .filter((column) => ![date, time, value].includes(column))
    .filter(({ type, role }) => (type === 'text' ? role !== 'other' : type === 'number' && role === 'ticker'))
    .sort((a, b) => Number(b.role === 'ticker') - Number(a.role === 'ticker'));
  const everything: TickerChoice = { ticker: null, belongs: () => true, warnings: [] };
  const varies = ({ index, sample }: SurveyedColumn): boolean =>
    table.rows.some((row, at) => at >= firstData && row[index] !== sample[0] && !isMissing(row[index]));
  if (wanted === undefined && !naming.some(varies)) return everything;

  const hasDigit = ({ index }: SurveyedColumn, row: Cell[]): boolean => /\d/.test(textOf(row[index]));
  const rows = table.rows.filter((row, index) => index >= firstData && hasDigit(value, row) && hasDigit(date, row));
  const namesIn = ({ index }: SurveyedColumn): string[] =>
    [...new Set(rows.map((row) => textOf(row[index])))].filter((name) => !isMissing(name));
  const named = naming.map((column) => ({ column, names: namesIn(column) }));

  if (wanted !== undefined) {
    const tests = [(name: string) => name === wanted, (name: string) => keyOf(name) === keyOf(wanted)];
    for (const test of tests) {
      for (const { column, names } of named) {
        const ticker = names.find(test);
        const spellings = new Set(names.filter((name) => name.toLowerCase() === ticker?.toLowerCase()));
        if (ticker) return { ticker, belongs: (row) => spellings.has(textOf(row[column.index])), warnings: [] };
      }
    }
    const cause = `${table.place} lists no series "${wanted}".`;
    const names = named.find((candidate) => candidate.names.length > 0)?.names;
    throw names
      ? ask('ticker', cause, PROMPT, plainChoices(names), WrongTable)
      : new WrongTable(`${cause} It has no column of names or codes.`);
  }

  const several = named.filter(({ names }) => names.length > 1);
  if (several.length === 0) return everything;
  const stamps = rows.map((row) => `${textOf(row[date.index])} ${time ? textOf(row[time.index]) : ''}`);
  const repeats = rows.length - new Set(stamps).size;
  for (const { column, names } of repeats > 0 ? several : []) {
    const left =
      rows.length - new Set(stamps.map((stamp, index) => `${stamp} ${textOf(rows[index][column.index])}`)).size;
    if (left > repeats / 2) continue;
    throw ask(
      'ticker',
      `${table.place} lists ${names.length} series under one another, named in ${describeColumn(column)}.`,
      PROMPT,
      plainChoices(names),
    );
  }
  const { column, names } = several[0];
  if (column.role !== 'ticker') return everything;
  const message = `In ${table.place}, ${describeColumn(column)} changes between ${listed(names)}. No date is shared, so the rows were read as one series; check that they are.`;
  return { ...everything, warnings: [{ code: 'several-names', message }] };
}
