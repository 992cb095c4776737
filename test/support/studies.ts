import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';
import { Engine } from '../../core/study/engine.ts';
import { contentOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';

export const examplePath = (name) => packageFile('resources', 'examples', name);

/** The sample history without its title line, so that it passes for a user's own file. */
export const PRICES = readFileSync(examplePath('synthetic-history.csv'), 'utf8').replace(/^.*\n/, '');

/** A study that runs in a few milliseconds. */
export const SMALL_STUDY = {
  name: 'Small study',
  data: { file: 'prices.csv', from: '2015-01-01' },
  projection: { paths: 2000 },
  policies: [{ fund: 100, maturityBenefit: 100, termMonths: 24 }],
  basis: { discountRate: 0.03 },
};

export const filesOf = (texts) =>
  new Map(
    Object.entries({ 'prices.csv': PRICES, ...texts }).map(([name, text]) => [name, contentOf(Buffer.from(text))]),
  );

/** Gives `runOf(changes to the small study, further files)`, on one engine that closes after the file's tests. */
export function runner(threads = 2) {
  const engine = new Engine(threads);
  afterAll(() => engine.close());
  return (changes = {}, texts = {}) => ({
    engine,
    study: parseStudy({ ...SMALL_STUDY, ...changes }),
    files: filesOf(texts),
  });
}

/** A folder that goes when the test ends. Its name has a space and Chinese characters, as users' folders do. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hsi 恒生 '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const withoutTimings = ({ timings, ...result }) => result;
