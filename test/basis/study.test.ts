// The basis from a study's keys and files, through to the reserve.
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { basisView } from '../../core/study/basis/view.ts';
import { basisOf } from '../../core/study/basis/load.ts';
import { runStudy } from '../../core/study/run.ts';
import { parseStudyFile } from '../../core/study/study-file.ts';
import { codes, refusal } from '../import/files.ts';
import { runner } from '../support/studies.ts';

const runOf = runner(1);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const FILES = {
  // The index halves at once, so each policy in force at maturity claims 50.
  'paths.csv': Array(20)
    .fill(`1,0.5${',1'.repeat(119)}`)
    .join('\n'),
  'lives.csv': ['Age,Male', ...range(55, 65).map((age) => `${age},${age / 2000}`)].join('\n'),
  'women.csv': ['Age,Female', ...range(50, 70).map((age) => `${age},${age / 4000}`)].join('\n'),
  'select.csv': [
    'Issue age,1,2,Ultimate',
    ...range(50, 70).map((age) => `${age},${age / 8000},${age / 4000},${(age + 2) / 2000}`),
  ].join('\n'),
  'curve.csv': 'Spot rates\nDate,1Y,2Y,3Y\n2026-11-30,2%,2%,2%\n2026-12-31,3%,3%,3%\n2027-01-29,4%,4%,4%',
};
const studyOf = (policy, basis, more = {}) =>
  runOf(
    {
      data: undefined,
      projection: { file: 'paths.csv' },
      policies: [policy]
        .flat()
        .map((each) => ({ fund: 100, maturityBenefit: 100, termMonths: 24, age: 60, sex: 'male', ...each })),
      basis,
      confidence: [0.5],
      ...more,
    },
    FILES,
  );
const lossOf = async (...study) => (await runStudy(studyOf(...study))).meanLoss.value;
const warningsOf = async (...study) => codes((await runStudy(studyOf(...study))).warnings);

test('a table that stops early serves to its last row, and a policy that would outlive it is refused', async () => {
  const basis = { mortality: { file: 'lives.csv' } };
  const alive = range(60, 65).reduce((share, age) => share * (1 - age / 2000), 1);
  expect(await lossOf({ termMonths: 72 }, basis)).toBeCloseTo(50 * alive, 9);
  const error = await refusal(lossOf({ termMonths: 120 }, basis));
  expect([error.message, error.correction]).toEqual([
    expect.stringMatching(/reaches age 69.*stops at age 65/),
    'life-table-end',
  ]);
});

test('select rates go by the age at entry and the policy year', async () => {
  const basis = { mortality: { file: 'select.csv' } };
  expect(await lossOf({ durationMonths: 12 }, basis)).toBeCloseTo(50 * (1 - 59 / 4000) * (1 - 61 / 2000), 9);
  expect(await warningsOf({}, basis)).toContain('no-duration');
});

test('improvement goes by calendar year, and needs its base year and a valuation date', async () => {
  const mortality = { file: 'lives.csv', improvement: 0.02, baseYear: 2013 };
  const expected = 50 * (1 - 0.03 * 0.98 ** 14) * (1 - 0.0305 * 0.98 ** 15);
  const dated = { valuationDate: '2026-12-31' };
  expect(await lossOf({}, { mortality }, dated)).toBeCloseTo(expected, 9);
  expect((await refusal(lossOf({}, { mortality }))).message).toMatch(/needs a valuation date/);
  expect((await refusal(lossOf({}, { mortality: { ...mortality, baseYear: undefined } }, dated))).field).toBe(
    'basis.mortality.baseYear',
  );
});

test('lapses go by policy year only where the study says so', async () => {
  const [policy, lapse] = [{ durationMonths: 18 }, [0.5, 0.2, 0.1]];
  // Nobody lapses in the last month.
  expect(await lossOf(policy, { lapse, lapseBy: 'policy-year' })).toBeCloseTo(50 * 0.8 ** 0.5 * 0.9 ** (17 / 12), 9);
  expect(await lossOf(policy, { lapse })).toBeCloseTo(50 * 0.5 * 0.8 ** (11 / 12), 9);
  expect(await warningsOf(policy, { lapse })).toContain('lapses-from-today');
});

