import { expect, test } from 'vitest';
import { workbookFile } from '../import/files.ts';
import { answered, bookOf, codesOf, column, refusalOf, valued } from './books.ts';

const EXTRACT = ['Ref,Cover,Units held,Px,Mths,Who', '007,A1,100,2.5,24,1', '008,B2,40,10,36,2'];
const COLUMNS = {
  product: 'Cover',
  fund: '=[Units held] * px',
  termMonths: 'Mths',
  sex: 'Who',
  maturityBenefit: '=IF(Cover = "A1", 300, 0)',
};

test('headings, formulas, constants and codes give the policies', async () => {
  const codes = { sex: { 1: 'male', 2: 'female' }, product: { A1: 'Saver' } };
  const book = await bookOf(EXTRACT, { policies: { columns: { ...COLUMNS, fee: '=1.5%', id: '=Ref' }, codes } });
  expect(book.policies).toMatchObject([
    { id: '007', product: 'Saver', sex: 'male', fund: 250, termMonths: 24, maturityBenefit: 300, fee: 0.015 },
    { id: '008', product: 'B2', sex: 'female', fund: 400, termMonths: 36, maturityBenefit: 0, fee: 0.015 },
  ]);
  expect(book.reading.lines).toContainEqual({ label: 'Fund', value: 'The formula =[Units held] * px: 250; 400' });
});

test('a missing field is one message, with the headings and a mapping to start from', async () => {
  const { message, field } = await refusalOf(['Ref,Bal EOM,Mths', ...Array(50).fill('A,100,12')]);
  expect(field).toBe('policies.columns.fund');
  expect(message).toMatch(
    /^book.csv has no fund column and no term column. Its headings are "Ref", "Bal EOM" and "Mths"\./,
  );
  expect(message).toContain('"columns": { "fund": "Bal EOM", "termMonths": "Mths" }');
});

test.each([
  [{ fund: 'Unit held' }, 'fund', /no column "Unit held". Did you mean "Units held"/],
  [{ fund: '=[Units held] * Pz' }, 'fund', /no column "Pz". Did you mean "Px"/],
  [{ fund: '=2 * (Px' }, 'fund', /formula for "Fund" has a fault at character/],
  [{ fnd: 'Px' }, 'fnd', /Did you mean "fund"/],
])('a faulty mapping names its key: %j', async (columns, key, message) => {
  const error = await refusalOf(EXTRACT, { policies: { columns: { ...COLUMNS, sex: '', ...columns } } });
  expect([error.field, error.message]).toEqual([`policies.columns.${key}`, expect.stringMatching(message)]);
});

test('a row on which a formula fails is a bad row, and a blank is told of', async () => {
  const book = await bookOf(['a,b,termMonths', '6,3,12', '6,0,12', 'x,1,12', ',2,12'], {
    policies: { columns: { fund: '=a / b' } },
  });
  expect(book.problems.map(({ row, reason }) => [row, reason])).toEqual([
    [3, 'It divides by zero.'],
    [4, '"x" is not a number.'],
  ]);
  expect([column(book.policies, 'fund'), codesOf(book)]).toEqual([[2, 0], ['empty-cells']]);
});

test('a file without headings is mapped by letters', async () => {
  expect(
    await valued(['P1,100,12', 'P2,200,24'], { policies: { columns: { id: 'A', fund: '=B', termMonths: 'C' } } }),
  ).toMatchObject([
    { id: 'P1', fund: 100, termMonths: 12 },
    { id: 'P2', fund: 200, termMonths: 24 },
  ]);
});

test.each([
  ['Fund value 1,Fund value 2,Fund value 3,termMonths', '100,,25,12', { fund: 125 }],
  ['Units,Unit price,termMonths', '100,1.25,12', { fund: 125 }],
  ['fund,termMonths,Base fee,Rider fee', '100,12,0.02,0.005', { fee: 0.025, guaranteeFee: 0.005 }],
  ['fund,Issue age,Policy term (years),Remaining term (months)', '100,40,20,150', { age: 47.5, termMonths: 150 }],
  ['fund,Age,Retirement age', '100,52.5,65', { termMonths: 150 }],
  ['fund,Age,Remaining term (years)', '100,70,Whole life', { termMonths: 600 }],
  ['av_pp_init,age_at_entry,policy_term,duration_mth', '100,40,9999,30', { age: 42.5, termMonths: 930 }],
  ['帳戶價值,保障期(年),已過年期', '80,10,9', { termMonths: 12, durationMonths: 108 }],
])('the usual layout %s is proposed', async (headings, row, expected) => {
  expect(await valued([headings, row])).toMatchObject([expected]);
});

const PROPHET = [
  'Output_Format, MPF_FORMAT',
  'NUMLINES, 2',
  'VARIABLE_TYPES,T1,I,I,I,I,N,I,N,N',
  '!,SPCODE,AGE_AT_ENTRY,DURATIONIF_M,POL_TERM_Y,INIT_POLS_IF,SEX,SUM_ASSURED,INIT_UNIT_FUND',
  '&,SPCODE,AGE_AT_ENTRY,DURATIONIF_M,POL_TERM_Y,INIT_POLS_IF,SEX,SUM_ASSURED,INIT_UNIT_FUND',
  '*,1,50,24,10,10,0,1000,900',
  '*,1,45,60,15,20,1,2000,2100',
  '##END##',
];

