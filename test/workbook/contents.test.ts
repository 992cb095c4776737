import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseStudy } from '../../core/study/parse.ts';
import { studyWorkbook } from '../../core/workbook/index.ts';
import { dateCell, pieces } from '../../core/workbook/layout/cells.ts';
import { libreOfficeTest, printedPages, readWorkbook } from '../support/office.ts';
import { examplePath } from '../support/studies.ts';
import { exporter, SHORT } from './studies.ts';

const { ran, exported, compared } = exporter();
const saved = {
  id: 7,
  name: 'Year end',
  notes: 'Agreed with audit',
  tags: ['final'],
  locked: true,
  savedAt: '2026-01-31T18:00:00.000Z',
};
const opened = async (changes?, texts?) => readWorkbook((await exported(changes, texts)).bytes);
const rowOf = (book, sheet, label) => book.rows(sheet).find((row) => row[0] === label);

test('no figure is wider than its column, however large the amounts', async () => {
  const { bytes } = await exported({
    policies: [{ count: 9999, fund: 9e11, maturityBenefit: 9.9e11, termMonths: 24 }],
  });
  const book = readWorkbook(bytes, true);
  const tooWide = book
    .cells()
    .filter(({ sheet, address, t, w }) => t === 'n' && w.length > book.widthOf(sheet, address));
  expect(tooWide).toEqual([]);
});

test('a sheet with nothing to show is left out', async () => {
  const fitOnly = await opened({ policies: undefined });
  expect(fitOnly.sheetNames).toEqual([
    'Summary',
    'Contents',
    'Recompute',
    'Assumptions',
    'Data',
    'Model',
    'Run record',
    'Returns',
    'Chart data',
  ]);
  const model = { variance: 'lognormal', parameters: { volatility: 0.001 } };
  const riskless = await opened({ data: undefined, model, projection: { paths: 1000, drift: { annualReturn: 0.05 } } });
  expect(riskless.sheetNames).not.toContain('Returns');
  expect(riskless.named('cte_reserve').v).toBe(0);
});

test('the contents link to every other sheet, and a listing has a filter over all its rows', async () => {
  const book = await opened();
  const links = book.cells('Contents').flatMap(({ f }) => /^HYPERLINK\("#'(.+)'!A1"/.exec(f)?.[1] ?? []);
  expect(links).toEqual(book.sheetNames.filter((name) => name !== 'Contents'));
  const { '!autofilter': filter, '!ref': used } = book.sheets['Path losses'];
  const [, heading, last] = /^A(\d+):D(\d+)$/.exec(filter.ref);
  expect([book.sheets['Path losses'][`A${heading}`].v, last - heading, used.endsWith(last)]).toEqual([
    'Rank',
    1000,
    true,
  ]);
});

libreOfficeTest('a single guarantee prints a page for each of seven reports, and no listing', async () => {
  const { bytes } = await exported({ projection: { paths: 10_000 } });
  expect(await printedPages(bytes, 'xlsx')).toBe(7);
});

test.each([{ variance: 'egarch', distribution: 'skew-t' }, { variance: 'rsln' }, { mean: { ar: 1, ma: 0 } }])(
  'the variances of %o are values, and the workbook says so',
  async (model) => {
    const book = await opened({
      model,
      data: { file: 'prices.csv', from: model.variance === 'rsln' ? '2020-01-01' : '2025-01-01' },
    });
    expect(book.text('Returns')).toContain("are the engine's values");
    const withFormulas = book.cells('Returns').flatMap(({ f, address }) => (f ? address[0] : []));
    expect(new Set(withFormulas)).toEqual(new Set('C'));
  },
);

test('synthetic prices are flagged at the top of every sheet', async () => {
  const texts = { 'prices.csv': readFileSync(examplePath('synthetic-history.csv'), 'utf8') };
  const book = await opened({}, texts);
  for (const sheet of book.sheetNames) expect(book.rows(sheet).slice(0, 3).join(), sheet).toContain('are synthetic');
});

test("users' text stays text, as it was written", async () => {
  const texts = ['=1+1', '+SUM(A1)', '-2', '@A1', '007', '<&> "恒生" 😀', '_x0041_'];
  const policies = texts.map((text) => ({ id: text, product: text, fund: 100, maturityBenefit: 100, termMonths: 12 }));
  const book = await opened({ name: '=NOW()', policies });
  const cells = book.cells('Policies').filter(({ address }) => /^A\d+$/.test(address));
  expect(cells.slice(-texts.length).map(({ t, v, f }) => [t, v, f])).toEqual(
    texts.map((text) => ['s', text, undefined]),
  );
  expect(book.sheets.Summary.A1).toMatchObject({ t: 's', v: '=NOW()', z: '@' });
  expect(book.sheets.Summary.A1.f).toBeUndefined();
});

test('the run record holds a long study whole, in cells that Excel accepts', async () => {
  const policy = (_, i) => ({ id: `保單 😀 ${i}`, fund: 100 + i, maturityBenefit: 100, termMonths: 12 });
  const { run, bytes } = await exported({ policies: Array.from({ length: 500 }, policy) });
  const lines = readWorkbook(bytes)
    .rows('Run record')
    .map(([line]) => String(line));
  const study = lines.slice(lines.indexOf('{'));
  expect(study.join('').length).toBeGreaterThan(2 * 32_767);
  expect(Math.max(...study.map(({ length }) => length))).toBeLessThanOrEqual(32_767);
  expect(parseStudy(JSON.parse(study.join('')))).toEqual(run.study);
});

test('text is cut into pieces between characters', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.integer({ min: 2, max: 9 }), (text, length) => {
      const parts = pieces(text, length);
      return parts.join('') === text && parts.every((part) => part.length <= length && part.isWellFormed());
    }),
  );
});

