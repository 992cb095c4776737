// The built package, as a program would use it.
import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';
import { runStudy } from '../../core/study/run.ts';
import { PRICES, runner, scratchFolder, SMALL_STUDY, withoutTimings } from '../support/studies.ts';

const runOf = runner();

function project(files) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packageFile(), join(folder, 'node_modules', 'hsi-reserve'), 'junction');
  for (const [name, text] of Object.entries({ 'prices.csv': PRICES, ...files }))
    writeFileSync(join(folder, name), text);
  return (...words) => spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

test.each([process.versions.node, '20.19.0'])('it runs, reports, refuses and cancels on Node %s', async (version) => {
  const program = `
    Object.defineProperty(process.versions, 'node', { value: '${version}' });
    const { run } = await import('hsi-reserve');
    const study = ${JSON.stringify({ $schema: 'study.schema.json', ...SMALL_STUDY })};
    const tasks = [];
    const result = await run(study, { threads: 1, onProgress: ({ task }) => tasks.push(task) });
    const { name, field } = await run({ ...study, projection: { paths: -1 } }).catch((error) => error);
    const stopper = new AbortController();
    const options = { signal: stopper.signal, onProgress: () => stopper.abort() };
    const cancelled = await run({ ...study, projection: { paths: 5e6 } }, options).catch((error) => error.name);
    console.log(JSON.stringify({ result, tasks, refusal: { name, field }, cancelled }));`;
  const { stdout, stderr } = project({ 'program.mjs': program })('program.mjs');
  expect(stderr).toBe('');
  const { result, tasks, refusal, cancelled } = JSON.parse(stdout);
  expect(withoutTimings(result)).toEqual(JSON.parse(JSON.stringify(withoutTimings(await runStudy(runOf())))));
  expect(tasks).toContain('Simulating paths');
  expect(refusal).toEqual({ name: 'InputError', field: 'projection.paths' });
  expect(cancelled).toBe('AbortError');
});

test('its types stand alone, and catch a misspelt key', () => {
  const node = project({
    'program.mts': `
      import { run, type Study } from 'hsi-reserve';
      const study: Study = { products: [{ name: 'A', template: 'renewable' }], policies: [{ fund: 1, termMonths: 12 }] };
      export const cte: number | undefined = (await run(study, { threads: 2 })).reserves?.[0].cte.value;
      // @ts-expect-error
      await run({ projection: { pahts: 1 } });
      // @ts-expect-error
      await run({ policies: [{ fnud: 1 }] });
      // @ts-expect-error
      (await run(study)).reserves?.[0].cet;`,
  });
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--ignoreConfig'];
  expect(node(packageFile('node_modules', 'typescript', 'bin', 'tsc'), ...options, 'program.mts').stdout).toBe('');
});

test('the JSON Schema accepts every example, and refuses what the engine refuses', () => {
  const read = (path) => JSON.parse(readFileSync(packageFile(path), 'utf8'));
  const isValid = new Ajv({ strict: false, validateFormats: false }).compile(read('out/package/study.schema.json'));
  const examples = globSync('resources/examples/*.json', { cwd: packageFile() });
  expect(examples.filter((path) => !isValid(read(path)))).toEqual([]);
  expect(isValid({ $schema: './study.schema.json', ...SMALL_STUDY, confidence: 0.9 })).toBe(true);
  const faults = [{ modle: {} }, { model: { variance: 'gorch' } }, { policies: [{ fnud: 1 }] }, { confidence: [95] }];
  expect(faults.filter((fault) => isValid({ ...SMALL_STUDY, ...fault }))).toEqual([]);
});
