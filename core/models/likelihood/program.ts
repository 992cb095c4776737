// The filter of any daily model, as lists of formulas, and the same lists with their derivatives added.
//   e = r - mean,   mean = mu + sum of the columns' terms + delta h + sum ma_j e_j,   z = e / sqrt(h)
import { derivative } from '../../formula/derivative.ts';
import { isNumber, number, type Reference } from '../../formula/rewrite.ts';
import { allParts, type Formula } from '../../formula/tree.ts';
import { averagesOf, line, type Line, linesBefore, linesOf } from '../step/parsed.ts';
import type { Step } from '../variance/types.ts';

/** One run through the days. On the first day, PREV of a name is its value from `setup`, or else 0. */
export interface Pass {
  setup: Line[];
  daily: Line[];
}

/**
 * The terms of a mean besides mu. Each of `columns` names a parameter, which multiplies the series
 * `columnName(parameter)`.
 */
export interface MeanShape {
  columns: string[];
  movingAverages: number;
  hasVariance: boolean;
}

export const columnName = (parameter: string): string => `${parameter}Column`;

function residualLines({ columns, movingAverages, hasVariance }: MeanShape, variance: string): Line[] {
  const lags = Array.from({ length: movingAverages }, (_, lag) => (lag === 0 ? 'e' : `e${lag}`));
  const terms = [
    'mu',
    ...columns.map((name) => `${name} * ${columnName(name)}`),
    ...(hasVariance ? [`delta * ${variance}`] : []),
    ...lags.map((name, j) => `ma${j + 1} * PREV(${name})`),
  ];
  const shifts = lags.slice(1).map((name, j) => line(name, `PREV(${lags[j]})`));
  return [line('mean', terms.join(' + ')), line('e', 'r - mean'), ...shifts];
}

/**
 * The first pass gives the averages from which the second starts. As h is not yet known there, delta multiplies
 * `sampleVariance`. The second goes one day past the sample, which makes the one-day forecast.
 */
export function filterPasses(step: Step, shape: MeanShape): [Pass, Pass] {
  const averages = averagesOf(step);
  const totals = averages.flatMap((each) => [
    each,
    line(`${each.name}Total`, `PREV(${each.name}Total) + ${each.name}`),
  ]);
  const residuals = residualLines(shape, 'h');
  const setup = [
    ...averages.map(({ name }) => line(name, `${name}Total / days`)),
    ...residuals.map(({ name }) => line(name, '0')),
    ...linesBefore(step),
  ];
  const daily = [
    ...linesOf(step.state),
    line('h', step.scale.variance),
    ...residuals,
    line('z', 'e / SQRT(h)'),
    ...linesOf(step.news),
  ];
  return [
    { setup: [], daily: [...residualLines(shape, 'sampleVariance'), ...totals] },
    { setup, daily },
  ];
}

/** The names that a pass carries from one day to the next. */
export function carriedBy({ daily }: Pass): string[] {
  const parts = daily.flatMap(({ formula }) => allParts(formula));
  return [...new Set(parts.flatMap((part) => (part.kind === 'previous' ? [part.name] : [])))];
}

/** The name of a SIMD pair that holds the derivatives of `name` in constants number 2 × pair and 2 × pair + 1. */
export const slopeName = (name: string, pair: number): string => `${name}'${pair}`;
/** Names for the pairs (1, 0) and (0, 1): the derivative of a constant in itself, in either lane. */
export const LANE_NAMES = ['first lane', 'second lane'];

/** Follows each line by its derivatives in the constants, by the chain rule from the lines before it. */
export function withSlopes(passes: Pass[], constants: string[]): Pass[] {
  const pairs = Array.from({ length: Math.ceil(constants.length / 2) }, (_, pair) => pair);
  const moving = new Set<string>();
  const slopeOf = ({ kind, name }: Reference, pair: number): Formula | undefined => {
    if (kind === 'previous' || moving.has(slopeName(name, pair))) return { kind, name: slopeName(name, pair) };
    const place = constants.indexOf(name);
    return place >> 1 === pair ? { kind: 'name', name: LANE_NAMES[place % 2] } : number(0);
  };
  const extended = (lines: Line[]): Line[] =>
    lines.flatMap((each) => [
      each,
      ...pairs.map((pair) => {
        const name = slopeName(each.name, pair);
        const formula = derivative(each.formula, (reference) => slopeOf(reference, pair));
        if (isNumber(formula, 0)) moving.delete(name);
        else moving.add(name);
        return { name, formula };
      }),
    ]);
  return passes.map(({ setup, daily }) => ({ setup: extended(setup), daily: extended(daily) }));
}
