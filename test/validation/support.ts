import { afterAll } from 'vitest';
import { buildSample } from '../../core/models/sample.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { seededRandom } from '../support/random.ts';

export function jobOn(threads) {
  const pool = new WorkerPool(threads);
  afterAll(() => pool.close());
  return { pool };
}

/** A job that is cancelled at its first report of progress. */
export function cancelledEarly(job) {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (fraction) => (reports.push(fraction), controller.abort());
  return { ...job, signal: controller.signal, onProgress, reports };
}

/** GARCH prices on each weekday from Monday 1990-01-01. */
export function garchPrices(count, seed = 1) {
  const random = seededRandom(seed);
  const dates = Array.from({ length: count }, (_, t) =>
    new Date(Date.UTC(1990, 0, 1 + 7 * Math.floor(t / 5) + (t % 5))).toISOString().slice(0, 10),
  );
  let [price, variance] = [1000, 2];
  const values = Float64Array.from(dates, () => {
    const shock = Math.sqrt(variance) * random.normal();
    variance = 0.1 + 0.1 * shock ** 2 + 0.85 * variance;
    return (price *= Math.exp((0.03 + shock) / 100));
  });
  return { dates, values };
}

export const sampleOf = (prices, options = {}) =>
  buildSample({ prices, returns: 'log', step: 'day', tradingDaysPerYear: 247, ...options }).sample;

export const asJson = (result) => JSON.parse(JSON.stringify(result));

/** The standard normal's lower quantiles and the means below them, from tables. */
export const NORMAL = {
  0.95: { quantile: -1.6448536269514722, shortfall: -2.0627128075074257 },
  0.99: { quantile: -2.3263478740408408, shortfall: -2.665214220345808 },
};
