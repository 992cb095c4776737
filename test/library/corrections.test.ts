// The fixture was saved by the first release, from made-up files that it misread. Each scenario is named for its file.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CORRECTIONS } from '../../core/runtime/corrections.ts';
import { createService } from '../../core/service/service.ts';
import { readWorkbook } from '../support/office.ts';
import { scratchFolder } from '../support/studies.ts';

const CAUSES = {
  'life-percent-in-heading.csv': 'life-table-unit',
  'life-basic-and-loaded.csv': 'life-table-column',
  'life-title-m-slash-f.csv': 'life-table-sex',
  'life-qx-qy.csv': 'life-table-sex',
  'life-to-65.csv': 'life-table-end',
  'curve-monthly-forwards.csv': 'curve-terms',
  'curve-index-from-zero.csv': 'curve-terms',
  'curve-growth-factors.csv': 'curve-kind',
  'policies-two-currencies.csv': 'policy-currency',
  'policies-currency-in-headings.csv': 'policy-currency',
  'policies-gmwb-base.csv': 'policy-withdrawal',
  'policies-original-term.csv': 'policy-term',
  'policies-death-multiple.csv': 'policy-death-benefit',
  'policies-fee-half.csv': 'policy-rate-unit',
  'policies-cut-short.csv': 'policy-file-cut-short',
};

test('a scenario whose file was misread opens and exports as saved, and verify names the correction', async () => {
  const home = scratchFolder();
  copyFileSync(join(import.meta.dirname, 'fixtures', 'misread-inputs.sqlite'), join(home, 'library.sqlite'));
  const { api, close } = createService({ home, threads: 1 }, { progress() {} });
  onTestFinished(close);
  const entries = await api.listScenarios();
  expect(entries).toHaveLength(Object.keys(CAUSES).length);
  for (const { id, name, headline } of entries) {
    const { cte } = headline.reserve;
    expect((await api.openScenario(id)).scenario.result.reserves[0].cte.value).toBe(cte);
    const workbook = readWorkbook((await api.exportScenarioWorkbook('job', id)).bytes);
    expect(workbook.rows('Summary').flat(), name).toContain(cte);
    const { message } = await api.verifyScenario('job', id);
    expect.soft(message, name).toContain(CORRECTIONS[CAUSES[name]].fault);
  }
});
