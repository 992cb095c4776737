// One step of one index's paths, as a list of formulas built round the model's own step.
//
// Two returns are computed. `r` has the model's fitted mean, and feeds the variance. `indexReturn` is the log level's
// gain beyond its drift. Keeping them apart stops the chosen drift and volatility scale from affecting the variance.
import { line, type Line, linesOf } from '../models/step/parsed.ts';
import type { Step } from '../models/variance/types.ts';
import * as at from './assembly/layout.ts';

/**
 * All that decides the loop's code. Constants are passed separately, so that one loop serves every set of parameters.
 */
export interface PathShape {
  step: Step;
  /** The ARMA lags in the index's return, and in the model's own. `modelLags` is null where r is not needed. */
  indexLags: number;
  modelLags: number | null;
  regressor?: 'historical' | 'resampled';
}

export interface PathProgram {
  /** What a path carries from step to step, and the row that holds each. */
  rows: Record<string, number>;
  /** The day's return, given its shock `z`, its resampled `ratio` x / h, and the `oldest` return of the window. */
  today: Line[];
  /** The next day's state, for which PREV is what `today` left. */
  tomorrow: Line[];
}

/** `indexCarry0` holds what the past adds to the coming return, `indexCarry1` to the one after, and so on. */
function armaLines(prefix: string, lags: number, returnName: string): Line[] {
  return Array.from({ length: lags }, (_, k) => {
    const later = k + 1 < lags ? ` + ${prefix}Carry${k + 1}` : '';
    return line(`${prefix}Carry${k}`, `arWeight${k} * ${returnName} + maWeight${k} * e${later}`);
  });
}

/** The sample variance of the window, once r has replaced its oldest return. */
const HISTORICAL_VARIANCE = {
  windowSum: 'windowSum + (r - oldest)',
  windowSquares: 'windowSquares + (r * r - oldest * oldest)',
  x: `MAX(0, (windowSquares - windowSum * windowSum * (1 / ${at.WINDOW_DAYS})) * (1 / ${at.WINDOW_DAYS - 1}))`,
  oldest: 'r',
};

/** The row of each of a step's state variables. */
export function stateRows({ state }: Step): number[] {
  let free = at.ROW_STATE;
  const rows = state.map(({ name }) => (name === 'level' ? at.ROW_LEVEL : free++));
  if (free > at.ROW_MODEL_CARRY) throw new RangeError('The path kernel has too few rows for this state.');
  return rows;
}

export function pathProgram({ step, indexLags, modelLags, regressor }: PathShape): PathProgram {
  const rows: Record<string, number> = { total: at.ROW_TOTAL, capped: at.ROW_CAPPED, x: at.ROW_REGRESSOR };
  stateRows(step).forEach((row, k) => (rows[step.state[k].name] = row));
  for (let k = 0; k < indexLags; k++) rows[`indexCarry${k}`] = at.ROW_INDEX_CARRY + k;
  for (let k = 0; k < (modelLags ?? 0); k++) rows[`modelCarry${k}`] = at.ROW_MODEL_CARRY + k;
  const premium = (prefix: string): string => `${prefix}Delta * h${regressor ? ` + ${prefix}Gamma * x` : ''}`;
  const today = [
    line('capped', `IF(level >= levelCap, ${at.VARIANCE_CAP}, capped)`),
    line('deviation', step.scale.deviation),
    line('h', step.scale.kind === 'variance' ? 'level' : 'deviation * deviation'),
    line('e', 'deviation * z'),
    line('indexReturn', `${indexLags > 0 ? 'indexCarry0 + ' : ''}(${premium('index')}) + e`),
    line('total', 'total + indexReturn'),
    ...armaLines('index', indexLags, 'indexReturn'),
  ];
  if (modelLags !== null) {
    today.push(line('r', `modelConstant${modelLags > 0 ? ' + modelCarry0' : ''} + (${premium('model')} + e)`));
    today.push(...armaLines('model', modelLags, 'r'));
  }
  if (regressor === 'historical') {
    Object.assign(rows, { windowSum: at.ROW_WINDOW_SUM, windowSquares: at.ROW_WINDOW_SQUARES });
    today.push(...Object.entries(HISTORICAL_VARIANCE).map(([name, text]) => line(name, text)));
  }
  if (regressor === 'resampled') today.push(line('x', 'ratio * h'));
  if (!regressor) delete rows.x;
  return {
    rows,
    today: [...today, ...linesOf(step.news)],
    tomorrow: [...linesOf(step.state), line('level', `MAX(${step.scale.floor}, MIN(levelCap, level))`)],
  };
}
