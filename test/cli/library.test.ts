import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryIn } from '../library/support.ts';
import { desk } from './support.ts';

test('scenarios outlive their files: they are listed, verified, compared, passed on and restored', async () => {
  const { cli, json, study, folder } = desk();
  const first = await json('run', study({ name: 'Base \u001b[2J' }), '--save');
  const second = await json('run', study({ name: 'Dearer money', basis: { discountRate: 0.06 } }), '--save');
  rmSync(join(folder, 'prices.csv'));

  const { stdout: listed } = await cli('list');
  expect(listed).toMatch(/2 +Dearer money[^]*1 +Base/);
  expect(listed).not.toContain('\u001b');
  expect(await cli('verify', 1)).toMatchObject({ status: 0, stdout: expect.stringMatching(/to the last bit/) });

  const { differences, change } = await json('compare', 1, 2, '--xlsx', 'comparison.xlsx');
  expect(differences).toEqual([{ group: 'Basis', label: 'Discount rate', values: ['3%', '6%'] }]);
  expect(change.steps.find(({ label }) => label === 'Basis').change.cte).toBe(
    second.reserves[0].cte.value - first.reserves[0].cte.value,
  );
  expect((await cli('compare', 1, 2)).stdout).toMatch(/Analysis of change[^]*Discount rate +3% +6%/);

  await cli('label', 2, '--tags', 'year end,draft', '--lock');
  expect(await json('list', '--search', 'YEAR')).toMatchObject([{ id: 2, locked: true, tags: ['year end', 'draft'] }]);
  expect((await cli('delete', 2)).stderr).toMatch(/locked as final/);

  await cli('backup', 'all.sqlite');
  await cli('export', 1, 'base.hsiscenario');
  await cli('delete', 1);
  expect((await json('import', 'base.hsiscenario')).id).toBe(3);
  expect((await cli('verify', 3)).status).toBe(0);
  await cli('restore', 'all.sqlite');
  expect((await json('list')).map(({ id }) => id)).toEqual([2, 1]);
  expect((await cli('show', 1, '--xlsx', 'base.xlsx')).status).toBe(0);
});

test('verify exits with 1, and shows the figure, when a rerun differs', async () => {
  const { cli, json, study, folder } = desk();
  await json('run', study(), '--save');
  const { scenarios } = libraryIn(join(folder, 'home'));
  const scenario = scenarios.openWithFiles(1);
  scenario.result.reserves[0].quantile.value = 12.5;
  const { status, stdout } = await cli('verify', scenarios.save(scenario).id);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Quantile reserve at 95% +12.5 /);
});

test('an exported workbook runs and imports as its scenario, and another workbook is not called damaged', async () => {
  const { cli, json, study, folder } = desk();
  const { reserves } = await json('run', study(), '--xlsx', 'a.xlsx');
  rmSync(join(folder, 'prices.csv'));
  expect((await json('run', 'a.xlsx', '--save')).reserves).toEqual(reserves);
  expect(await json('import', 'a.xlsx')).toMatchObject({ id: 2, name: 'Small study' });
  expect((await json('verify', 2)).outcome).toBe('identical');
  await cli('compare', 1, 2, '--xlsx', 'b.xlsx');
  expect(await cli('import', 'b.xlsx')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^b.xlsx carries no/),
  });
});
