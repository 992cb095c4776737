// A day's variance from its open, high, low and close.
import { log } from '../math/elementary.ts';
import { percentReturn } from './returns.ts';
import type { Bars, DatedSeries, IsoDate } from './types.ts';

/**
 * For each return of the prices, in percent squared: the night's move, and Garman and Klass's estimate for the day,
 *   overnight^2 + 0.5 ln(high / low)^2 - (2 ln 2 - 1) ln(close / open)^2.
 * NaN where the day has no range. `bars` go with `barDates`, which may hold days that the prices leave out.
 */
export function rangeVariances({ dates, values }: DatedSeries, barDates: IsoDate[], bars: Bars): Float64Array {
  const rows = new Map(barDates.map((date, row) => [date, row]));
  const weight = 2 * log(2) - 1;
  return values.slice(1).map((close, t) => {
    const row = rows.get(dates[t + 1])!;
    const open = bars.open[row];
    const [night, range] = [percentReturn(values[t], open), percentReturn(bars.low[row], bars.high[row])];
    return night ** 2 + 0.5 * range ** 2 - weight * percentReturn(open, close) ** 2;
  });
}
