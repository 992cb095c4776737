import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { beforeAll, expect, test } from 'vitest';
import { studyReport } from '../../core/cli/reports/study.ts';
import { runStudy } from '../../core/study/run.ts';
import { studyDocument } from '../../core/word/index.ts';
import { libreOfficeTest, printedPages } from '../support/office.ts';
import { examplePath, runner } from '../support/studies.ts';

const runOf = runner(1);
const cents = (value) => value.toFixed(2);
const STUDY = {
  valuationDate: '2025-12-31',
  currency: 'HKD',
  report: { entity: 'A & <B> 恒生\u0007', purpose: 'Year end\nFor the board', measure: 'cte', confidence: 0.99 },
  projection: { paths: 1000 },
  // Lapses are so heavy that they outweigh every other assumption.
  basis: { discountRate: 0.03, lapse: 0.5 },
  calibration: { table: { points: [{ years: 1, percentile: 0.05, limit: 0.01 }] } },
  league: { models: [{ variance: 'lognormal' }] },
  parameterUncertainty: { draws: 20 },
  sensitivities: {},
  stresses: [
    { name: 'Small', index: -0.1 },
    { name: 'Large', index: -0.4 },
  ],
  replay: {},
};

/** Throws on a part that is not well formed. */
async function opened(bytes) {
  const parts = {};
  for (const file of (await JSZip.loadAsync(bytes)).filter((_, { dir }) => !dir)) {
    parts[file.name] = await file.async('string');
    new SaxesParser({ xmlns: true }).write(parts[file.name]).close();
  }
  const textOf = (path) => parts[path].replace(/<\/w:p>|<w:br\/>/g, '\n').replace(/<[^>]+>/g, '');
  return { parts, text: textOf('word/document.xml'), header: textOf('word/header1.xml') };
}

async function reported(changes, texts?) {
  const run = runOf(changes, texts);
  const result = await runStudy(run);
  const bytes = await studyDocument(run.study, result);
  return { result, bytes, terminal: studyReport('', run.study, result), ...(await opened(bytes)) };
}

let full;
beforeAll(async () => void (full = await reported(STUDY)));

test('it names the entity, the date, the currency and the one reserve that was chosen', () => {
  const { text, header, result } = full;
  expect(text).toContain(
    `The reserve to book is the CTE at 99%: HKD ${cents(result.reserves[1].cte.value)} at 2025-12-31.`,
  );
  expect(text).toContain('Year end\nFor the board');
  expect(header).toContain('A &amp; &lt;B&gt; 恒生');
  expect(text).toMatch(/Prepared by[^]*Checked by[^]*Approved by/);
});

test('the three ranges are those of the booked figure', () => {
  const { reserves, parameterUncertainty, league } = full.result;
  const { value, standardError } = reserves[1].cte;
  const { low, high } = parameterUncertainty.reserves[1].cte;
  const models = league.rows.map((row) => row.reserves[1].cte.value);
  const rows = [
    ['Sampling error', value - 1.96 * standardError, value + 1.96 * standardError],
    ['Parameter uncertainty', low, high],
    ['Model spread', Math.min(...models), Math.max(...models)],
  ];
  for (const [source, from, to] of rows) expect(full.text).toContain(`${source}\n${cents(from)}\n${cents(to)}\n`);
});

test('its sentences follow the results, and a failed test is on the first page', () => {
  expect(full.text).toContain('changes most with the lapse rates');
  expect(full.text).toContain('The worst of 2 is “Large”');
  expect(full.text).toMatch(/Failed, of the tests below: Calibration\.[^]*How sure[^]*Calibration\nFail\n/);
  expect(full.text).toContain('Not run: hindsight test, backtest and forecast contest.');
});

test('every chart is linked, typed and free of figures that are not numbers', () => {
  const { parts } = full;
  const links = [...parts['word/document.xml'].matchAll(/<c:chart [^>]*r:id="(\w+)"/g)].map(([, id]) =>
    new RegExp(`Id="${id}"[^>]*Target="([^"]+)"`).exec(parts['word/_rels/document.xml.rels']).at(1),
  );
  expect(links).toHaveLength(5);
  for (const target of links) {
    expect(parts[`word/${target}`]).not.toMatch(/NaN|Infinity|undefined/);
    expect(parts['[Content_Types].xml']).toContain(`/word/${target}"`);
  }
});

libreOfficeTest('LibreOffice sets it on about six pages', async () => {
  expect([5, 6, 7]).toContain(await printedPages(full.bytes, 'docx'));
});

test('what the figure rests on includes the assets, the interest model and the products', async () => {
  const { text } = await reported({
    assets: [{ name: 'Gilts', kind: 'bond', termYears: 5 }],
    interest: { meanReversion: 0.1, volatility: 0.01 },
    products: [{ name: 'Saver', template: 'standard' }],
  });
  expect(text).toMatch(/What it rests on[^]*Asset: Gilts[^]*Hull-White[^]*Products\nSaver\n[^]*All confidence levels/);
});

test('a bare study says what was not chosen and not measured, and that its prices are synthetic', async () => {
  const { text, header } = await reported(
    {},
    { 'prices.csv': readFileSync(examplePath('synthetic-history.csv'), 'utf8') },
  );
  expect(text).toContain('No reserve has been chosen to book.');
  expect(text).toMatch(/Not measured.*parameters.*models/);
  expect(header).toContain('The prices are synthetic');
});

test('risk-neutral paths give a cost, and nothing is called a reserve to book', async () => {
  const { text, terminal, result } = await reported({
    projection: { paths: 1000, drift: 'risk-neutral' },
    report: { measure: 'cte' },
  });
  expect(text).toContain(`The market-consistent cost is ${cents(result.book.riskNeutral.cost.value)}.`);
  for (const words of [text, terminal]) expect(words).not.toMatch(/reserve to book|Quantile reserve|Reserve at/);
});

test('a death benefit does not headline a chance of a claim of 100%', async () => {
  const policies = [{ age: 70, sex: 'male', fund: 100, deathBenefit: 1000, termMonths: 24 }];
  const { terminal, result } = await reported({ policies, basis: { mortality: { table: 'hong-kong-2013' } } });
  expect(result.book.claimProbability.value).toBe(1);
  expect(terminal).not.toMatch(/Chance/);
});

test.each([
  [{ report: { confidence: 0.9 } }, 'report.confidence'],
  [{ policies: undefined }, 'policies'],
])('%j has no reserve to sign for', async (changes, field) => {
  await expect(reported(changes)).rejects.toMatchObject({ field });
});
