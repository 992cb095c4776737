import { expect, test } from 'vitest';
import { realizedVariance } from '../../core/market/realized.ts';
import { expectRelative } from '../math/support.ts';
import { seededRandom } from '../support/random.ts';
import { referenceSeries, referenceTest } from '../support/reference.ts';
import { naiveVariance, refusal, weekdays } from './support.ts';

const change = (from, to) => 100 * (Math.log(to) - Math.log(from));
const intraday = (rows) => ({
  dates: rows.map((row) => row.date),
  minutes: rows.map((row) => row.minute),
  prices: rows.map((row) => row.price),
});

/** From rows that are five-minute prices already. */
function naive(rows) {
  const days = Object.values(Object.groupBy(rows, (row) => row.date)).map((day) => day.map((row) => row.price));
  const returns = days.map((prices) => prices.slice(1).map((price, i) => change(prices[i], price)));
  const byDay = naiveVariance(days.map((prices) => change(prices[0], prices.at(-1))));
  const byNight = naiveVariance(days.slice(1).map((prices, d) => change(days[d].at(-1), prices[0])));
  const trimmed = returns.map((day) => day.length * naiveVariance(day.slice(1, -1)));
  return {
    trimmed,
    adjusted: trimmed.map((variance) => (variance * (byDay + byNight)) / byDay),
    squares: returns.map((day) => day.reduce((total, r) => total + r * r, 0)),
  };
}

/** A price every 15 seconds from 09:30 to 12:00 and from 13:00 to 16:00. */
function ticks(dates = weekdays(6)) {
  const { normal } = seededRandom(5);
  const minutes = Array.from({ length: 1561 }, (_, i) => 570 + i / 4).filter(
    (minute) => minute <= 720 || minute >= 780,
  );
  let price = 20_000;
  return dates.flatMap((date) =>
    minutes.map((minute) => ({ date, minute, price: (price *= Math.exp(3e-4 * normal())) })),
  );
}

const every = (step, rows = ticks()) => rows.filter((row) => row.minute % step === 0);

referenceTest('126 days of five-minute HSI prices match a naive rewrite', () => {
  const { dates: stamps, values } = referenceSeries('hsi-5min.csv', 'Price');
  const rows = stamps.map((stamp, i) => {
    const [date, hour, minute] = stamp.split(/[ :]/);
    return { date, minute: 60 * hour + Number(minute), price: values[i] };
  });
  const { measure, warnings } = realizedVariance(intraday(rows));
  expect([measure.dates.length, warnings]).toEqual([126, []]);
  expectRelative(measure.values, naive(rows).adjusted);
});

test.each([0.25, 1, 5])('prices %d minutes apart give the five-minute result', (step) => {
  const expected = naive(every(5));
  const found = (options?) => realizedVariance(intraday(every(step)), options).measure;
  expectRelative(found().values, expected.adjusted);
  expectRelative(found().overnight.unadjusted, expected.trimmed);
  expectRelative(found({ overnight: false }).values, expected.trimmed);
  expectRelative(found({ estimator: 'sum-of-squares', overnight: false }).values, expected.squares);
});

test('five-minute prices stamped off the clock marks are all used', () => {
  const shifted = every(5).map((row) => ({ ...row, minute: row.minute + 1 }));
  expectRelative(realizedVariance(intraday(shifted)).measure.values, naive(shifted).adjusted);
});

test('a move across missing weeks is not a night', () => {
  const rows = every(5, ticks([...weekdays(3), '2024-03-01']));
  expect([...realizedVariance(intraday(rows)).measure.overnight.closeToOpen].map(Number.isNaN)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test('short days, thin days and coarse prices are reported', () => {
  const closesAt = { '2024-01-02': 580, '2024-01-03': 630, '2024-01-04': 720 };
  const { measure, warnings } = realizedVariance(
    intraday(every(5).filter((row) => row.minute <= (closesAt[row.date] ?? 960))),
  );
  expect(measure.dates).toEqual(weekdays(6).toSpliced(1, 1));
  expect(warnings).toEqual([
    { code: 'realized-days-skipped', message: expect.stringContaining('1 day (first on 2024-01-02)') },
    { code: 'realized-thin-days', message: expect.stringContaining('1 day (first on 2024-01-03)') },
  ]);
  expect(realizedVariance(intraday(every(30))).warnings[0].message).toContain('30 minutes apart');
});

test.each([
  ['daily closes', () => every(960), 'No day has'],
  ['two days', () => ticks(weekdays(2)), 'at least 3 days'],
  ['prices newest first', () => ticks().reverse(), 'out of order on 2024-01-08'],
  ['a zero price', () => ticks().map((row, i) => (i === 9 ? { ...row, price: 0 } : row)), 'not a positive number'],
])('%s are refused', (_, rows, message) => {
  expect(refusal(() => realizedVariance(intraday(rows()))).message).toContain(message);
});
