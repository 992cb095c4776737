import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { referencePath, referenceTest } from '../support/reference.ts';
import { examplePath, PRICES, withoutTimings } from '../support/studies.ts';
import { desk } from './support.ts';

const number = expect.any(Number);

test('run --json has every field of the public contract', async () => {
  const { json, study } = desk();
  const sections = { backtest: { days: 50 }, hindsight: { years: [1] }, calibration: { table: 'academy-c3' } };
  const result = await json(
    'run',
    study({ ...sections, data: { file: 'prices.csv', from: '2013-01-01' }, confidence: [0.95] }),
    '--save',
  );
  const errors = { mu: number, omega: number, alpha: number, beta: number };
  expect(result).toMatchObject({
    id: 1,
    fit: {
      observations: number,
      parameters: errors,
      standardErrors: { hessian: errors, opg: errors, robust: errors },
      logLikelihood: number,
      aic: number,
      bic: number,
      nextVariance: number,
      converged: true,
    },
    meanLoss: { value: number, standardError: number },
    reserves: [
      {
        confidence: 0.95,
        adverseFactor: number,
        adverseIndex: number,
        quantile: { value: number, low: number, high: number },
        cte: { value: number, standardError: number },
      },
    ],
    backtest: [
      {
        method: 'parametric',
        confidence: 0.95,
        days: 50,
        exceptions: number,
        binomialP: number,
        kupiecStatistic: number,
      },
    ],
    hindsight: [{ years: 1, confidence: 0.95, origins: number, breaches: number }],
    calibration: { passed: expect.any(Boolean) },
    warnings: expect.any(Array),
    timings: { fitMs: number, reserveMs: number, backtestMs: number },
  });
  expect(result.calibration.points[0]).toMatchObject({
    years: 1,
    percentile: 0.025,
    limit: 0.78,
    factor: number,
    passed: expect.any(Boolean),
  });
  expect(await json('show', 1)).toEqual(result);
});

test('the result is the same on any number of threads and in any time zone', async () => {
  const [east, west] = [desk({ TZ: 'Pacific/Kiritimati' }), desk({ TZ: 'America/Los_Angeles' })];
  const results = [
    await east.json('run', east.study(), '--threads', 1),
    await west.json('run', west.study(), '--threads', 3),
  ];
  expect(withoutTimings(results[0])).toEqual(withoutTimings(results[1]));
  expect(results[0].data.lastDate).toBe('2025-12-31');
});

test.each(readdirSync(examplePath('.')).filter((name) => name.endsWith('.json')))(
  'the example %s runs as it is',
  async (name) => {
    const { status, stdout, stderr } = await desk().cli('run', examplePath(name));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/(Quantile reserve|Risk-neutral quantile).*\n {2}95%/);
    expect(stdout).not.toMatch(/NaN|undefined|\[object/);
    expect(stdout.includes('The prices are synthetic')).toBe(
      readFileSync(examplePath(name), 'utf8').includes('synthetic-history.csv'),
    );
  },
);

test('--league, --xlsx and --export-paths each add their output', async () => {
  const { cli, study, folder } = desk();
  const { stdout } = await cli('run', study(), '--league', '--xlsx', '储备 1.xlsx', '--export-paths', 'paths.csv');
  expect(stdout).toMatch(/League table[^]*\* GARCH\(1,1\), normal[^]*monthly models/);
  expect(readFileSync(join(folder, '储备 1.xlsx')).subarray(0, 2).toString()).toBe('PK');
  const paths = readFileSync(join(folder, 'paths.csv'), 'utf8').trim().split('\n');
  expect([paths.length, paths[0].split(',').length]).toEqual([2000, 25]);
});

const lines = PRICES.trim().split('\n');
const withPrices =
  (rows) =>
  ({ write, study }) => ['run', study({ data: { file: write('other.csv', rows.join('\n')) } })];
const withStudy =
  (changes) =>
  ({ study }) => ['run', study(changes)];

