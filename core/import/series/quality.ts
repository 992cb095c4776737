// The data-quality report of a series, and its warnings.
import { isWeekend } from '../../market/calendar.ts';
import { counted, significant } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import { indicesWhere, listed } from '../tables/cells.ts';
import { isWeekendDay } from '../dates/days.ts';
import { type Spacing, spacingOf } from './frequency.ts';
import {
  type DailySeries,
  findSpikes,
  isCalendarDayFile,
  isCarriedForward,
  lastOfEachDay,
  type SourcedSeries,
  subset,
} from './oddities.ts';
import type { QualityReport, SeriesKind, Spike } from '../types.ts';

const LISTED = 200;
/** No holiday explains this many repeats of one value. */
const STALE_RUN = 12;
/** The Hang Seng's worst day lost a third. A price that halves or doubles has more likely changed its unit. */
const LARGEST_RATIO = 1.9;

const CODES = [
  'not-daily',
  'gaps',
  'calendar-days',
  'repeated-values',
  'stale-values',
  'weekend-values',
  'spikes',
  'large-move',
] as const;
type Finding = Warning & { code: (typeof CODES)[number] };

/** Whether a warning depends on the date range and the dropped rows, and so must be recomputed for a selection. */
export function isFinding({ code }: Warning): boolean {
  return (CODES as readonly string[]).includes(code);
}

export function describeSpacing({ frequency, dailyFrom }: Pick<Spacing, 'frequency' | 'dailyFrom'>): string {
  if (frequency !== 'mixed') return `${frequency}, not daily`;
  return dailyFrom ? `daily only from ${dailyFrom}` : 'not daily throughout';
}

export function describeSpikes(spikes: Spike[]): string {
  const places = spikes.slice(0, 5).map(({ date, row, value }) => `${date} (row ${row}, ${significant(value, 6)})`);
  return `${counted(spikes.length, 'value')} that ${spikes.length === 1 ? 'jumps and reverts' : 'jump and revert'} at once: ${listed(places, spikes.length)}`;
}

/** Only price rows can be dropped by a study, so other kinds of series are not offered that remedy. */
function keptNote(kind: SeriesKind, suspicion: string): string {
  return kind === 'prices' ? `These are kept; drop them if they are ${suspicion}.` : 'These are kept.';
}

function repeatFindings(name: string, kind: SeriesKind, series: SourcedSeries, calendarDays: boolean): Finding[] {
  const { dates } = series;
  const repeats = indicesWhere(dates.length, (t) => isCarriedForward(series, t));
  if (repeats.length === 0) return [];
  const examples = listed(
    repeats.slice(0, 3).map((t) => dates[t]),
    repeats.length,
  );
  const findings: Finding[] = [
    calendarDays
      ? {
          code: 'calendar-days',
          message: `${name} carries values through weekends and holidays, on ${counted(repeats.length, 'day')}. Counted as trading days, they understate volatility.`,
        }
      : {
          code: 'repeated-values',
          message: `${name} repeats the previous value on ${counted(repeats.length, 'day')} (${examples}). ${keptNote(kind, 'holidays')}`,
        },
  ];
  const start = repeats.findIndex((t, at) => repeats[at + STALE_RUN - 1] === t + STALE_RUN - 1);
  if (start < 0) return findings;
  const end = repeats.findLast((t, at) => t - at === repeats[start] - start) as number;
  const message = `${name} does not move from ${dates[repeats[start] - 1]} to ${dates[end]}. The series may have been suspended or have ended.`;
  return [...findings, { code: 'stale-values', message }];
}

/** The quality warnings of a series that has one value a day. */
export function findingsOf(
  name: string,
  kind: SeriesKind,
  series: DailySeries,
  facts: Spacing & { calendarDays: boolean; spikes: Spike[] },
): Finding[] {
  const { dates, values, sourceRows } = series;
  const { frequency, gaps, spikes } = facts;
  const findings: Finding[] = [];
  if (frequency !== 'daily')
    findings.push({ code: 'not-daily', message: `The values in ${name} are ${describeSpacing(facts)}.` });
  if (gaps.count > 0) {
    const [{ from, to, calendarDays }] = gaps.longest;
    const message = `${name} has ${counted(gaps.count, 'gap')} longer than a holiday; the longest is ${counted(calendarDays, 'day')}, from ${from} to ${to}.`;
    findings.push({
      code: 'gaps',
      message: kind === 'prices' ? `${message} A move across a gap counts as one return.` : message,
    });
  }
  if (kind === 'explanatory') return findings;
  findings.push(...repeatFindings(name, kind, series, facts.calendarDays));

  const weekends = dates.filter((_, t) => t > 0 && isWeekendDay(series.days[t]) && !isCarriedForward(series, t));
  if (frequency === 'daily' && weekends.length > 0) {
    const message = `${name} has a new value on a Saturday or Sunday ${counted(weekends.length, 'time')} (${listed(weekends, weekends.length, 3)}). Unless the market was open, these rows are not real prices or their dates have shifted.`;
    findings.push({ code: 'weekend-values', message });
  }
  if (spikes.length > 0)
    findings.push({
      code: 'spikes',
      message: `${name} has ${describeSpikes(spikes)}. ${keptNote(kind, 'bad ticks')}`,
    });

  const spiked = new Set(spikes.map(({ row }) => row));
  const ratio = (t: number): number => Math.max(values[t] / values[t - 1], values[t - 1] / values[t]);
  const jump = dates.findIndex(
    (_, t) => t > 0 && ratio(t) > LARGEST_RATIO && !spiked.has(sourceRows[t]) && !spiked.has(sourceRows[t - 1]),
  );
  if (kind === 'prices' && jump > 0) {
    const message = `${name} goes from ${significant(values[jump - 1], 6)} to ${significant(values[jump], 6)} on ${dates[jump]} (row ${sourceRows[jump]}). Check for a change of unit, a split or a mistyped price.`;
    findings.push({ code: 'large-move', message });
  }
  return findings;
}

export function assessSeries(
  series: SourcedSeries & { name: string; kind: SeriesKind; minutes: Float64Array | null },
): Omit<QualityReport, 'skipped' | 'duplicates'> {
  const { name, kind, dates, values } = series;
  const intraday = series.minutes !== null;
  const daily = lastOfEachDay(series);
  const spacing = spacingOf(daily.days);
  const calendarDays = isCalendarDayFile(daily);
  const carried = daily.dates.filter((_, t) => isCarriedForward(daily, t));
  const weekends = carried.filter(isWeekend).length;
  const spikes = findSpikes(
    calendarDays && !intraday ? subset(daily, (t) => !isCarriedForward(daily, t)) : series,
    kind,
    intraday,
  );
  return {
    rows: dates.length,
    first: { date: dates[0], value: values[0] },
    last: { date: dates[dates.length - 1], value: values[dates.length - 1] },
    ...spacing,
    frequency: intraday ? 'intraday' : spacing.frequency,
    carriedForward: { weekends, weekdays: carried.length - weekends, dates: carried.slice(0, LISTED) },
    calendarDays,
    spikes: { count: spikes.length, list: spikes.slice(0, LISTED) },
    warnings: findingsOf(name, kind, daily, { ...spacing, calendarDays, spikes }),
  };
}
