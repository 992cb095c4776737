// How a file was read, in an actuary's words.
import type { ReadingLine } from '../../import/reading.ts';
import { sourceLine } from '../../import/tables/source-words.ts';
import type { ColumnName, SeriesReading, TableSource } from '../../import/types.ts';
import { atMostDigits, counted, whole } from '../../runtime/format.ts';

export function formatName({ format, encoding, sheet }: TableSource): string {
  return [format, encoding, sheet && `sheet "${sheet}"`].filter(Boolean).join(', ');
}

export function seriesLines({ layout, quality }: Pick<SeriesReading, 'layout' | 'quality'>): ReadingLine[] {
  const column = ({ letter, header }: ColumnName): string => `From column ${letter}${header ? ` ("${header}")` : ''}`;
  const dated = ({ date, value }: typeof quality.first): string => `${atMostDigits(value, 8)} on ${date}`;
  const skipped = quality.skipped.reduce((sum, { count }) => sum + count, 0);
  return [
    sourceLine(layout),
    { label: 'Dates', value: `${column(layout.dateColumn)}: ${layout.dateFormat}` },
    {
      label: 'Values',
      value: `${column(layout.column)}${layout.ticker ? ` for ${layout.ticker}` : ''}, with a decimal ${layout.decimal}`,
    },
    {
      label: 'Rows',
      value: `${whole(quality.rows)}, ${quality.frequency}${skipped ? `; ${counted(skipped, 'other row')} skipped` : ''}`,
    },
    { label: 'First and last', value: `${dated(quality.first)}, ${dated(quality.last)}` },
  ];
}