test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('dates are real dates in %s', async (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { run, result } = await ran();
  const book = readWorkbook(await studyWorkbook(run, result, saved));
  const first = book.cells('Returns').find(({ z, t }) => z === 'yyyy-mm-dd' && t === 'n');
  expect([first.w, Number.isInteger(first.v)]).toEqual([result.data!.firstDate, true]);
  expect(book.cells('Run record').map(({ w }) => w)).toContain('2026-01-31 18:00 UTC');
});

test("dates have Excel's serial numbers, and stay text before March 1900", () => {
  expect(['2008-01-01', '1900-03-01', '1899-12-31'].map((date) => dateCell(date).value)).toEqual([
    39_448,
    61,
    '1899-12-31',
  ]);
});

test('a saved scenario keeps its live sheets only while a rerun gives its bits', async () => {
  const { run, result } = await ran();
  const stored = JSON.parse(JSON.stringify(result));
  const intact = readWorkbook(await studyWorkbook(run, stored, saved));
  expect(intact.sheetNames).toContain('Recompute');
  expect(intact.text('Summary')).toMatch(/^Year end\n[^]*Scenario 7, locked as final/);
  expect(intact.text('Run record')).toContain(saved.notes);

  stored.reserves[0].cte.value *= 1 + 1e-15;
  const unreadable = { ...run, study: { ...run.study, data: { ...run.study.data!, column: 'Gone' } } };
  for (const rerun of [run, unreadable]) {
    const book = readWorkbook(await studyWorkbook(rerun, stored, saved));
    expect(book.sheetNames.filter((name) => /Recompute|Returns|Path losses|Trace/.test(name))).toEqual([]);
    expect(rowOf(book, 'Summary', '95%')[4]).toBe(stored.reserves[0].cte.value);
    expect(book.text('Summary')).toContain('The sheets of live formulas are left out');
  }
});

test('a comparison shows the inputs that differ, the results and whether they differ by chance', async () => {
  const { comparison, bytes } = await compared(
    {},
    { policies: [{ fund: 100, maturityBenefit: 150, termMonths: 24 }] },
    { projection: { ...SHORT.projection, seed: 2 }, policies: undefined },
  );
  const book = readWorkbook(bytes);
  expect(book.sheetNames).toEqual(['Comparison', 'Curves', 'Shared inputs', 'Chart data']);
  expect(rowOf(book, 'Comparison', 'Maturity guarantee')).toEqual(['Maturity guarantee', '100', '150', '–']);
  expect(book.text('Comparison')).not.toContain('Shocks');
  expect(book.text('Shared inputs')).toContain('Shocks');
  const [first, second] = comparison.scenarios.map(({ result }) => result.reserves?.[0].cte);
  expect(book.rows('Comparison').flatMap(([label, ...cells]) => (label === 'CTE at 95%' ? [cells] : []))).toEqual([
    [first!.value, first!.standardError, second!.value, second!.standardError, '–', '–'],
    [second!.value - first!.value, 'Beyond', '–', '–'],
  ]);
});
