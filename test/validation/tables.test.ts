import { expect, test } from 'vitest';
import { calibrationTable } from '../../core/validation/calibration-tables.ts';
import { historyWarning } from '../../core/validation/history-warning.ts';
import { independentWindows } from '../../core/validation/windows.ts';

function monthEnds(count, price) {
  const dates = Array.from({ length: count }, (_, k) => new Date(Date.UTC(2000, k + 1, 0)).toISOString().slice(0, 10));
  return { dates, values: Float64Array.from(dates, (_, month) => price(month)) };
}

test('the published tables have their gaps, conditions and caveats', () => {
  const academy = calibrationTable('academy-c3');
  expect(academy.limits).toHaveLength(22);
  expect(
    academy.limits.filter(({ years }) => years === 20).map(({ percentile, limit }) => [percentile, limit]),
  ).toEqual([
    [0.05, 1.51],
    [0.1, 2.1],
    [0.9, 9.02],
    [0.95, 11.7],
  ]);
  const canadian = calibrationTable('canadian-2002');
  expect(canadian.limits.at(-1)).toEqual({ years: 10, percentile: 0.1, limit: 1.35 });
  expect(canadian.moments.map(({ minimum }) => minimum)).toEqual([1.1, 0.175]);
  expect(canadian.description.caveat).toContain('not checked against the report');
});

test('a table from history holds percentiles of the rolling total-return factors, where two windows fit', () => {
  // With ln P = k^2 / 10,000, the factor over n months from month k is exp((2 k n + n^2) / 10,000), which rises with k.
  const prices = monthEnds(133, (month) => Math.exp(month ** 2 / 10_000));
  const { limits } = calibrationTable('history', prices, 0.03);
  expect([...new Set(limits.map((point) => `${point.years}: ${point.independentWindows}`))]).toEqual(['1: 11', '5: 2']);
  const tenth = limits.find(({ years, percentile }) => years === 1 && percentile === 0.1);
  expect(tenth.limit).toBeCloseTo(1.03 * Math.exp((2 * 12 * 12 + 144) / 10_000), 12);
});

test('a table that cannot be tested is refused with the reason', () => {
  const own = (point) => () => calibrationTable({ points: [{ years: 1, percentile: 0.05, limit: 0.8, ...point }] });
  expect(own({ percentile: 5 })).toThrow('2.5% is 0.025');
  expect(own({ percentile: 0.5 })).toThrow('Point 1');
  expect(own({ limit: -0.2 })).toThrow('above 0');
  expect(own({ years: 0.3 })).toThrow('whole number of months');
  expect(() => calibrationTable({ points: [] })).toThrow('empty');
  expect(() => calibrationTable('history')).toThrow('needs prices');
  expect(() => calibrationTable('history', monthEnds(20, Math.exp))).toThrow('20 month ends');
});

test('independent windows may touch but not overlap', () => {
  expect(independentWindows([0, 3, 6, 9, 12, 30, 39], 12)).toBe(3);
  expect(independentWindows([], 12)).toBe(0);
});

test('a history shorter than twice the term gets a warning', () => {
  expect(historyWarning(20, 10)).toBeNull();
  expect(historyWarning(19.99, 10).message).toMatch(/19\.9 years.*10 years.*parameter uncertainty.*calibration/);
});