test("Prophet's model points are read, and counted against its own line", async () => {
  const policies = { sumAssured: 'maturity', codes: { sex: { 0: 'male', 1: 'female' } } };
  expect(await valued(PROPHET, { policies })).toMatchObject([
    { count: 10, age: 52, sex: 'male', termMonths: 96, fund: 900, maturityBenefit: 1000 },
    { count: 20, age: 50, sex: 'female', termMonths: 120, fund: 2100, maturityBenefit: 2000 },
  ]);
  expect((await refusalOf(PROPHET.slice(0, 6), { policies })).message).toMatch(/2 model points, but holds 1/);
});

test('a row that has run its term, or lacks its duration, is a bad row', async () => {
  const { problems } = await bookOf(['fund,policy_term,duration_mth', '1,10,119', '1,10,120', '1,10,']);
  expect(problems.map(({ row, column }) => [row, column])).toEqual([
    [3, 'policy_term'],
    [4, 'duration_mth'],
  ]);
});

test('currencies are converted, whether cells, headings or a column name them', async () => {
  const keys = { currency: 'HKD', exchangeRates: { USD: 7.8 } };
  for (const lines of [
    ['fund,GMMB,termMonths', 'HK$780,HK$780,12', 'US$100,US$100,12'],
    ['Fund (USD),GMMB (HKD),termMonths', '100,780,12', '100,780,12'],
    ['fund,GMMB,termMonths,Ccy', '780,780,12,HKD', '100,100,12,usd'],
    ['Fund (HKD),GMMB,termMonths,幣別', '780,780,12,港元', '780,100,12,美元'],
  ]) {
    const asked = await refusalOf(lines);
    expect([asked.message, asked.correction]).toEqual([expect.stringMatching(/exchange rate/), 'policy-currency']);
    expect((await refusalOf(lines, answered({}, asked, 'HKD'))).field).toBe('exchangeRates.USD');
    expect(await valued(lines, keys)).toMatchObject(Array(2).fill({ fund: 780, maturityBenefit: 780 }));
  }
  expect(await valued(['Amounts in USD', 'fund,termMonths', '100,12'], keys)).toMatchObject([{ fund: 780 }]);
  expect((await bookOf(['fund,termMonths', 'US$100,12', '780,12'], keys)).problems).toMatchObject([{ row: 3 }]);
  expect((await bookOf(['Fund (USD),termMonths', '100,12'])).checks.currency).toBe('USD');
});

test("a workbook's number formats name currencies too, and one at odds with its row is asked about", async () => {
  const keys = { currency: 'HKD', exchangeRates: { USD: 8 } };
  const formatted = async (rows) => {
    const { bytes } = await workbookFile({ Book: rows }, (book) => {
      book.getWorksheet('Book').getCell('A2').numFmt = '"HK$"#,##0';
      book.getWorksheet('Book').getCell('A3').numFmt = '[$USD]\\ #,##0.00';
    });
    return Buffer.from(bytes);
  };
  expect(
    column(
      await valued(
        await formatted([
          ['fund', 'termMonths'],
          [100, 12],
          [100, 12],
        ]),
        keys,
      ),
      'fund',
    ),
  ).toEqual([100, 800]);
  const atOdds = await formatted([
    ['fund', 'termMonths', 'Currency'],
    [100, 12, 'USD'],
    [100, 12, 'USD'],
  ]);
  expect(column(await valued(atOdds, answered(keys, await refusalOf(atOdds, keys), 'USD')), 'fund')).toEqual([
    800, 800,
  ]);
});

const DATED = ['fund,Maturity date,Units,Price', '100,2031-01-01,1,1'];

test('a date in a formula is a serial number', async () => {
  expect(
    await valued(DATED, {
      valuationDate: '2030-01-01',
      policies: { columns: { maturityDate: '=[Maturity date] + 366' } },
    }),
  ).toMatchObject([{ termMonths: 24 }]);
});

test("columns named after a product's inputs give them, and amounts among them are converted", async () => {
  const products = [{ name: 'Saver', template: 'investment-linked' }];
  const lines = [
    'product,Fund (USD),termMonths,Death share (%),surrenderCharge,Upkeep',
    'Saver,100,12,105,5%; 3%,10',
    'Saver,100,12,,0.04,',
  ];
  const policies = await valued(lines, {
    products,
    currency: 'HKD',
    exchangeRates: { USD: 8 },
    policies: { columns: { expense: 'Upkeep' } },
  });
  expect(column(policies, 'inputs')).toEqual([
    { deathShare: 1.05, surrenderCharge: [0.05, 0.03], expense: 80 },
    { surrenderCharge: [0.04] },
  ]);
});
