import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between } from '../../core/market/series.ts';
import { buildSample, sliceSample } from '../../core/models/sample.ts';
import { naiveVariance, refusal, seriesOf, weekdays } from '../market/support.ts';
import { expectRelative } from '../math/support.ts';
import { seededRandom } from '../support/random.ts';

const days = weekdays(80);
const { normal } = seededRandom(11);
const history = seriesOf(days.map(() => 100 * Math.exp(0.02 * normal())));
const returns = Array.from(history.values.slice(1), (price, t) => 100 * Math.log(price / history.values[t]));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** A series whose value is the number of its trading day. */
const numbered = (rows) =>
  seriesOf(
    rows,
    rows.map((row) => days[row]),
  );
const without = (from, to) => numbered(range(0, 79).filter((day) => day < from || day > to));

const build = (from, to, extra = {}) =>
  buildSample({
    prices: between(history, days[from], days[to]),
    earlierPrices: history,
    returns: 'log',
    step: 'day',
    tradingDaysPerYear: 247,
    ...extra,
  });
const implied = (measure) => ({ regressor: { kind: 'implied', measure } });
const regressorOf = ({ sample }) => [...sample.regressor.lagged, sample.regressor.next];

test('a range of n prices gives n - 1 returns, whatever came before', () => {
  const { sample, prices, warnings } = build(40, 50);
  expect([sample.dates, prices.dates, warnings]).toEqual([days.slice(41, 51), days.slice(40, 51), []]);
  expectRelative(sample.returns, returns.slice(40, 50));
  expect(refusal(() => build(40, 40)).message).toContain('1 price');
});

test("each return has yesterday's measure, and the forecast today's", () => {
  expect(regressorOf(build(10, 20, implied(numbered(range(0, 79)))))).toEqual(range(10, 20));
});

test('historical variance runs up on earlier prices, and cuts the sample where there are none', () => {
  const historical = { regressor: { kind: 'historical' } };
  const expected = (from) => range(from, 75).map((day) => naiveVariance(returns.slice(day - 30, day)));
  expectRelative(regressorOf(build(35, 75, historical)), expected(35));
  expectRelative(regressorOf(build(20, 75, historical)), expected(30));
  const alone = build(35, 75, { ...historical, earlierPrices: undefined });
  expectRelative(regressorOf(alone), expected(65));
  expect(alone.warnings[0].message).toContain('loses 30 returns at its start');
});

test('a value is carried for 5 trading days, and not for 6', () => {
  const carried = build(10, 20, implied(without(13, 17)));
  expect(regressorOf(carried)).toEqual([10, 11, 12, 12, 12, 12, 12, 12, 18, 19, 20]);
  expect(carried.warnings).toEqual([{ code: 'regressor-carried', message: expect.stringContaining('5 trading days') }]);
  expect(refusal(() => build(10, 20, implied(without(13, 18)))).message).toContain(
    `between ${days[12]} and ${days[19]}`,
  );
  expect(build(19, 30, implied(without(13, 18))).warnings).toEqual([]);
});

test.each([history, undefined])('a hole that opens before the range counts from its own start', (earlierPrices) => {
  expect(regressorOf(build(16, 19, { ...implied(without(13, 17)), earlierPrices }))).toEqual([12, 12, 18, 19]);
  expect(refusal(() => build(16, 19, { ...implied(without(12, 17)), earlierPrices })).field).toBe('model.regressor');
});

test("days outside the measure's range are cut, and the prices with them", () => {
  const cut = build(10, 30, implied(numbered(range(14, 27))));
  expect(regressorOf(cut)).toEqual(range(14, 27));
  expect(cut.prices).toEqual(between(history, days[14], days[27]));
  expectRelative(cut.sample.returns, returns.slice(14, 27));
  expect(cut.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('4 returns at its start'),
    expect.stringMatching(`3 returns at its end.*Forecasts start from ${days[27]}`),
  ]);
  expect(refusal(() => build(10, 30, implied(numbered(range(40, 50))))).message).toContain('No return is left');
  expect(refusal(() => build(10, 30, implied(undefined))).field).toBe('model.regressor.file');
});

test('explanatory series take their own lags', () => {
  const explanatory = [0, 3].map((lag) => ({ name: `Lag ${lag}`, series: numbered(range(9, 79)), lag }));
  const built = build(10, 15, { explanatory, ...implied(numbered(range(0, 79))) });
  expect(built.sample.explanatory.map(({ values }) => [...values])).toEqual([range(12, 15), range(9, 12)]);
  expect(regressorOf(built)).toEqual(range(11, 15));
  expect(refusal(() => build(10, 15, { explanatory: [{ ...explanatory[0], lag: -1 }] })).message).toContain(
    '0 or more',
  );
});

test('a monthly sample runs between month ends, and needs every month', () => {
  const { sample, warnings } = build(0, 79, { step: 'month' });
  expect([sample.dates, warnings[0].code]).toEqual([['2024-02-29', '2024-03-29'], 'last-month-incomplete']);
  expect(refusal(() => build(0, 79, { step: 'month', prices: without(23, 43) })).message).toContain(
    'no price in 2024-02',
  );
  expect(refusal(() => build(0, 79, { step: 'month', ...implied(history) })).field).toBe('model.regressor');
});

const draws = () => Float64Array.from(days, normal);
const overnight = { unadjusted: draws().map(Math.exp), openToClose: draws(), closeToOpen: draws(), factor: 9 };
const realized = { dates: days, values: overnight.unadjusted.map((variance) => 9 * variance), overnight };

test("the overnight factor is the sample's own, not the intraday file's", () => {
  const [byDay, byNight] = [overnight.openToClose, overnight.closeToOpen].map((all) =>
    naiveVariance(all.slice(11, 31)),
  );
  expectRelative(
    regressorOf(build(10, 30, { regressor: { kind: 'realized', measure: realized } })),
    overnight.unadjusted.slice(10, 31).map((variance) => (variance * (byDay + byNight)) / byDay),
  );
});

test.each([
  { kind: 'historical' },
  { kind: 'implied', measure: without(50, 52) },
  { kind: 'realized', measure: realized },
])('a window of a sample with $kind variance is the sample that its own dates give', (regressor) => {
  const extra = { regressor, explanatory: [{ name: 'Rate', series: history, lag: 2 }] };
  const { sample } = build(30, 79, extra);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 25, max: 49 }), (start, end) => {
      expect(sliceSample(sample, start, end)).toEqual(build(30 + start, 30 + end, extra).sample);
    }),
  );
});
