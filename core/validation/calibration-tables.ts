// The limits that calibration tests against: published, the user's own, or derived from history.
import { pow } from '../math/elementary.ts';
import { quantileSorted, sortedCopy } from '../math/sample.ts';
import { monthNumber } from '../market/calendar.ts';
import { monthEndPrices } from '../market/returns.ts';
import type { DatedSeries } from '../market/types.ts';
import { counted, percent } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import type { CalibrationLimit, CalibrationMoment, CalibrationResult, CalibrationTableChoice } from './types.ts';
import { horizonMonths, independentWindows } from './windows.ts';

export type TableLimit = CalibrationLimit & { independentWindows?: number };

export interface CalibrationTable {
  description: CalibrationResult['table'];
  limits: TableLimit[];
  moments: Pick<CalibrationMoment, 'statistic' | 'minimum' | 'maximum'>[];
}

const FIELD = 'calibration.table';
const PERCENTILES = [0.025, 0.05, 0.1, 0.9, 0.95, 0.975];
const HISTORY_YEARS = [1, 5, 10, 20];
const FEWEST_HISTORY_WINDOWS = 2;
const NOT_FOR_THE_HSI = 'The table was set for North American indices, not for the Hang Seng Index.';

/** For each horizon in years, a limit at each of PERCENTILES. */
function limitsOf(grid: Record<number, (number | null)[]>): CalibrationLimit[] {
  return Object.entries(grid).flatMap(([years, limits]) =>
    limits.flatMap((limit, column) =>
      limit === null ? [] : [{ years: Number(years), percentile: PERCENTILES[column], limit }],
    ),
  );
}

const ACADEMY: CalibrationTable = {
  description: {
    kind: 'academy-c3',
    name: 'American Academy of Actuaries, C-3 Phase II (2005)',
    caveat: NOT_FOR_THE_HSI,
  },
  limits: limitsOf({
    1: [0.78, 0.84, 0.9, 1.28, 1.35, 1.42],
    5: [0.72, 0.81, 0.94, 2.17, 2.45, 2.72],
    10: [0.79, 0.94, 1.16, 3.63, 4.36, 5.12],
    20: [null, 1.51, 2.1, 9.02, 11.7, null],
  }),
  moments: [],
};

const CANADIAN: CalibrationTable = {
  description: {
    kind: 'canadian-2002',
    name: 'Canadian Institute of Actuaries task force (2002)',
    caveat: `These limits were not checked against the report: check them before you rely on them. ${NOT_FOR_THE_HSI}`,
  },
  limits: limitsOf({ 1: [0.76, 0.82, 0.9], 5: [0.75, 0.85, 1.05], 10: [0.85, 1.05, 1.35] }),
  moments: [
    { statistic: 'mean', minimum: 1.1, maximum: 1.12 },
    { statistic: 'deviation', minimum: 0.175, maximum: null },
  ],
};

/** Percentiles of the factor over every window from one month end to another, with the study's dividend yield. */
function historyTable(prices: DatedSeries | undefined, dividendYield: number): CalibrationTable {
  if (!prices) {
    throw new InputError('A table from history needs prices. Load them, or choose another table.', { field: FIELD });
  }
  const monthly = monthEndPrices(prices);
  const closes = new Map(monthly.dates.map((date, row) => [monthNumber(date), monthly.values[row]]));
  const limits = HISTORY_YEARS.flatMap((years) => {
    const months = 12 * years;
    const starts = [...closes.keys()].filter((month) => closes.has(month + months));
    const windows = independentWindows(starts, months);
    if (windows < FEWEST_HISTORY_WINDOWS) return [];
    const dividends = pow(1 + dividendYield, years);
    const factors = sortedCopy(starts.map((month) => (dividends * closes.get(month + months)!) / closes.get(month)!));
    return PERCENTILES.map((percentile) => ({
      years,
      percentile,
      limit: quantileSorted(factors, percentile),
      independentWindows: windows,
    }));
  });
  if (limits.length === 0) {
    throw new InputError(
      `A table from history needs at least ${FEWEST_HISTORY_WINDOWS} whole years of prices, and these have ` +
        `${counted(closes.size, 'month end')}. Load a longer history, or choose another table.`,
      { field: FIELD },
    );
  }
  const longest = limits.at(-1)!;
  const caveat =
    `The limits come from overlapping windows of the prices that the model was fitted to. At ` +
    `${counted(longest.years, 'year')} only ${longest.independentWindows} of them are independent, so the tails are rough.`;
  const name = `The history from ${monthly.dates[0]} to ${monthly.dates.at(-1)}`;
  return { description: { kind: 'history', name, caveat }, limits, moments: [] };
}

function ownTable(points: CalibrationLimit[], name = 'Your own table'): CalibrationTable {
  if (points.length === 0) throw new InputError('The calibration table is empty. Add a point.', { field: FIELD });
  for (const [index, { years, percentile, limit }] of points.entries()) {
    horizonMonths(years, FIELD);
    const refuse = (fault: string): never => {
      throw new InputError(`Point ${index + 1} of the calibration table ${fault}`, { field: FIELD });
    };
    if (!(percentile > 0 && percentile < 1) || percentile === 0.5) {
      refuse(
        `is at the ${percent(percentile)} percentile. Give one below 50% for a maximum, or above 50% for a minimum. ` +
          'In a file, 2.5% is 0.025.',
      );
    }
    if (!(limit > 0 && limit < Infinity)) refuse('needs a limit above 0: a fall of 22% is a factor of 0.78.');
  }
  const limits = points.map(({ years, percentile, limit }) => ({ years, percentile, limit }));
  return { description: { kind: 'custom', name, caveat: null }, limits, moments: [] };
}

export function calibrationTable(
  choice: CalibrationTableChoice,
  prices?: DatedSeries,
  dividendYield = 0,
): CalibrationTable {
  if (choice === 'academy-c3') return ACADEMY;
  if (choice === 'canadian-2002') return CANADIAN;
  return choice === 'history' ? historyTable(prices, dividendYield) : ownTable(choice.points, choice.name);
}
