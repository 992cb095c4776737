import { dayNumber, daysBetween } from '../../market/calendar.ts';
import { counted } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { listed } from '../tables/cells.ts';
import { clockText } from './chronology.ts';
import { writeCsv } from '../tables/csv-writer.ts';
import { spacingOf } from './frequency.ts';
import type { AppendedPrices, SeriesReading } from '../types.ts';

/** Some vendors store prices in single precision: 2568.3 comes back as 2568.300049. */
const SINGLE_PRECISION = 2 ** -23;
/** A relative difference above this is never treated as rounding, however few decimals the series has. */
const LARGEST_ROUNDING = 0.005;

function valuesByStamp({ dates, minutes, values }: SeriesReading): Map<string, number> {
  return new Map(dates.map((date, t) => [minutes ? `${date} ${clockText(minutes[t])}` : date, values[t]]));
}

/** The open, high and low of each day that has them. */
function barsByDate({ dates, bars }: SeriesReading): [string, number[]][] {
  if (!bars) return [];
  const all = dates.map((date, t): [string, number[]] => [date, [bars.open[t], bars.high[t], bars.low[t]]]);
  return all.filter(([, [open]]) => !Number.isNaN(open));
}

/** Half a unit of the last decimal that the series uses. */
function roundingOf({ values }: SeriesReading): number {
  const exactAt = (decimals: number): boolean => values.every((value) => Number(value.toFixed(decimals)) === value);
  const decimals = [0, 1, 2, 3, 4, 5, 6, 7, 8].find(exactAt);
  return decimals === undefined ? 0 : 0.5 * 10 ** -decimals;
}

/** The union of two series. On a shared date the older value is kept, so that saved results still reconcile. */
export function appendPrices(older: SeriesReading, newer: SeriesReading): AppendedPrices {
  const [was, is] = [older, newer].map(({ quality }) => (quality.dailyFrom ? 'daily' : quality.frequency));
  if (
    (was === 'intraday') !== (is === 'intraday') ||
    (was !== is && Math.min(older.dates.length, newer.dates.length) > 3)
  ) {
    throw new InputError(`${older.name} is ${was} and ${newer.name} is ${is}. Append values of the same frequency.`);
  }
  const union = valuesByStamp(older);
  const rounding = Math.max(roundingOf(older), roundingOf(newer));
  const conflicts: string[] = [];
  let overlapping = 0;
  for (const [stamp, value] of valuesByStamp(newer)) {
    const kept = union.get(stamp);
    if (kept === undefined) {
      union.set(stamp, value);
      continue;
    }
    overlapping++;
    const size = Math.abs(kept);
    if (Math.abs(kept - value) > Math.min(rounding, LARGEST_ROUNDING * size) + SINGLE_PRECISION * size)
      conflicts.push(`${stamp} (${kept} against ${value})`);
  }
  if (conflicts.length > 0) {
    throw new InputError(
      `${older.name} and ${newer.name} disagree on ${counted(conflicts.length, 'date')}: ${listed(conflicts)}. ` +
        'Check that they hold the same series, and that neither ends on a day still being traded.',
    );
  }

  const added = union.size - older.dates.length;
  const warnings: Warning[] = [];
  const [end, start] =
    older.quality.last.date < newer.quality.first.date
      ? [older.quality.last.date, newer.quality.first.date]
      : [newer.quality.last.date, older.quality.first.date];
  if (added === 0)
    warnings.push({ code: 'nothing-added', message: `${newer.name} has no date that ${older.name} lacks.` });
  if (overlapping === 0) {
    const { gaps } = spacingOf([...new Set([...older.dates, ...newer.dates])].sort().map(dayNumber));
    const gap = gaps.longest.some(({ from }) => from === end)
      ? ` There is a gap of ${counted(daysBetween(end, start), 'day')}, from ${end} to ${start}.`
      : '';
    warnings.push({
      code: 'no-overlap',
      message: `The two files share no date, so nothing shows that they hold the same series.${gap}`,
    });
  }
  const rows = [...union].sort(([a], [b]) => (a < b ? -1 : 1));
  const bars = new Map([...barsByDate(newer), ...barsByDate(older)]);
  const table =
    bars.size === 0
      ? [['Date', older.kind === 'prices' ? 'Close' : 'Value'], ...rows]
      : [
          ['Date', 'Open', 'High', 'Low', 'Close'],
          // A day without open, high and low repeats its close, as vendors do, so that no column is mostly empty.
          ...rows.map(([date, close]) => [date, ...(bars.get(date) ?? [close, close, close]), close]),
        ];
  const bytes = new TextEncoder().encode(writeCsv(table));
  return { bytes, rows: rows.length, added, overlapping, warnings };
}
