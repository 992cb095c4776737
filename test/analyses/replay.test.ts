import { expect, test } from 'vitest';
import { runStudy } from '../../core/study/run.ts';
import { valueStudy } from '../../core/study/reserve/valuation.ts';
import { PRICES, runner } from '../support/studies.ts';

const runOf = runner(1);
const LINES = PRICES.trim().split('\n');
const GIVEN = { model: { variance: 'lognormal', parameters: { volatility: 0.2 } }, replay: {} };

/** The last line of each month from `from`, read without the importer. */
function monthEnds(from) {
  const byMonth = new Map(
    LINES.slice(1)
      .filter((line) => line >= from)
      .map((line) => [line.slice(0, 7), line.split(',')]),
  );
  return [...byMonth.values()].map(([date, close]) => ({ date, close: Number(close) }));
}

test.each(['2015-01-01', '2023-10-01'])(
  'from %s, each start loses what the closes say, and is ranked',
  async (from) => {
    const policies = [
      { fund: 100, maturityBenefit: 120, termMonths: 24, fee: 0.02 },
      { count: 3, fund: 50, maturityBenefit: 50, termMonths: 6 },
    ];
    const run = runOf({
      ...GIVEN,
      data: { file: 'prices.csv', from },
      policies,
      projection: { paths: 1000, dividendYield: 0.03 },
    });
    const { rows, independentWindows } = (await runStudy(run)).replay;
    const ends = monthEnds(from);
    const expected = ends.slice(0, -24).map(({ date, close }, i) => {
      const long = Math.max(120 - (100 * (0.98 * 1.03) ** 2 * ends[i + 24].close) / close, 0) / 1.03 ** 2;
      const short = (3 * Math.max(50 - (50 * 1.03 ** 0.5 * ends[i + 6].close) / close, 0)) / 1.03 ** 0.5;
      return { start: date, end: ends[i + 24].date, loss: expect.closeTo(long + short, 8) };
    });
    expect(rows).toMatchObject(expected);
    expect(independentWindows).toBe(Math.floor((ends.length - 1) / 24));
    const losses = [...(await valueStudy(run)).valuation.losses];
    const rankOf = (loss) => losses.reduce((sum, each) => sum + (each < loss ? 1 : each === loss ? 0.5 : 0), 0) / 1000;
    expect(rows.map(({ rank }) => rank)).toEqual(rows.map(({ loss }) => rankOf(loss)));
  },
);

test('no stretch runs over a month that the prices lack', async () => {
  const prices = LINES.filter((line) => !line.startsWith('2020-06')).join('\n');
  const { replay, warnings } = await runStudy(runOf(GIVEN, { 'prices.csv': prices }));
  expect(replay.rows.filter(({ start, end }) => start < '2020-06' && end > '2020-06')).toEqual([]);
  expect(replay.rows).toHaveLength(monthEnds('2015').length - 24 - 25);
  expect(warnings.map(({ code }) => code)).toContain('replay-gaps');
});

test.each([
  [{ data: { file: 'prices.csv', from: '2024-06-01' } }, /2 years.*no unbroken stretch/],
  [{ policies: [{ fund: 100, maturityBenefit: 100, termDays: 30 }] }, /trading days/],
  [{ data: undefined, projection: { paths: 1000, drift: { annualReturn: 0 } } }, /needs prices/],
])('%j cannot be replayed', async (changes, message) => {
  await expect(runStudy(runOf({ ...GIVEN, ...changes }))).rejects.toThrow(message);
});
