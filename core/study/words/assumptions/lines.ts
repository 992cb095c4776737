// Types and helpers shared by the groups of assumptions.
import type { BookSummary } from '../../../reserving/types.ts';
import { percent } from '../../../runtime/format.ts';
import type { DataSummary } from '../../data/summary.ts';
import { readOptionsOf, type Reference } from '../read-options.ts';

/** A line without a value is left out. */
export type Line = [label: string, value: string | false | undefined];
export type Source = Omit<Reference, 'kind'> & { file: string; unit?: string; estimator?: string; overnight?: boolean };

/** The parts of a study's result that its assumptions quote. */
export interface Context {
  inputs: { file: string; sha256: string }[];
  data?: DataSummary;
  book?: Omit<BookSummary, 'meanLoss' | 'reserves' | 'warnings'>;
}

const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export const joined = (parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
export const rates = (values: number[]): string => values.map((value) => percent(value)).join(', ');

// The start of the content's hash tells two files of one name apart.
export function sourceName(source: Source, { inputs }: Context): string {
  const hash = inputs.find(({ file }) => file === source.file)?.sha256.slice(0, 8);
  const name = source.file.split(/[\\/]/).at(-1);
  const { column, maleColumn, femaleColumn } = readOptionsOf(source);
  return joined([
    hash ? `${name} (${hash})` : name,
    source.sheet && `sheet ${source.sheet}`,
    source.ticker,
    column && `column ${column}`,
    maleColumn && `men in ${maleColumn}`,
    femaleColumn && `women in ${femaleColumn}`,
    source.year !== undefined && `year ${source.year}`,
    source.selectBy && `select by ${source.selectBy.replace('-', ' ')}`,
    source.date && `dated ${source.date}`,
    source.terms && `terms in ${source.terms.replaceAll('-', ' ')}`,
    source.compounding && `${source.compounding} compounding`,
    source.rateUnit && `unit: ${source.rateUnit.replaceAll('-', ' ')}`,
    source.values?.replaceAll('-', ' '),
    source.dateColumn && `dates in ${source.dateColumn}`,
    source.dateOrder && DATE_ORDERS[source.dateOrder],
    source.dateSystem && `${source.dateSystem} dates`,
    source.decimal && `decimal ${source.decimal}`,
    source.separator && `separated by ${source.separator}`,
    source.encoding,
    source.unit?.replaceAll('-', ' '),
    source.estimator?.replaceAll('-', ' '),
    source.overnight === false && 'no overnight adjustment',
  ]);
}
