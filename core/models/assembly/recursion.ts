// The one recursion of the daily models. Its step after the last return is the one-day forecast. With the level v
// standing for h, or for ln h in EGARCH:
//   v_t = omega + gamma x + sum alpha_i size_(t-i) + theta lean_(t-1) + sum beta_j v_(t-j)
//   e_t = r_t - known_t - sum ma_j e_(t-j) - delta h_t
// A shock's size is e^2 or |z| - E|z|, and its lean is e^2 [e < 0] or z.
import * as L from './layout';
import { at, coefficient, days, hasFeedback, isLogarithmic, lagCount, put, row, weight } from './rows';

/** Days before the sample take s2, the mean of e^2, which it gives. As h is not yet known, `premium` is for delta h. */
export function startUp(premium: f64): f64 {
  const returns = row(L.RETURNS);
  const known = row(L.KNOWN);
  const residuals = row(L.START_RESIDUALS);
  const averages = lagCount(L.MOVING_AVERAGES);
  let squares = 0.0;
  for (let t = 0, n = days; t < n; t++) {
    let residual = at(returns, t) - at(known, t) - premium;
    for (let j = 0; j < averages; j++) residual -= weight(L.MOVING_AVERAGES, j) * at(residuals, t - 1 - j);
    put(residuals, t, residual);
    squares += residual * residual;
  }
  const s2 = squares / days;
  const logarithmic = isLogarithmic();
  for (let t = -L.BEFORE; t < 0; t++) {
    put(row(L.LEVELS), t, logarithmic ? Math.log(s2) : s2);
    put(row(L.SIZES), t, logarithmic ? 0 : s2);
    put(row(L.LEANS), t, logarithmic ? 0 : s2 / 2);
  }
  return s2;
}

/** The mean of the day after the last. */
export let nextMean = 0.0;

/** Gives the sum of ln h. Lag 1 stays in variables, so the usual orders run without an inner loop. */
export function filter(meanAbsolute: f64): f64 {
  const returns = row(L.RETURNS);
  const regressor = row(L.REGRESSOR);
  const known = row(L.KNOWN);
  const residuals = row(L.RESIDUALS);
  const levels = row(L.LEVELS);
  const sizes = row(L.SIZES);
  const leans = row(L.LEANS);
  const variances = row(L.VARIANCES);
  const shocks = row(L.SHOCKS);
  const logarithmic = isLogarithmic();
  const squaredReturns = coefficient(L.SQUARED_RETURNS) !== 0;
  const gamma = coefficient(L.GAMMA_IN_VARIANCE);
  const delta = coefficient(L.DELTA);
  const alphas = lagCount(L.ALPHAS);
  const betas = lagCount(L.BETAS);
  const averages = lagCount(L.MOVING_AVERAGES);
  const feedback = hasFeedback();
  let level = at(levels, -1);
  let size = at(sizes, -1);
  let lean = at(leans, -1);
  let logVariances = 0.0;
  let product = 1.0;
  for (let t = 0, n = days; t <= n; t++) {
    let rest = coefficient(L.OMEGA);
    if (gamma !== 0) rest += gamma * at(regressor, t);
    for (let i = 1; i < alphas; i++) rest += weight(L.ALPHAS, i) * at(sizes, t - 1 - i);
    for (let j = 1; j < betas; j++) rest += weight(L.BETAS, j) * at(levels, t - 1 - j);
    level = rest + coefficient(L.THETA) * lean + weight(L.ALPHAS, 0) * size + weight(L.BETAS, 0) * level;
    const variance = logarithmic ? Math.exp(level) : level;
    let mean = at(known, t);
    if (feedback) {
      mean += delta * variance;
      for (let j = 0; j < averages; j++) mean += weight(L.MOVING_AVERAGES, j) * at(residuals, t - 1 - j);
    }
    put(variances, t, variance);
    if (t === n) {
      nextMean = mean;
      break;
    }
    const residual = at(returns, t) - mean;
    const shock = residual / sqrt(variance);
    if (logarithmic) {
      size = abs(shock) - meanAbsolute;
      lean = shock;
    } else {
      const news = squaredReturns ? at(returns, t) : residual;
      size = news * news;
      lean = 0.5 * news * (news - abs(news));
    }
    put(levels, t, level);
    put(sizes, t, size);
    put(leans, t, lean);
    put(residuals, t, residual);
    put(shocks, t, shock);
    product *= variance;
    if (!(product < L.PRODUCT_LIMIT && product > 1 / L.PRODUCT_LIMIT)) {
      logVariances += Math.log(product);
      product = 1;
    }
  }
  return logVariances + Math.log(product);
}
