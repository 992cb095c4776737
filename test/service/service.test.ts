import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fileNameFor } from '../../core/service/exports.ts';
import { createService } from '../../core/service/service.ts';
import { parseStudy } from '../../core/study/parse.ts';
import * as prices from '../../core/study/data/prices.ts';
import { seededRandom } from '../support/random.ts';
import { PRICES, scratchFolder, SMALL_STUDY } from '../support/studies.ts';

const LABELS = { name: 'Saved', notes: '', tags: [] };

function serviceIn(home = scratchFolder(), progress = () => {}) {
  const service = createService({ home, threads: 2 }, { progress });
  onTestFinished(() => service.close());
  const hold = (name, text) => service.api.holdFile({ name, bytes: Buffer.from(text) });
  const draftOf = async (changes = {}) => ({
    study: parseStudy({ ...SMALL_STUDY, ...changes }),
    inputs: { 'prices.csv': (await hold('prices.csv', PRICES)).hash },
  });
  return { ...service, home, hold, draftOf };
}

test('the first launch opens on a finished example; later ones on the unsaved work, with its files', async () => {
  const first = serviceIn();
  const { work } = await first.api.start();
  expect(work.draft.study.data.file).toBe('synthetic-history.csv');

  const draft = await first.draftOf();
  const { result } = await first.api.value('a', draft);
  await first.api.keepWork({ draft, scenarioId: null });
  await first.close();

  const { api } = serviceIn(first.home);
  expect((await api.value('b', (await api.start()).work.draft)).result.reserves).toEqual(result.reserves);
});

test('with a damaged library, studies still run, and the window is told why nothing is kept', async () => {
  const home = scratchFolder();
  writeFileSync(join(home, 'library.sqlite'), 'ruined'.repeat(500));
  const { api, draftOf } = serviceIn(home);
  expect((await api.start()).libraryProblem.message).toMatch(/damaged/);
  expect((await api.value('a', await draftOf())).worstPaths).not.toHaveLength(0);
  await expect(api.saveScenario('b', await draftOf(), LABELS)).rejects.toThrow(/damaged/);
});

test('a save runs the analyses that the study has, and reopening gives them back', async () => {
  const { api, draftOf } = serviceIn();
  const draft = await draftOf({ backtest: { days: 30 } });
  const { id } = await api.saveScenario('a', draft, LABELS);
  const { analyses, draft: reopened } = await api.openScenario(id);
  expect(analyses.backtest).toEqual(await api.analyse('b', draft, 'backtest'));
  expect(reopened).toEqual({ ...draft, study: { ...draft.study, name: 'Saved' } });
});

test('a save that is cancelled at any moment is whole or absent, and the next run is unharmed', async () => {
  const { api, draftOf } = serviceIn();
  const sections = {
    sensitivities: {},
    backtest: { days: 60 },
    calibration: {},
    league: { models: [{ variance: 'gjr' }] },
  };
  const random = seededRandom(8);
  let saved = 0;
  for (let seed = 0; seed < 12; seed++) {
    const saving = api.saveScenario('save', await draftOf({ ...sections, projection: { paths: 4000, seed } }), LABELS);
    const timer = setTimeout(() => api.cancel('save'), seed * 40 * random.uniform());
    await saving.then(
      () => saved++,
      (error) => expect(error.name).toBe('AbortError'),
    );
    clearTimeout(timer);
  }
  expect(saved).toBeLessThan(12);
  expect(await api.listScenarios()).toHaveLength(saved);
  const { id } = await api.saveScenario(
    'last',
    await draftOf({ ...sections, projection: { paths: 4000, seed: 0 } }),
    LABELS,
  );
  expect((await api.verifyScenario('check', id)).outcome).toBe('identical');
});

test('preparing the first study changes no figure, spares large files, and leaves a problem for the window to meet', async () => {
  const valued = async (service) => {
    const { result } = await service.api.value('a', (await service.api.start()).work.draft);
    return { ...result, timings: undefined };
  };
  const first = serviceIn();
  await first.api.keepWork({ draft: await first.draftOf(), scenarioId: null });
  const prepared = serviceIn(first.home);
  const reading = vi.spyOn(prices, 'loadPrices');
  onTestFinished(() => reading.mockRestore());
  await prepared.prepare(() => true);
  expect(reading).not.toHaveBeenCalled();
  await prepared.prepare(() => false);
  expect(reading).toHaveBeenCalled();
  expect(await valued(prepared)).toEqual(await valued(first));

  const { uniform } = seededRandom(1);
  const large = await first.hold('prices.csv', Array.from({ length: 100_000 }, uniform).join('\n'));
  const inputs = { 'prices.csv': large.hash };
  await first.api.keepWork({ draft: { ...(await first.draftOf()), inputs }, scenarioId: null });
  reading.mockClear();
  await serviceIn(first.home).prepare(() => false);
  expect(reading).not.toHaveBeenCalled();

  const draft = await first.draftOf({ data: { file: 'prices.csv', column: 'Absent' } });
  await first.api.keepWork({ draft, scenarioId: null });
  const troubled = serviceIn(first.home);
  await troubled.prepare(() => false);
  await expect(valued(troubled)).rejects.toThrow(/Absent/);
});

test('a long run tells its progress under its own job, with an early estimate', async () => {
  const estimates = [];
  const { api, draftOf } = serviceIn(undefined, (job, { estimate }) => {
    if (!estimate) return;
    estimates.push({ job, paths: estimate.paths });
    void api.cancel(job);
  });
  await expect(api.value('long', await draftOf({ projection: { paths: 5_000_000 } }))).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(estimates[0].job).toBe('long');
  expect(estimates[0].paths).toBeLessThan(5_000_000);
});

test('newer prices become the next version of a dataset, and the older one stays', async () => {
  const { api, hold } = serviceIn();
  const [header, ...rows] = PRICES.trim().split('\n');
  const older = await api.saveDataset(
    'HSI',
    await hold('a.csv', [header, ...rows.slice(0, 300)].join('\n')),
    {},
    'prices',
  );
  const { dataset, added } = await api.appendToDataset(
    older.id,
    await hold('b.csv', [header, ...rows.slice(290, 320)].join('\n')),
    {},
  );
  expect([added, dataset.version, dataset.rows]).toEqual([20, 2, 320]);
  expect(await api.listDatasets()).toEqual([dataset, older]);
});

test('the service reads no file that it was not handed', async () => {
  const { api } = serviceIn();
  await expect(api.openExample('../../package.json')).rejects.toThrow(/no example/);
  const study = parseStudy({ data: { file: import.meta.filename } });
  await expect(api.dataView({ study, inputs: {} })).rejects.toMatchObject({ field: 'data.file' });
});

test("a study's name makes a file name that stays in its folder on every platform", () => {
  expect([fileNameFor('恒生 2026: Q4/final', 'xlsx'), fileNameFor('CON', 'xlsx'), fileNameFor('..', 'csv')]).toEqual([
    '恒生 2026 Q4 final.xlsx',
    'Study CON.xlsx',
    'Study.csv',
  ]);
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) =>
      /^[^.\s][^<>:"/\\|?*\p{C}]{0,90}\.xlsx$/u.test(fileNameFor(name, 'xlsx')),
    ),
  );
});
