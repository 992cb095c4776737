import { expect, test } from 'vitest';
import { historicalVariance, movingVariance, readyMeasure } from '../../core/market/measures.ts';
import { percentReturns } from '../../core/market/returns.ts';
import { expectRelative, peerSeries } from '../math/support.ts';
import { referenceSeries, referenceTest } from '../support/reference.ts';
import { naiveVariance, refusal, seriesOf } from './support.ts';

const read = (values, kind, unit?) => readyMeasure(seriesOf(values), { kind, unit, tradingDaysPerYear: 256 });

test("historical variance is that of the last 30 returns, today's included", () => {
  const returns = seriesOf(peerSeries().values);
  const { dates, values } = historicalVariance(returns);
  expect(dates).toEqual(returns.dates.slice(29));
  expectRelative(
    values,
    dates.map((_, t) => naiveVariance(returns.values.slice(t, t + 30))),
  );
  expect(movingVariance(returns, 301).dates).toEqual([]);
  expect(refusal(() => movingVariance(returns, 1)).message).toContain('2 or more');
});

referenceTest("HSBC's 90-day deviation has the range that NumPy gives", () => {
  const { values } = movingVariance(percentReturns(referenceSeries('hk-stocks-1999-2002.csv', 'HSBC'), 'simple'), 90);
  expect(Math.sqrt(Math.min(...values))).toBeCloseTo(0.9797, 5);
  expect(Math.sqrt(Math.max(...values))).toBeCloseTo(2.40784, 5);
});

// 24% a year is 1.5% a day in a year of 256 days.
const SAME_VOLATILITY = [
  ['annual-volatility-percent', 24],
  ['annual-volatility-decimal', 0.24],
  ['annual-variance-decimal', 0.0576],
  ['daily-volatility-percent', 1.5],
  ['daily-volatility-decimal', 0.015],
  ['daily-variance-percent', 2.25],
  ['daily-variance-decimal', 0.000225],
];

test.each(SAME_VOLATILITY)('%s is converted when stated, and never guessed', (unit, value) => {
  for (const [kind, usual] of [
    ['implied', 'annual-volatility-percent'],
    ['realized', 'daily-variance-decimal'],
  ]) {
    const { measure, warnings } = read([value], kind, unit === usual ? undefined : unit);
    expectRelative(measure.values, [2.25]);
    expect(warnings).toEqual([]);
    if (unit === usual) continue;
    const { question } = refusal(() => read([value], kind));
    expect(question.option).toBe('unit');
    expect(question.choices).toContainEqual({ value: unit, label: expect.stringContaining('24.0% a year') });
  }
});

test('a daily variance in percent squared is not taken for volatility points, even in a stormy market', () => {
  expect(refusal(() => read([4], 'implied')).question.option).toBe('unit');
});

test('a stated unit is obeyed, with a warning where the result is unlikely', () => {
  const { measure, warnings } = read([160], 'implied', 'annual-volatility-percent');
  expect([measure.values[0], warnings[0].code]).toEqual([100, 'measure-implausible']);
});

test('a zero is a missing day, and a negative value is refused', () => {
  const { measure, warnings } = read([16, 0, 32], 'implied');
  expect(measure).toEqual(seriesOf([1, 4], ['2024-01-01', '2024-01-03']));
  expect(warnings[0].message).toContain('1 day, first on 2024-01-02');
  expect(refusal(() => read([16, -1], 'implied')).message).toContain('-1 on 2024-01-02');
  expect(refusal(() => read([0], 'implied')).message).toContain('no value above zero');
});
