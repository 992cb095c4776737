import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import * as calendar from '../../core/market/calendar.ts';
import { monthEndPrices, percentReturns } from '../../core/market/returns.ts';
import { between, onSharedDates } from '../../core/market/series.ts';
import { refusal, seriesOf } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

test.each(['Asia/Hong_Kong', 'America/Los_Angeles', 'Pacific/Apia'])('dates follow the UTC calendar in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  fc.assert(
    fc.property(fc.integer({ min: -40_000, max: 80_000 }), (days) => {
      const instant = new Date(days * 86_400_000);
      const date = instant.toISOString().slice(0, 10);
      expect([calendar.fromDayNumber(days), calendar.dayNumber(date)]).toEqual([date, days]);
      expect(calendar.weekday(date)).toBe(instant.getUTCDay());
      expect(calendar.isWeekend(date)).toBe(/^S/.test(instant.toUTCString()));
      expect(calendar.addDays(calendar.monthEnd(date), 1)).toBe(calendar.addMonths(`${date.slice(0, 8)}01`, 1));
    }),
  );
});

test('only real dates are valid', () => {
  expect(calendar.isoDate(2000, 2, 29)).toBe('2000-02-29');
  expect([calendar.isoDate(1900, 2, 29), calendar.isoDate(2023, 4, 31)]).toEqual([null, null]);
  expect([calendar.isoDate(2023, 13, 1), calendar.isoDate(23, 1, 1)]).toEqual([null, null]);
});

test("adding months stops at a shorter month's end", () => {
  expect([1, 13, -2, 0].map((months) => calendar.addMonths('2024-01-31', months))).toEqual([
    '2024-02-29',
    '2025-02-28',
    '2023-11-30',
    '2024-01-31',
  ]);
});

test('returns are in percent, and dated by the later price', () => {
  const prices = seriesOf([100, 125, 62.5]);
  expect(percentReturns(prices, 'simple')).toEqual(seriesOf([25, -50], ['2024-01-02', '2024-01-03']));
  expect(percentReturns(prices).values[1]).toBeCloseTo(-100 * Math.LN2, 12);
  expect(refusal(() => percentReturns(seriesOf([100, 0, 5]))).message).toContain('2024-01-02');
});

test('a final month counts unless it stops over 5 days short', () => {
  const endingOn = (date) => monthEndPrices(seriesOf([1, 2, 3, 4], ['2024-01-30', '2024-01-31', '2024-02-28', date]));
  expect(endingOn('2024-03-26')).toEqual(seriesOf([2, 3, 4], ['2024-01-31', '2024-02-28', '2024-03-26']));
  expect(endingOn('2024-03-25').dates).toEqual(['2024-01-31', '2024-02-28']);
});

test('monthly prices dated by the first day keep their last row, and month ends lose a part month', () => {
  expect(monthEndPrices(seriesOf([1, 2, 3], ['2024-01-01', '2024-02-01', '2024-03-01'])).dates).toHaveLength(3);
  expect(monthEndPrices(seriesOf([1, 2, 3], ['2024-01-31', '2024-02-29', '2024-03-12'])).dates).toHaveLength(2);
});

test('series line up by date', () => {
  const first = seriesOf([1, 2, 3, 4]);
  const second = seriesOf([20, 40, 50], ['2024-01-02', '2024-01-04', '2024-01-05']);
  const shared = ['2024-01-02', '2024-01-04'];
  expect(onSharedDates([first, second])).toEqual([seriesOf([2, 4], shared), seriesOf([20, 40], shared)]);
  expect([...between(first, '2024-01-02', '2024-01-03').values]).toEqual([2, 3]);
  expect(between(first)).toEqual(first);
});
