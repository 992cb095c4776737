// The passes behind the analytic derivatives, whose equations stand in ../likelihood/general.ts.
import * as L from './layout';
import { at, coefficient, days, hasFeedback, isLogarithmic, lagCount, put, row, rowBytes, weight } from './rows';

function lags(): i32 {
  return max(max(lagCount(L.ALPHAS), lagCount(L.BETAS)), 1);
}

export function linearise(startVariance: f64): void {
  const n = days;
  const residuals = row(L.RESIDUALS);
  const variances = row(L.VARIANCES);
  const shocks = row(L.SHOCKS);
  const byStart = row(L.BY_START);
  const logarithmic = isLogarithmic();
  const newsIsResidual = 1 - coefficient(L.SQUARED_RETURNS);
  memory.fill(byStart, 0, 8 * L.BEFORE);
  for (let i = 0; i < lags(); i++) {
    const alpha = weight(L.ALPHAS, i);
    const beta = weight(L.BETAS, i);
    const theta = i === 0 ? coefficient(L.THETA) : 0;
    const byResidual = row(L.BY_LAG + 2 * i);
    const byLevel = row(L.BY_LAG + 2 * i + 1);
    for (let t = 0; t <= i; t++) {
      put(byStart, t, at(byStart, t) + (logarithmic ? beta / startVariance : alpha + beta + theta / 2));
    }
    for (let t = 0; t < n; t++) {
      if (logarithmic) {
        const byShock = theta + alpha * <f64>(1 - 2 * <i32>(at(shocks, t) < 0));
        put(byResidual, t, byShock / sqrt(at(variances, t)));
        put(byLevel, t, beta - 0.5 * byShock * at(shocks, t));
      } else {
        const news = newsIsResidual * at(residuals, t);
        put(byResidual, t, 2 * alpha * news + theta * (news - abs(news)));
        put(byLevel, t, beta);
      }
    }
  }
  const slopes = row(L.SLOPES);
  const residualScore = row(L.RESIDUAL_SCORE);
  const levelScore = row(L.LEVEL_SCORE);
  for (let t = 0; t < n; t++) {
    const inverseVariance = 1 / at(variances, t);
    put(residualScore, t, at(slopes, t) * sqrt(inverseVariance));
    put(levelScore, t, -0.5 * (1 + at(slopes, t) * at(shocks, t)) * (logarithmic ? 1 : inverseVariance));
  }
}

export function priceBackwards(): void {
  const byResidual = row(L.BY_LAG);
  const byLevel = row(L.BY_LAG + 1);
  const residualScore = row(L.RESIDUAL_SCORE);
  const levelScore = row(L.LEVEL_SCORE);
  const levelPrice = row(L.LEVEL_PRICE);
  const meanPrice = row(L.MEAN_PRICE);
  const startPrice = row(L.START_PRICE);
  const startResiduals = row(L.START_RESIDUALS);
  const logarithmic = isLogarithmic();
  const delta = coefficient(L.DELTA);
  const averages = lagCount(L.MOVING_AVERAGES);
  const feedback = hasFeedback();
  const lagsUsed = lags();
  const perSquare = -2 / <f64>days;
  let level = 0.0;
  for (let t = days - 1; t >= 0; t--) {
    let mean = -at(residualScore, t) - at(byResidual, t) * level;
    let start = perSquare * at(startResiduals, t);
    level = at(levelScore, t) + at(byLevel, t) * level;
    for (let i = 1; i < lagsUsed; i++) {
      level += at(byLevel + 2 * i * rowBytes, t) * at(levelPrice, t + 1 + i);
      mean -= at(byResidual + 2 * i * rowBytes, t) * at(levelPrice, t + 1 + i);
    }
    if (feedback) {
      for (let j = 0; j < averages; j++) {
        mean -= weight(L.MOVING_AVERAGES, j) * at(meanPrice, t + 1 + j);
        start -= weight(L.MOVING_AVERAGES, j) * at(startPrice, t + 1 + j);
      }
      level += delta * (logarithmic ? at(row(L.VARIANCES), t) : 1) * mean;
    }
    put(levelPrice, t, level);
    put(meanPrice, t, mean);
    put(startPrice, t, start);
  }
}

/** One parameter's daily scores. */
export function scoreForwards(
  levelPush: usize,
  meanPush: usize,
  densityScores: usize,
  startSlope: f64,
  scores: usize,
): void {
  const byResidual = row(L.BY_LAG);
  const byLevel = row(L.BY_LAG + 1);
  const residualScore = row(L.RESIDUAL_SCORE);
  const levelScore = row(L.LEVEL_SCORE);
  const levels = row(L.LEVEL_MOVES);
  const residuals = row(L.RESIDUAL_MOVES);
  const logarithmic = isLogarithmic();
  const delta = coefficient(L.DELTA);
  const averages = lagCount(L.MOVING_AVERAGES);
  const feedback = hasFeedback();
  const lagsUsed = lags();
  let carried = 0.0;
  for (let t = 0, n = days; t < n; t++) {
    let level = at(levelPush, t) + carried;
    let residual = -at(meanPush, t);
    if (t < L.BEFORE) level += startSlope * at(row(L.BY_START), t);
    for (let i = 1, day = t - 2; i < lagsUsed && day >= 0; i++, day--) {
      const lag = 2 * i * rowBytes;
      level += at(byResidual + lag, day) * at(residuals, day) + at(byLevel + lag, day) * at(levels, day);
    }
    if (feedback) {
      residual -= delta * (logarithmic ? at(row(L.VARIANCES), t) : 1) * level;
      for (let j = 0; j < averages && j < t; j++) residual -= weight(L.MOVING_AVERAGES, j) * at(residuals, t - 1 - j);
    }
    put(levels, t, level);
    put(residuals, t, residual);
    carried = at(byResidual, t) * residual + at(byLevel, t) * level;
    put(scores, t, at(residualScore, t) * residual + at(levelScore, t) * level + at(densityScores, t));
  }
}
