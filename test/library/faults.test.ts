import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededRandom } from '../support/random.ts';
import { scratchFolder } from '../support/studies.ts';
import { sampleScenario } from './sample-scenario.ts';
import { countOf, libraryIn } from './support.ts';

const WRITER = join(import.meta.dirname, 'writer.ts');
const posixTest = test.skipIf(process.platform === 'win32');

function startWriter({ home, name = 'W', count = 1, inputBytes = 1000, before = [], env = {} }) {
  const [command, ...words] = [...before, process.execPath, WRITER, home, name, count, inputBytes].map(String);
  const child = spawn(command, words, { env: { ...process.env, ...env } });
  let [output, errors] = ['', ''];
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (errors += text));
  const ended = once(child, 'close').then(() => ({ ids: output.split('\n').filter(Boolean).map(Number), errors }));
  return { child, ended };
}

test('a kill in the middle of saving, thirty times over, loses no confirmed save and leaves no half of one', async () => {
  const home = scratchFolder();
  const random = seededRandom(5);
  const confirmed = [];
  let killsInsideASave = 0;
  for (let round = 0; round < 30; round++) {
    const { child, ended } = startWriter({ home, name: `Round ${round}`, count: 1e6, inputBytes: 200_000 });
    await once(child.stdout, 'data');
    await sleep(25 * random.uniform());
    child.kill('SIGKILL');
    confirmed.push(...(await ended).ids);
    if (existsSync(join(home, 'library.sqlite-journal'))) killsInsideASave++;
  }
  expect(killsInsideASave).toBeGreaterThan(0);

  const library = libraryIn(home);
  library.database.checkIntegrity();
  const listed = library.scenarios.list();
  expect(listed.map(({ id }) => id)).toEqual(expect.arrayContaining(confirmed));
  for (const { id, name } of listed) {
    expect(library.scenarios.openWithFiles(id).files.get('prices.csv').hash).toBe(
      sampleScenario(name, name, 200_000).files.get('prices.csv').hash,
    );
  }
  expect(countOf(library, 'inputs')).toBe(listed.length);
});

test('programs that create and write one library at the same time all succeed', async () => {
  const home = scratchFolder();
  const outcomes = await Promise.all(['A', 'B', 'C'].map((name) => startWriter({ home, name, count: 20 }).ended));
  expect(outcomes.map(({ errors }) => errors)).toEqual(['', '', '']);
  expect(new Set(outcomes.flatMap(({ ids }) => ids)).size).toBe(60);
  expect(libraryIn(home).scenarios.list()).toHaveLength(60);
});

posixTest('a disk with no room gets a clear message, and what was saved stays', async () => {
  const library = libraryIn();
  library.scenarios.save(sampleScenario('Kept'));
  const before = ['sh', '-c', 'ulimit -f 400 && exec "$@"', 'sh'];
  const { errors } = await startWriter({ home: library.home, inputBytes: 2_000_000, before }).ended;
  expect(errors).toMatch(/^InputError: There is no room to write the library/);
  expect(libraryIn(library.home).scenarios.save(sampleScenario('Next')).id).toBe(2);
  expect(library.scenarios.openWithFiles(1).name).toBe('Kept');
});

posixTest('a read-only folder gets a clear message, and what was saved stays', async () => {
  const library = libraryIn();
  library.scenarios.save(sampleScenario('Kept'));
  chmodSync(library.home, 0o555);
  // Permissions do not hold for root.
  const env = process.getuid() === 0 ? { AS_NOBODY: '1' } : {};
  const { errors } = await startWriter({ home: library.home, env }).ended;
  chmodSync(library.home, 0o755);
  expect(errors).toMatch(/^InputError: The library at .* cannot be written/);
  expect(library.scenarios.list().map(({ name }) => name)).toEqual(['Kept']);
});
