import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { completeSpec } from '../../core/models/fit.ts';
import { runAnalysis } from '../../core/study/analyses.ts';
import { harBlock, minimiseQlike } from '../../core/validation/contest/har.ts';
import { dieboldMariano } from '../../core/validation/contest/losses.ts';
import { modelBlock } from '../../core/validation/contest/model-block.ts';
import { datesFrom } from '../import/files.ts';
import { referencePath, referenceTest } from '../support/reference.ts';
import { runner } from '../support/studies.ts';

const [runOf, runOnOneThread] = [runner(2), runner(1)];
const mean = (values) => values.reduce((total, value) => total + value) / values.length;

function normals(seed) {
  const uniform = () => (seed = (48271 * seed) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** GARCH prices with ranges, and their true volatility as the implied one. From day `turn` on, another world. */
function market(count, turn = Infinity) {
  const [normal, otherNormal] = [normals(12345), normals(999)];
  let [close, variance] = [1000, 1.5];
  return datesFrom('2015-01-05', count).map((date, t) => {
    const z = t < turn ? normal : () => 1.3 * otherNormal();
    const deviation = Math.sqrt(variance);
    const [night, day] = [0.4 * deviation * z(), 0.9 * deviation * z()];
    const open = close * Math.exp(night / 100);
    close = open * Math.exp(day / 100);
    const [up, down] = [z(), z()].map((shock) => Math.exp((0.4 * deviation * Math.abs(shock)) / 100));
    variance = 0.06 + 0.09 * (night + day) ** 2 + 0.86 * variance;
    const [high, low] = [Math.max(open, close) * up, Math.min(open, close) / down];
    return { date, open, high, low, close, return: night + day, implied: Math.sqrt(247 * variance) };
  });
}

const csv = (days, header, keys) => [header, ...days.map((day) => keys.map((key) => day[key]).join())].join('\n');
const DAYS = market(900);
const SETTINGS = { days: [1, 21], from: DAYS[601].date, refitEvery: 100 };

function contest(days, settings = SETTINGS, { run = runOf, quotes = days } = {}) {
  const files = {
    'bars.csv': csv(days, 'Date,Open,High,Low,Close', ['date', 'open', 'high', 'low', 'close']),
    'implied.csv': csv(quotes, 'Date,Close', ['date', 'implied']),
  };
  const study = {
    data: { file: 'bars.csv' },
    measures: { implied: { file: 'implied.csv' } },
    forecastContest: settings,
  };
  return runAnalysis(run(study, files), 'forecastContest');
}

describe('nothing looks ahead', () => {
  test.each([701, 760])('with another future from day %i, every forecast up to it stays', async (turn) => {
    const [one, other] = await Promise.all([contest(DAYS), contest(market(900, turn))]);
    for (const [place, { dates, forecasts }] of one.series.entries()) {
      expect(Object.keys(forecasts)).toHaveLength(13);
      const known = dates.indexOf(DAYS[turn].date) + 1;
      for (const [name, values] of Object.entries(forecasts)) {
        const changed = other.series[place].forecasts[name];
        expect(changed.slice(0, known), name).toEqual(values.slice(0, known));
        expect(changed.slice(known), name).not.toEqual(values.slice(known));
      }
    }
  });

  // The charts' series are rounded, so the bits are compared where they are made.
  const returns = Float64Array.from(DAYS, (day) => day.return);
  const changed = (values) => values.map((value, t) => (t < 750 ? value : 2 * value + 0.1));
  const schedule = { days: [1, 21], firstOrigin: 600, refitEvery: 75 };
  const expectSameUntilTheChange = (one, other) =>
    one.forEach((values, place) => {
      expect(values.every(Number.isFinite)).toBe(true);
      expect(other[place].slice(0, 151)).toEqual(values.slice(0, 151));
      expect(other[place].at(-1)).not.toBe(values.at(-1));
    });

  test.each(['garch', 'igarch', 'ewma', 'gjr', 'egarch', 'component', 'aparch', 'lognormal'])(
    '%s, to the bit',
    (variance) => {
      const from = (values) => {
        const sample = { dates: DAYS.map(({ date }) => date), returns: values, step: 'day', tradingDaysPerYear: 247 };
        return modelBlock({ ...schedule, sample, spec: completeSpec({ variance }) }).forecasts;
      };
      expectSameUntilTheChange(from(returns), from(changed(returns)));
    },
  );

  test('the regression, to the bit', () => {
    const range = Float64Array.from(DAYS, ({ high, low }) => (100 * Math.log(high / low)) ** 2);
    const implied = Float64Array.from(DAYS, (day) => day.implied ** 2 / 247);
    const from = (edit) =>
      harBlock({
        ...schedule,
        returns: edit(returns),
        measures: { range: edit(range), implied: edit(implied) },
        withImplied: true,
      });
    expectSameUntilTheChange(
      from((values) => values),
      from(changed),
    );
  });
});

test('losses, ranks and the interval match a plain rewrite', async () => {
  const { rows, outlook, measuredDays } = await contest(DAYS);
  const squares = DAYS.map((day) => day.return ** 2);
  const origins = Array.from({ length: 900 - 601 - 20 }, (_, k) => 601 + k);
  const ratios = (forecast, days = 21, from = origins) =>
    from.map((t) => Math.max(1e-4, mean(squares.slice(t, t + days))) / forecast(t));
  const plain = { window: (t) => mean(squares.slice(t - 90, t)), implied: (t) => DAYS[t - 1].implied ** 2 / 247 };
  const monthly = rows.filter(({ days }) => days === 21);
  for (const [name, forecast] of Object.entries(plain)) {
    const row = monthly.find(({ forecaster }) => forecaster === name);
    expect(row.origins).toBe(origins.length);
    expect(row.qlike).toBeCloseTo(mean(ratios(forecast).map((ratio) => ratio - Math.log(ratio) - 1)), 10);
    expect(row.volatility).toBeCloseTo(Math.sqrt(247 * forecast(900)) / 100, 10);
  }
  expect(monthly.map(({ qlike }) => qlike)).toEqual(monthly.map(({ qlike }) => qlike).toSorted((a, b) => a - b));
  expect(measuredDays).toEqual({ range: 899, realized: 0, squaredReturn: 0 });
  const variance = (name) => monthly.find(({ forecaster }) => forecaster === name).volatility ** 2;
  expect(variance('combination')).toBeCloseTo(mean(['har', 'component', 'egarch', 'implied'].map(variance)), 12);

  const { series } = await contest(DAYS);
  const { forecaster, volatility, low, high } = outlook[1];
  expect([forecaster, volatility]).toEqual([monthly[0].forecaster, monthly[0].volatility]);
  const errors = series[1].outcomes.map((outcome, t) => outcome / series[1].forecasts[forecaster][t]);
  const shareBelow = (level) => errors.filter((error) => error < level / volatility).length / errors.length;
  expect(shareBelow(low)).toBeCloseTo(0.05, 1.7);
  expect(shareBelow(high)).toBeCloseTo(0.95, 1.7);
});

test('gives the same bits on one thread and on two', async () => {
  const settings = { ...SETTINGS, refitEvery: 50 };
  expect(await contest(DAYS, settings, { run: runOnOneThread })).toEqual(await contest(DAYS, settings));
});

test('an implied volatility that starts late is left out, and one that ends early shortens the record', async () => {
  const late = await contest(DAYS, SETTINGS, { quotes: DAYS.slice(800) });
  expect(late.rows.filter(({ forecaster }) => forecaster.includes('implied'))).toEqual([]);
  expect(late.rows[0].origins).toBe(299);
  expect(late.warnings.map(({ code }) => code)).toContain('contest-left-out');
  const early = await contest(DAYS, SETTINGS, { quotes: DAYS.slice(0, 820) });
  // The last quote serves the next day, and is carried for five more.
  expect(early.rows[0].origins).toBe(820 + 6 - 601);
  expect(early.warnings.map(({ code }) => code)).toContain('contest-days-lost');
  expect(early.outlook.map(({ forecaster }) => forecaster).join()).not.toContain('implied');
});

test.each([
  [{ days: [500] }, 'forecastContest.days'],
  [{ days: [1], from: DAYS[100].date }, 'forecastContest.from'],
  [{ days: [1], from: '2040-01-01' }, 'forecastContest.from'],
])('refuses %j', async (settings, field) => {
  await expect(contest(DAYS, settings)).rejects.toMatchObject({ field });
});

test('the least QLIKE on one dummy is at each group’s mean', () => {
  const [base, extra] = minimiseQlike(
    [0, 0, 0, 1, 1].map((dummy) => [1, dummy]),
    [1, 2, 6, 10, 50],
  );
  expect(Math.exp(base)).toBeCloseTo(3, 4);
  expect(Math.exp(base + extra)).toBeCloseTo(30, 3);
});

test('Diebold and Mariano’s test keeps its size on overlapping losses, and finds a real difference', () => {
  const normal = normals(7);
  const rejected = (shift) =>
    mean(
      Array.from({ length: 400 }, () => {
        const daily = Array.from({ length: 1020 }, normal);
        const differences = Float64Array.from({ length: 1000 }, (_, t) => shift + mean(daily.slice(t, t + 21)));
        return Number(dieboldMariano(differences, 21) < 0.05);
      }),
    );
  const size = rejected(0);
  expect(size).toBeGreaterThan(0.02);
  expect(size).toBeLessThan(0.1);
  expect(rejected(0.15)).toBeGreaterThan(0.95);
  expect(dieboldMariano(Float64Array.from({ length: 80 }, normal), 21)).toBeNull();
});

referenceTest('reproduces the record of GARCH on the real index, and beats it', async () => {
  const files = { 'hsi.csv': readFileSync(referencePath('data', 'hsi-daily.csv'), 'utf8') };
  const study = { data: { file: 'hsi.csv' }, forecastContest: { from: '2007-01-01', days: [21, 63, 247] } };
  const { rows } = await runAnalysis(runOf(study, files), 'forecastContest');
  // From an independent rewrite in NumPy.
  const garch = rows.filter(({ forecaster }) => forecaster === 'garch');
  [0.21921, 0.24291, 0.25313].forEach((loss, place) => expect(garch[place].qlike).toBeCloseTo(loss, 4));
  const [, quarter, year] = rows.filter(({ rank }) => rank === 1);
  expect(quarter.againstGarch).toBeLessThan(-0.15);
  expect(year.againstGarch).toBeLessThan(-0.2);
});
