// The tests of a model, in an actuary's words.
import { percent, term } from '../../runtime/format.ts';
import type { BacktestMethod, BacktestRow } from '../../validation/types.ts';

export const BACKTEST_METHOD_NAMES: Record<BacktestMethod, string> = {
  parametric: 'Parametric',
  historical: 'Historical',
  'volatility-weighted': 'Volatility-weighted',
  filtered: 'Filtered',
};

/** "Filtered 99%". */
export function backtestName({ method, confidence }: Pick<BacktestRow, 'method' | 'confidence'>): string {
  return `${BACKTEST_METHOD_NAMES[method]} ${percent(confidence)}`;
}

/** 0.5 → "6 months", 10 → "10 years". */
export function horizonName(years: number): string {
  return term(Math.round(12 * years));
}
