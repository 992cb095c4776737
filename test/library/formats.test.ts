// The fixtures were written by the release that introduced each format. They are never written again.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../core/library/migrations.ts';
import { createService } from '../../core/service/service.ts';
import { scratchFolder } from '../support/studies.ts';
import { libraryIn } from './support.ts';

const fixture = (name = '') => join(import.meta.dirname, 'fixtures', name);

function serviceIn(home) {
  const { api, close } = createService({ home }, { progress() {} });
  onTestFinished(close);
  return api;
}

async function sheetsIn({ bytes }) {
  const index = await (await JSZip.loadAsync(bytes)).file('xl/workbook.xml').async('string');
  return [...index.matchAll(/<sheet [^>]*name="([^"]*)"/g)].map(([, name]) => name);
}

// A changed bit fails this until NUMERICS_VERSION is raised; after that, the figures must agree to 9 digits.
async function expectVerified(api, id) {
  const { outcome, differences, digits } = await api.verifyScenario('job', id);
  expect(outcome === 'different' ? differences : []).toEqual([]);
  expect(digits).toBeGreaterThanOrEqual(9);
}

test.each(MIGRATIONS.map((_, index) => index + 1))('a library of format %i opens whole', async (format) => {
  const home = scratchFolder();
  copyFileSync(fixture(`format-${format}.sqlite`), join(home, 'library.sqlite'));
  const api = serviceIn(home);
  const { work, preferences, libraryProblem } = await api.start();
  expect([libraryProblem, preferences.theme, work.scenarioId]).toEqual([null, 'dark', 2]);
  expect((await api.readBook(work.draft)).policies).toHaveLength(12);
  expect(await api.listDatasets()).toMatchObject([{ name: 'Sample', version: 1, rows: 600 }]);
  expect(await api.listScenarios()).toMatchObject([
    { id: 2, name: 'A book', locked: false },
    { id: 1, name: 'Every analysis', notes: 'Signed off', tags: ['year end', '恒生'], locked: true },
  ]);
  expect((await api.listProducts()).map(({ definition }) => definition.name)).toEqual(format < 2 ? [] : ['Saver 105']);
  expect((await api.recallMapping('sample'))?.value).toEqual(format < 2 ? undefined : { columns: { id: 'Policy no' } });
  for (const id of [1, 2]) await expectVerified(api, id);
  // Whole on any later numerics: with its analyses in the window, and every sheet in its workbook.
  const { analyses, draft } = await api.openScenario(1);
  expect(Object.values(analyses).filter(Boolean)).toHaveLength(8);
  expect((await api.repeatScenario('job', 1))?.repeats).not.toBe(false);
  const [saved, fresh] = [await api.exportScenarioWorkbook('job', 1), await api.exportWorkbook('job', draft)];
  expect(saved.name).toBe('Every analysis.xlsx');
  expect(await sheetsIn(saved)).toEqual(await sheetsIn(fresh));
});

test.each(readdirSync(fixture()).filter((name) => name.endsWith('.hsiscenario')))(
  'the scenario file %s opens whole',
  async (name) => {
    const api = serviceIn(scratchFolder());
    const entry = await api.importScenarioFile({ name, bytes: readFileSync(fixture(name)) });
    expect(entry.name).toBe('A book');
    await expectVerified(api, entry.id);
  },
);

test('a kill in the middle of a migration loses nothing, and the next start migrates', () => {
  const home = scratchFolder();
  const path = join(home, 'library.sqlite');
  copyFileSync(fixture('format-1.sqlite'), path);
  spawnSync(process.execPath, [join(import.meta.dirname, 'killed-migration.ts'), path]);
  expect(readdirSync(home)).toContain('library.sqlite-journal');
  expect(readFileSync(path).equals(readFileSync(fixture('format-1.sqlite')))).toBe(false);

  const { scenarios, products } = libraryIn(home);
  for (const id of [1, 2]) {
    const { headline, result, files } = scenarios.openWithFiles(id);
    expect(headline.reserve.cte).toBe(result.reserves[0].cte.value);
    expect([...files.keys()]).toEqual(result.inputs.map(({ file }) => file).sort());
  }
  expect(products.list()).toEqual([]);
});
