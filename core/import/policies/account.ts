// Describes how a policy file was interpreted.
import { fromDayNumber } from '../../market/calendar.ts';
import { FIELD_KEYS } from '../../reserving/policy.ts';
import { atMostDigits, counted, percent, whole } from '../../runtime/format.ts';
import type { ReadingLine } from '../reading.ts';
import { shortened } from '../tables/cells.ts';
import { sourceLine } from '../tables/source-words.ts';
import { Fault, FOR_LIFE, type Value } from './cells.ts';
import { ORDER_NAMES } from './dates.ts';
import type { Extract } from './extract.ts';
import type { Source, Target } from './types.ts';

const SAMPLES = 3;
const POWERS: Record<number, string> = {
  [-4]: 'in basis points',
  [-3]: 'per mille',
  [-2]: 'in percent',
  3: 'in thousands',
  4: 'in tens of thousands',
  6: 'in millions',
};

function valueText(value: Value, { kind }: Target): string {
  if (value === undefined) return 'empty';
  if (value instanceof Fault) return 'unreadable';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return shortened(value, 30);
  if (Array.isArray(value)) return shortened(`(${value.join(', ')})`, 40);
  if (value === FOR_LIFE) return 'for life';
  return kind === 'date' ? fromDayNumber(value) : kind === 'rate' ? percent(value) : atMostDigits(value, 12);
}

/** The first few values, as they will be used. */
export function samplesOf(extract: Extract, source: Source): string[] {
  return extract
    .valuesOf(source)
    .slice(0, SAMPLES)
    .map((value) => valueText(value, source.target));
}

function sourceText(extract: Extract, source: Source): string {
  const { power, period } = extract.unitsOf(source);
  const codes = Object.entries(extract.options.codes?.[source.target.key] ?? {}).map(
    ([code, meaning]) => `${code} for ${meaning}`,
  );
  const parts = [
    extract.describe(source).replace(/^./, (letter) => letter.toUpperCase()),
    POWERS[power],
    source.target.kind === 'months' && period === 'year' && 'from years',
    codes.length > 0 && `with ${shortened(codes.join(', '), 120)}`,
  ];
  return `${parts.filter(Boolean).join(', ')}: ${samplesOf(extract, source).join('; ')}${extract.rows.numbers.length > SAMPLES ? '; …' : ''}`;
}

export function readingLines(extract: Extract): ReadingLine[] {
  const { table, layout, rows, mapping } = extract;
  const order = ({ target: { field } }: Source): number => (field ? FIELD_KEYS.indexOf(field) : FIELD_KEYS.length);
  const sources = [...mapping.values()].sort((a, b) => order(a) - order(b));
  const fields = sources.map((source) => ({ label: source.target.label, value: sourceText(extract, source) }));
  const headings =
    layout.headerRow < 0
      ? 'no headings'
      : `${layout.isProphet ? 'Prophet’s ' : ''}headings in row ${layout.headerRow + 1}`;
  const usesDates = sources.some(({ target }) => target.kind === 'date');
  return [
    sourceLine(table.source),
    {
      label: 'Rows',
      value: `${counted(rows.numbers.length, 'row')}, from row ${whole(rows.numbers[0])} to ${whole(rows.numbers.at(-1))}; ${headings}`,
    },
    ...fields,
    ...(usesDates && extract.dateOrder ? [{ label: 'Dates are written', value: ORDER_NAMES[extract.dateOrder] }] : []),
    ...extract.notes,
  ];
}
