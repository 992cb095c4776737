import { BACKTEST_METHOD_NAMES } from '../../../core/study/words/validation.ts';
import type { BacktestMethod, BacktestSeries } from '../../../core/validation/types.ts';
import type { Series } from '../../charts/index.ts';

/** A method keeps its colour whichever others are there. */
const COLOURS: Record<BacktestMethod, number> = { parametric: 0, historical: 1, 'volatility-weighted': 2, filtered: 3 };

const CROWDED_DAYS = 2000;

/** Each method's line shares its legend entry with its exceptions, so that one click hides both. */
export function exceptionLines({ dates, returns, lines }: BacktestSeries, level: number): Series[] {
  const shown = lines.filter(({ confidence }) => confidence === level);
  const decimals = (inPercent: number[]): number[] => inPercent.map((value) => value / 100);
  const methods = shown.flatMap(({ method, valueAtRisk, exceptions }, place): Series[] => {
    const label = `${BACKTEST_METHOD_NAMES[method]} VaR`;
    const line = { label, x: dates, y: decimals(valueAtRisk), colour: COLOURS[method], width: 1.3 };
    if (exceptions.length === 0) return [line];
    const [x, y] = [exceptions.map((day) => dates[day]), decimals(exceptions.map((day) => returns[day]))];
    const marks = shown.length === 1 ? { label: 'Exception', colour: 'fail' as const } : { label, colour: line.colour };
    // Methods share most exceptions, so each mark is larger than the one that is drawn over it.
    return [line, { ...marks, kind: 'points', x, y, width: (dates.length > CROWDED_DAYS ? 1.5 : 2.5) + 1.2 * place }];
  });
  return [...methods, { label: 'Return', x: dates, y: decimals(returns), colour: 'muted', width: 0.5 }];
}

export function forecastLines({ dates, volatilities }: BacktestSeries, names: string[]): Series[] {
  return volatilities.map(({ annualVolatility }, place) => ({
    label: names[place],
    x: dates,
    y: annualVolatility,
    width: 1.2,
  }));
}

/** Models that differ only in a fixed value have one name, so later ones are numbered. */
export function distinctNames(models: { name: string }[]): string[] {
  return models.map(({ name }, place) => {
    const earlier = models.slice(0, place).filter((other) => other.name === name).length;
    return earlier > 0 ? `${name} (${earlier + 1})` : name;
  });
}
