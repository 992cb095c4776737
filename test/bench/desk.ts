// The files that the benchmarks work on, and the built command line as a user would run it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addDays } from '../../core/market/calendar.ts';
import { builtInLifeTable } from '../../core/reserving/basis/built-in-table.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { seededRandom } from '../support/random.ts';
import { hasReference, referencePath } from '../support/reference-folder.ts';

const REPEATS = 3;
const PRINT_PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const folder = mkdtempSync(join(tmpdir(), 'hsi-reserve-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function write(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

export const prices = hasReference
  ? referencePath('data', 'hsi-daily.csv')
  : write(
      'prices.csv',
      readFileSync(packageFile('resources', 'examples', 'synthetic-history.csv'), 'utf8').replace(/^.*\n/, ''),
    );

/** A built checkout, and the folder of its library. */
export const thisBuild = { root: packageFile(), home: folder };

export const programOf = ({ root }) => join(root, 'bin', 'hsi-reserve.js');

/** One fresh process of a build's command line: its JSON, its time from launch to exit, and its peak memory. */
export function cli(words, build = thisBuild) {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', PRINT_PEAK_MEMORY, programOf(build), ...words, '--json'],
    { encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, HSI_RESERVE_HOME: build.home } },
  );
  if (status !== 0) throw new Error(stderr);
  const wallMs = performance.now() - start;
  return { ...JSON.parse(stdout), wallMs, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export const run = (study, threads = 2, build = thisBuild) =>
  cli(['run', write('study.json', study), '--threads', String(threads)], build);

/** The outcome with the middle `ms`. */
export const median = (outcomes) => outcomes.toSorted((a, b) => a.ms - b.ms)[Math.floor(outcomes.length / 2)];

export async function typical(measure, repeats = REPEATS) {
  const outcomes = [];
  for (let i = 0; i < repeats; i++) outcomes.push(await measure(i));
  return median(outcomes);
}

export const guarantee = (termMonths) => [{ fund: 100, maturityBenefit: 100, termMonths }];

export const onPrices = (changes) => ({ data: { file: prices }, policies: guarantee(120), ...changes });

/** Policies that all differ, over five designs, on 1,000 twenty-year paths. */
export function bookStudy(count) {
  const { uniform } = seededRandom(1);
  const { male, female } = builtInLifeTable();
  const table = write(
    'life-table.csv',
    ['Age,male,female', ...male.map((q, age) => `${age},${q},${female[age]}`)].join('\n'),
  );
  const policies = Array.from({ length: count }, (_, i) => {
    const fund = 50 + 100 * uniform();
    const benefit = fund * (0.8 + 0.4 * uniform());
    const both = { maturityBenefit: benefit, deathBenefit: benefit };
    const designs = [
      { maturityBenefit: benefit },
      { deathBenefit: benefit },
      { ...both, rollUp: 0.02 },
      { ...both, ratchet: true },
      { withdrawal: benefit / 20 },
    ];
    const life = { age: 30 + Math.floor(35 * uniform()), sex: uniform() < 0.5 ? 'male' : 'female' };
    return {
      fund,
      termMonths: 240,
      fee: 0.01 + 0.01 * uniform(),
      guaranteeFee: 0.004,
      ...life,
      ...designs[i % designs.length],
    };
  });
  return {
    model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
    projection: { paths: 1000, drift: { annualReturn: 0.05 } },
    policies,
    basis: { discountRate: 0.03, lapse: 0.04, mortality: { file: table } },
  };
}

/** A random walk as CSV. `stampOf` gives each row's date, or date and time. */
export function walk(name, rows, deviation, stampOf) {
  const { normal } = seededRandom(2);
  let level = 20_000;
  let variance = 1;
  const line = (_, row) => {
    const shock = Math.sqrt(variance) * normal();
    variance = 0.02 + 0.08 * shock ** 2 + 0.9 * variance;
    return `${stampOf(row)},${(level *= Math.exp(deviation * shock)).toPrecision(8)}`;
  };
  return write(name, ['Date,Close', ...Array.from({ length: rows }, line)].join('\n'));
}

const MONDAY = '1800-01-06';
export const weekday = (count) => addDays(MONDAY, 7 * Math.floor(count / 5) + (count % 5));
const clock = (minutes) =>
  `${String(Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;

/** A million prices, one a minute. */
export const intradayFile = () =>
  walk('intraday.csv', 1e6, 0.0005, (row) => `${weekday(55_000 + Math.floor(row / 330))} ${clock(570 + (row % 330))}`);
