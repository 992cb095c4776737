import { expect } from 'vitest';
import { seededRandom } from '../support/random.ts';

export function expectRelative(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value)));
  expect(got).toHaveLength(wanted.length);
  wanted.forEach((value, i) => {
    expect(Math.abs(got[i] - value), `${got[i]} against ${value}`).toBeLessThanOrEqual(tolerance * Math.abs(value));
  });
}

/** 300 values of an AR(2) with ARCH(1) shocks, and their running total: the series that the peers were given. */
export function peerSeries() {
  const { normal } = seededRandom(7);
  const values = [];
  for (let t = 0, shock = 0; t < 300; t++) {
    shock = normal() * Math.sqrt(1 + 0.3 * shock * shock);
    values.push(0.1 * (values[t - 1] ?? 0) - 0.25 * (values[t - 2] ?? 0) + shock);
  }
  let total = 0;
  return { values, walk: values.map((value) => (total += value)) };
}