test("each product takes its own basis, and the study's for the rest", async () => {
  const products = { A: { mortality: { scale: 2 } }, B: { lapse: 0.1 }, Mispelt: { lapse: 1 } };
  const study = [
    ['A', 'B', 'C'].map((product) => ({ product, termMonths: 12 })),
    { mortality: { file: 'lives.csv' }, products },
  ];
  expect(await lossOf(...study)).toBeCloseTo(50 * (0.94 + 0.97 * 0.9 ** (11 / 12) + 0.97), 9);
  expect(await warningsOf(...study)).toContain('product-basis-unused');
});

test.each([
  ['at maturity', {}],
  ['month by month', { ratchet: true }],
])("a product's basis is found whatever the case of its name, for a policy valued %s", async (_, terms) => {
  const study = [
    ['Saver', 'SAVER'].map((product) => ({ product, termMonths: 12, ...terms })),
    { products: { saver: { lapse: 0.1 } } },
  ];
  expect(await lossOf(...study)).toBeCloseTo(100 * 0.9 ** (11 / 12), 9);
  expect(await warningsOf(...study)).not.toContain('product-basis-unused');
});

test('each sex may have a file of its own', async () => {
  const mortality = { file: 'lives.csv', female: { file: 'women.csv' } };
  expect(await lossOf([{ termMonths: 12 }, { termMonths: 12, sex: 'female' }], { mortality })).toBeCloseTo(
    50 * (0.97 + 0.985),
    9,
  );
  const swapped = basisOf(studyOf({}, { mortality: { male: { file: 'women.csv' } } }));
  expect((await refusal(swapped)).field).toBe('basis.mortality.male.file');
});

test('the valuation date picks the curve, and the result says how each file was read', async () => {
  const basis = { discountRate: { file: 'curve.csv' }, mortality: { file: 'lives.csv', scale: 0 } };
  const { meanLoss, readings } = await runStudy(studyOf({}, basis, { valuationDate: '2026-12-31' }));
  expect(meanLoss.value).toBeCloseTo(50 / 1.03 ** 2, 9);
  expect(readings.map(({ field, file }) => [field, file])).toEqual([
    ['basis.mortality', 'lives.csv'],
    ['basis.discountRate', 'curve.csv'],
    ['projection', 'paths.csv'],
  ]);
  expect(readings[1].lines).toContainEqual({ label: 'Date', value: expect.stringMatching(/^2026-12-31/) });
});

test('the view charts the extrapolated curve, though another file cannot be read', async () => {
  const discountRate = { file: 'curve.csv', extrapolation: { ultimateForwardRate: 0.05, alpha: 0.2 } };
  const { files, curve } = await basisView(
    studyOf({}, { discountRate, mortality: { file: 'lives.csv', column: { male: 'CL9' } } }),
  );
  expect([curve.spot[2], curve.forward[149]]).toEqual([0.04, expect.closeTo(0.05, 8)]);
  expect(files[0].problem).toMatchObject({ field: 'basis.mortality.column.male', question: { option: 'column.male' } });
});

test('the valuation date is the default last price, and older prices get a warning', async () => {
  const outcome = async (valuationDate) => {
    const { data, warnings } = await runStudy(runOf({ valuationDate, policies: undefined }));
    return [data.lastDate <= valuationDate, codes(warnings).includes('prices-date')];
  };
  expect([await outcome('2019-06-30'), await outcome('2090-01-01')]).toEqual([
    [true, false],
    [true, true],
  ]);
});

const studyFile = (text, encoding = 'utf8') =>
  parseStudyFile({ name: 'study.json', bytes: iconv.encode(text, encoding) });

test.each([
  ['{"basis":{"discountRate":0.03},\n"basis":{"lapse":0.1}}', 'basis'],
  ['{"policies":[{"fund":1},\n{"fund":1,"f\\u0075nd":2}]}', 'policies.1.fund'],
])('a repeated key is refused: %#', async (text, field) => {
  expect(await refusal(studyFile(text))).toMatchObject({ field, message: expect.stringMatching(/twice.*line 2/) });
});

test.each([
  ['gbk', '成功计划'],
  ['gbk', '第四季度'],
  ['gbk', '稳健'],
  ['big5', '成功計劃'],
  ['big5', '第四季'],
  ['big5', '穩健'],
  ['windows-1252', 'Prévoyance März'],
  ['utf-16', '成功'],
])('a study saved as %s keeps the name %s', async (encoding, name) => {
  expect((await studyFile(JSON.stringify({ name }), encoding)).name).toBe(name);
});