test.each([
  ['a missing study', () => ['run', 'absent.json'], /absent.json: there is no such file/],
  [
    'a missing price file',
    withStudy({ data: { file: 'absent.csv' } }),
    /study.json, data.file: Cannot read .*absent.csv/,
  ],
  ['a folder for a file', withStudy({ data: { file: '.' } }), /it is a folder/],
  ['a broken study', ({ write }) => ['run', write('s.json', '{"data": ')], /s.json is not a study/],
  [
    'a misspelt key',
    withStudy({ projection: { pahts: 5 } }),
    /study.json, projection: Unknown key "pahts". Did you mean "paths"/,
  ],
  [
    'constant prices',
    withPrices(lines.slice(0, 600).map((line, i) => (i ? `${line.slice(0, 10)},100` : line))),
    /constant|same|never (move|change)/i,
  ],
  ['too few prices', withPrices(lines.slice(0, 12)), /10 returns/],
  ['an impossible confidence', withStudy({ confidence: [1.5] }), /confidence.0: 1.5 is not allowed/],
  ['too few paths', withStudy({ confidence: [0.999] }), /10,000/],
  [
    'an ambiguous file',
    withPrices(['Date,HSBC,CLP', ...lines.slice(1, 9).map((line) => `${line},5`)]),
    /data.column: .*Set "column" to "HSBC" or "CLP"/,
  ],
  [
    'a workbook in a missing folder',
    ({ study }) => ['run', study(), '--save', '--xlsx', 'no/x.xlsx'],
    /folder does not exist. Create the folder, or choose another.\n$/,
  ],
  ['a bad flag value', ({ study }) => ['run', study(), '--threads', '0'], /--threads/],
  ['an unknown command', () => ['rnu'], /unknown command 'rnu'/],
  ['an unknown scenario', () => ['show', 7], /no scenario 7/],
  ['one scenario to compare', () => ['compare', 1], /2 to 8/],
])('%s gets one clear message and exit status 2', async (_, wordsFor, message) => {
  const place = desk();
  const { status, stdout, stderr } = await place.cli(...wordsFor(place));
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, '']);
});

referenceTest('the adverse level of 1999 to 2002 is that of an independent NumPy run on 2,000,000 paths', async () => {
  const { json, write } = desk();
  const { fit, reserves } = await json(
    'run',
    write('study.json', {
      data: { file: referencePath('data', 'hsi-daily.csv'), from: '1999-02-12', to: '2002-02-08' },
      projection: { drift: 'fitted' },
      policies: [{ fund: 100, maturityBenefit: 100, termDays: 265 }],
    }),
  );
  expect(fit.nextVariance).toBeCloseTo(2.39324, 3);
  for (const [i, [quantile, cte]] of [
    [34.47, 41.7],
    [46.34, 51.29],
  ].entries()) {
    const found = reserves[i];
    expect(Math.abs(found.quantile.value - quantile)).toBeLessThan(
      (3 * (found.quantile.high - found.quantile.low)) / 3.92,
    );
    expect(Math.abs(found.cte.value - cte)).toBeLessThan(3 * found.cte.standardError);
    expect(found.adverseIndex).toBeCloseTo(10_518.99 * found.adverseFactor, 6);
  }
});

test('a scenario verifies under a runtime whose logarithms and exponentials round differently', async () => {
  const saving = desk();
  const model = { variance: 'egarch', distribution: 'skew-t' };
  const sections = {
    backtest: { days: 20 },
    calibration: {},
    sensitivities: {},
    valueAtRisk: {},
    league: { models: [{ variance: 'rsln' }] },
  };
  await saving.json('run', saving.study({ model, ...sections }), '--save');
  const nudge = `for (const name of ['log', 'log1p', 'log2', 'log10', 'exp', 'expm1', 'pow', 'hypot', 'cbrt', 'sin', 'cos', 'tan']) {
    const exact = Math[name];
    Math[name] = (...values) => exact(...values) * (1 + 2 ** -52);
  }`;
  const NODE_OPTIONS = `--import data:text/javascript;base64,${btoa(nudge)}`;
  const other = desk({ NODE_OPTIONS, HSI_RESERVE_HOME: join(saving.folder, 'home') });
  expect(await other.cli('verify', 1)).toMatchObject({ status: 0, stdout: expect.stringMatching(/to the last bit/) });
});
