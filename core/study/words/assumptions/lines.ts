// What every group of assumptions is written with.
import type { ReadOptions } from '../../../import/types.ts';
import { percent } from '../../../runtime/format.ts';
import type { StudyResult } from '../../result.ts';

/** A line without a value is left out. */
export type Line = [label: string, value: string | false | undefined];
export type Source = ReadOptions & { file: string; unit?: string; estimator?: string; overnight?: boolean };
export type Context = Pick<StudyResult, 'inputs' | 'data' | 'book'>;

const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export const joined = (parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
export const rates = (values: number[]): string => values.map((value) => percent(value)).join(', ');

// The start of the content's hash tells two files of one name apart.
export function sourceName(source: Source, { inputs }: Context): string {
  const hash = inputs.find(({ file }) => file === source.file)?.sha256.slice(0, 8);
  const name = source.file.split(/[\\/]/).at(-1);
  return joined([
    hash ? `${name} (${hash})` : name,
    source.sheet && `sheet ${source.sheet}`,
    source.ticker,
    source.column && `column ${source.column}`,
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
