// The quarter ends that the hindsight test starts from, and the price at which each horizon ends.
import { addMonths, daysBetween, monthNumber } from '../market/calendar.ts';
import { monthEndPrices } from '../market/returns.ts';
import type { DatedSeries, IsoDate } from '../market/types.ts';
import type { Sample } from '../models/types.ts';
import { monthEndDay } from '../simulation/time.ts';

/** The history that an origin needs: the moving window where one is asked for, and otherwise over ten years. */
export function historyMonthsOf(historyYears = 10): number {
  return Math.round(12 * historyYears);
}

/**
 * The most that a horizon counted in trading days may end from its calendar date, allowing for holidays and uneven
 * years.
 */
const SLACK = { days: 10, daysPerMonth: 2 };

export interface Origin {
  date: IsoDate;
  /** Its place among the prices. */
  row: number;
  /** The place of the first price that it is fitted on. */
  firstRow: number;
  /** By horizon in months, rising: the place of the price at which it ends. Only those that have ended are here. */
  endRows: Map<number, number>;
}

/**
 * A daily model's horizon ends after the number of trading days that it simulated. A monthly model's ends at a month
 * end, as does a daily one that a gap in the prices would take beyond `SLACK`.
 */
export function originsOf(
  prices: DatedSeries,
  { step, tradingDaysPerYear }: Sample,
  horizons: number[],
  historyYears?: number,
): Origin[] {
  const historyMonths = historyMonthsOf(historyYears);
  const { dates } = prices;
  const rows = new Map(dates.map((date, row) => [date, row]));
  const monthEndRows = new Map(monthEndPrices(prices).dates.map((date) => [monthNumber(date), rows.get(date)!]));
  const endRow = (row: number, months: number): number | undefined => {
    const byDays = row + monthEndDay(months, tradingDaysPerYear);
    if (step === 'day' && byDays < dates.length) {
      const stray = Math.abs(daysBetween(addMonths(dates[row], months), dates[byDays]));
      if (stray <= SLACK.days + SLACK.daysPerMonth * months) return byDays;
    }
    return monthEndRows.get(monthNumber(dates[row]) + months);
  };
  const earliest = addMonths(dates[0], historyMonths);
  const hasHistory = (date: IsoDate): boolean => date > earliest || (historyYears !== undefined && date === earliest);
  const rising = horizons.toSorted((a, b) => a - b);
  return [...monthEndRows]
    .filter(([month, row]) => month % 3 === 2 && hasHistory(dates[row]))
    .map(([, row]) => {
      const ends = rising.flatMap((months): [number, number][] => {
        const end = endRow(row, months);
        return end === undefined ? [] : [[months, end]];
      });
      const from = historyYears === undefined ? dates[0] : addMonths(dates[row], -historyMonths);
      return {
        date: dates[row],
        row,
        firstRow: Math.max(
          0,
          dates.findLastIndex((date) => date <= from),
        ),
        endRows: new Map(ends),
      };
    })
    .filter(({ endRows }) => endRows.size > 0);
}
