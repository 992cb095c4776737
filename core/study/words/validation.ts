// The tests of a model, in an actuary's words.
import { SIGNIFICANCE } from '../../runtime/conventions.ts';
import { percent, term } from '../../runtime/format.ts';
import type { BacktestMethod, BacktestRow } from '../../validation/types.ts';

export const BACKTEST_METHOD_NAMES: Record<BacktestMethod, string> = {
  parametric: 'Parametric',
  historical: 'Historical',
  'volatility-weighted': 'Volatility-weighted',
  filtered: 'Filtered',
};

/** A backtest passes only if the count, the timing and the depth of its exceptions each pass on this p-value. */
export const DECIDING_P_VALUE = { count: 'kupiecP', timing: 'independenceP', depth: 'shortfallP' } as const;

export type Question = keyof typeof DECIDING_P_VALUE;
export const QUESTION_NAMES = Object.keys(DECIDING_P_VALUE) as Question[];

export function failedQuestions(row: BacktestRow): Question[] {
  return QUESTION_NAMES.filter((name) => (row[DECIDING_P_VALUE[name]] ?? 1) < SIGNIFICANCE);
}

/** "Filtered 99%". */
export function backtestName({ method, confidence }: Pick<BacktestRow, 'method' | 'confidence'>): string {
  return `${BACKTEST_METHOD_NAMES[method]} ${percent(confidence)}`;
}

/** 0.5 → "6 months", 10 → "10 years". */
export function horizonName(years: number): string {
  return term(Math.round(12 * years));
}
