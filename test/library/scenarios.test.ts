import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readScenarioFile, writeScenarioFile } from '../../core/library/scenario-file.ts';
import { sampleScenario } from './sample-scenario.ts';
import { countOf, libraryIn } from './support.ts';

const AWKWARD = `Robert'); DROP TABLE scenarios;-- 恒生 "%_" <b>`;

test('a scenario comes back whole after a restart', () => {
  const first = libraryIn();
  const scenario = {
    ...sampleScenario(AWKWARD),
    notes: 'Line one\nline two',
    tags: [' year end ', 'year end', '', AWKWARD],
  };
  const { id } = first.scenarios.save(scenario);
  first.database.close();
  expect(libraryIn(first.home).scenarios.openWithFiles(id)).toMatchObject({ ...scenario, tags: ['year end', AWKWARD] });
});

test('scenarios share an input, which stays until the last holder has gone', () => {
  const library = libraryIn();
  const { scenarios } = library;
  const [a, b, c] = [sampleScenario('A', 'same'), sampleScenario('B', 'same'), sampleScenario('C')].map(
    (each) => scenarios.save(each).id,
  );
  expect(countOf(library, 'inputs')).toBe(2);
  scenarios.delete(a, new Date('2026-01-01'));
  scenarios.delete(c, new Date('2026-01-02'));
  expect(scenarios.list().map(({ id }) => id)).toEqual([b]);
  expect(() => scenarios.open(a)).toThrow(`no scenario ${a}`);

  const d = scenarios.save(sampleScenario('D', 'same')).id;
  scenarios.delete(d, new Date('2026-03-01'));
  expect(countOf(library, 'inputs')).toBe(1);
  expect(() => scenarios.undelete(a)).toThrow(`no scenario ${a}`);
  expect(scenarios.undelete(d).name).toBe('D');
  expect(scenarios.openWithFiles(b).files).toEqual(sampleScenario('B', 'same').files);
});

test('a scenario locked as final cannot be relabelled or deleted', () => {
  const { scenarios } = libraryIn();
  const { id } = scenarios.save(sampleScenario('A'));
  scenarios.setLocked(id, true);
  expect(() => scenarios.relabel(id, { name: 'B' })).toThrow(/locked as final/);
  expect(() => scenarios.delete(id)).toThrow(/locked as final/);
  scenarios.setLocked(id, false);
  expect(scenarios.relabel(id, { notes: 'Signed' })).toMatchObject({ name: 'A', notes: 'Signed', locked: false });
  expect(() => scenarios.relabel(id, { name: ' ' })).toThrow(/name/);
});

test('a result or an input that was altered in the file is refused, not shown', () => {
  const { scenarios, database } = libraryIn();
  const [a, b] = ['A', 'B'].map((name) => scenarios.save(sampleScenario(name)).id);
  database.write((connection) => {
    connection.prepare(`UPDATE scenario_runs SET result = replace(result, '0.3', '0.4') WHERE scenario_id = ?`).run(a);
    connection.prepare('UPDATE inputs SET gzip = ?').run(gzipSync('other'));
  });
  expect(() => scenarios.open(a)).toThrow(/damaged/);
  expect(() => scenarios.openWithFiles(b)).toThrow(/prices.csv is missing or damaged/);
});

test('a dataset gains a version only when it changes', () => {
  const { datasets } = libraryIn();
  const save = (seed) =>
    datasets.save('HSI', sampleScenario(seed).files.get('prices.csv'), { kind: 'prices', rows: 1 });
  expect([save('a'), save('a'), save('b')].map(({ version }) => version)).toEqual([1, 1, 2]);
  expect(datasets.list().map(({ version }) => version)).toEqual([2, 1]);
});

test('a dataset or the unsaved work keeps its input when others are cleared out, and no longer', () => {
  const library = libraryIn();
  const { datasets, workspace } = library;
  const [kept, unsaved, dropped] = ['a', 'b', 'c'].map((seed) => sampleScenario(seed).files.get('prices.csv'));
  const save = (name, content) => datasets.save(name, content, { kind: 'prices', rows: 1 }).id;
  save('Kept', kept);
  workspace.set('document', {}, [unsaved]);
  datasets.delete(save('Dropped', dropped));
  expect([kept, unsaved].map(({ hash }) => workspace.input(hash, 'prices.csv'))).toEqual([kept, unsaved]);
  workspace.set('document', {}, []);
  expect(countOf(library, 'inputs')).toBe(1);
});

describe('a scenario file', () => {
  function exported() {
    const { scenarios } = libraryIn();
    const { id } = scenarios.save({ ...sampleScenario(AWKWARD), tags: ['final'], locked: true });
    const { files, ...scenario } = scenarios.openWithFiles(id);
    return { scenario: { ...scenario, files }, bytes: writeScenarioFile(scenario, files) };
  }
  const edited = (bytes, from, to) => gzipSync(gunzipSync(bytes).toString().replace(from, to));

  test("gives a colleague's library the same scenario", () => {
    const { scenario, bytes } = exported();
    const { scenarios } = libraryIn();
    expect(scenarios.openWithFiles(scenarios.save(readScenarioFile('a', bytes)).id)).toEqual(scenario);
  });

  test('is refused when cut short, altered, of another kind or too new', () => {
    const { bytes } = exported();
    for (const bad of [
      bytes.subarray(0, -9),
      edited(bytes, '0.3', '0.4'),
      Buffer.from('Date,Close'),
      gzipSync('{}'),
      Buffer.alloc(0),
    ]) {
      expect(() => readScenarioFile('a.hsiscenario', bad)).toThrow(/^a.hsiscenario is damaged/);
    }
    expect(() => readScenarioFile('a', edited(bytes, '"version":1,', '"version":2,'))).toThrow(/newer HSI Reserve/);
  });
});

test('a product replaces the one of its name, and a mapping the one of its signature', () => {
  const { products, mappings } = libraryIn();
  const { id } = products.save({ name: AWKWARD, inputs: { fee: 1 } });
  products.save({ name: 'Another' });
  products.save({ name: ` ${AWKWARD}`, inputs: { fee: 2 } });
  expect(products.list()).toMatchObject([
    { name: 'Another' },
    { id, definition: { name: AWKWARD, inputs: { fee: 2 } } },
  ]);
  products.delete(id);
  expect(products.list()).toHaveLength(1);

  for (const policies of [1, 2]) mappings.keep(AWKWARD, { policies });
  expect([mappings.recall(AWKWARD).value, mappings.recall('other')]).toEqual([{ policies: 2 }, null]);
});
