// One loop for every variance recursion, order, mean equation and regressor.
// Two returns are followed. The model's own, under its fitted mean, feeds the variance. The index's is what the level
// gains beyond its drift, so that neither the drift nor the volatility scale reaches the variance.
import { BOUNDS, HALF, LOG_BOUNDS, noteCap } from './common-models';
import * as at from './layout';
import { entry, exponential, minus, plus, read, times, write } from './vector';

/** Moves a filter on by one step, given the two values that it weighs. */
function advance(model: usize, filter: i32, rows: usize, row: i32, first: v128, second: v128): void {
  const lags = <i32>load<f64>(model + filter * 8);
  for (let lag = 0; lag < lags; lag++) {
    const fromFirst = times(entry(model, filter + 2 * lag + 1), first);
    const fromSecond = times(entry(model, filter + 2 * lag + 2), second);
    write(rows, row + lag, plus(plus(fromFirst, fromSecond), read(rows, row + lag + 1)));
  }
}

/** The sample variance of the window, once `latest` has replaced its oldest return. */
function historicalVariance(rows: usize, oldestRow: i32, latest: v128): v128 {
  const oldest = read(rows, oldestRow);
  const sum = plus(read(rows, at.ROW_WINDOW_SUM), minus(latest, oldest));
  const squares = plus(read(rows, at.ROW_WINDOW_SQUARES), minus(times(latest, latest), times(oldest, oldest)));
  write(rows, oldestRow, latest);
  write(rows, at.ROW_WINDOW_SUM, sum);
  write(rows, at.ROW_WINDOW_SQUARES, squares);
  const spread = minus(squares, times(times(sum, sum), f64x2.splat(1.0 / at.WINDOW_DAYS)));
  return f64x2.pmax(i64x2.splat(0), times(spread, f64x2.splat(1.0 / (at.WINDOW_DAYS - 1))));
}

/** `ratios` holds the resampled x / h, laid out like the shocks. `stepsDone` places the historical window. */
export function generalSteps(
  model: usize,
  rows: usize,
  lanes: i32,
  steps: i32,
  shocks: usize,
  ratios: usize,
  options: i32,
  stepsDone: i32,
): void {
  const logarithmic = (options & at.LOGARITHMIC) > 0;
  const needsModelReturn = (options & (at.SQUARED_RETURNS | at.HISTORICAL_REGRESSOR)) > 0;
  const cap = entry(logarithmic ? LOG_BOUNDS : BOUNDS, 1);
  const floor = entry(logarithmic ? LOG_BOUNDS : BOUNDS, 0);
  const last = rows + lanes * 8;
  for (let step = 0; step < steps; step++) {
    const oldestRow = at.ROW_WINDOW + ((stepsDone + step) % at.WINDOW_DAYS);
    for (let pair = rows; pair < last; pair += 16, shocks += 16, ratios += 16) {
      const z = v128.load(shocks);
      const state = read(pair, at.ROW_VARIANCE);
      inline.always(noteCap(pair, state, cap));
      const deviation = logarithmic ? inline.always(exponential(times(entry(HALF, 0), state))) : f64x2.sqrt(state);
      const h = logarithmic ? times(deviation, deviation) : state;
      const e = times(deviation, z);
      let x = read(pair, at.ROW_REGRESSOR);

      const premium = plus(times(entry(model, at.INDEX_DELTA), h), times(entry(model, at.INDEX_GAMMA), x));
      const indexReturn = plus(plus(read(pair, at.ROW_INDEX_FILTER), premium), e);
      write(pair, at.ROW_TOTAL, plus(read(pair, at.ROW_TOTAL), indexReturn));
      inline.always(advance(model, at.INDEX_FILTER, pair, at.ROW_INDEX_FILTER, indexReturn, e));

      let u = e;
      if (needsModelReturn) {
        const terms = plus(times(entry(model, at.MODEL_DELTA), h), times(entry(model, at.MODEL_GAMMA), x));
        const modelReturn = plus(
          plus(entry(model, at.MODEL_CONSTANT), read(pair, at.ROW_MODEL_FILTER)),
          plus(terms, e),
        );
        inline.always(advance(model, at.MODEL_FILTER, pair, at.ROW_MODEL_FILTER, modelReturn, e));
        if (options & at.SQUARED_RETURNS) u = modelReturn;
        if (options & at.HISTORICAL_REGRESSOR) x = inline.always(historicalVariance(pair, oldestRow, modelReturn));
      }
      if (options & at.RESAMPLED_REGRESSOR) x = times(v128.load(ratios), h);
      write(pair, at.ROW_REGRESSOR, x);

      const news = logarithmic ? minus(f64x2.abs(z), entry(model, at.MEAN_ABSOLUTE)) : times(u, u);
      const asymmetry = logarithmic ? z : v128.and(f64x2.lt(u, i64x2.splat(0)), news);
      inline.always(advance(model, at.VARIANCE_FILTER, pair, at.ROW_VARIANCE_FILTER, news, state));
      const extras = plus(times(entry(model, at.THETA), asymmetry), times(entry(model, at.GAMMA_IN_VARIANCE), x));
      const next = plus(plus(entry(model, at.OMEGA), read(pair, at.ROW_VARIANCE_FILTER)), extras);
      write(pair, at.ROW_VARIANCE, f64x2.pmax(floor, f64x2.pmin(cap, next)));
    }
  }
}
