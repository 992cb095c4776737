import { expect, test } from 'vitest';
import { openExtract, policySheet, readExtract } from '../../core/import/policies/read.ts';
import { openTables } from '../../core/import/tables/tables.ts';
import { policyTemplateCsv } from '../../core/import/policies/template.ts';
import { LIMITS } from '../../core/runtime/limits.ts';
import { codes, refusal, textFile, workbookFile } from './files.ts';

async function read(lines, encoding?) {
  const file = lines.bytes ? lines : textFile(lines, encoding);
  return readExtract(openExtract(policySheet(file.name, await openTables(file, {}), {}), {}, { inputs: [] }), file);
}
const POLICY = {
  id: '007',
  count: 3,
  age: 55,
  sex: 'male',
  fund: 120_000,
  termMonths: 126,
  maturityBenefit: 100_000,
  ratchet: true,
  fee: 0.011,
};

test.each([
  ['id,count,age,sex,fund,termMonths,maturityBenefit,ratchet,fee', '007,3,55,male,120000,126,100000,true,0.011'],
  ['ID,COUNT,AGE,SEX,FUND,TERMMONTHS,MATURITY_BENEFIT,RATCHET,FEE', '007,3,55,M,120000,126,100000,1,1.1%'],
  [
    "Policy No.,No. of policies,Age (years),Gender (M/F),Account value (HK$'000),Term years,GMMB (HK$m),Ratchet (Y/N),Fee (% p.a.)",
    '007,3,55,m,120,10.5,0.1,Y,1.1',
  ],
  [
    'id\tcount\tage\tsex\tfund\tTerm\tguarantee\tratchet\tFee (bps)',
    '007\t3\t55\tMale\tHK$120,000\t10.5 years\t$100,000\tyes\t110',
  ],
  [
    'id;count;age;sex;fund;Months to maturity;maturity benefit;ratchet;fee',
    '007;3;55;M;120.000;126;100.000,00 €;ja;1,1 %',
  ],
  [
    '保單號碼,保單數,年齡,性別,帳戶價值(萬元),剩餘年期,期滿保證,鎖定,管理費',
    '007,3,55歲,男,12,10.5,100000,是,1.1%',
    'big5',
  ],
  [
    '保单号,件数,年龄,性别,账户价值（元）,期限（月）,满期给付,棘轮,年度管理费',
    '007,3,55,男性,120000,126,100000,是,1.1%',
    'gbk',
  ],
  [
    'Policy ID 保單號碼,Count,Age 年齡,Sex,Fund value 基金價值,Term (months) 期限,GMMB,Ratchet,Fee',
    '007,3,55,M,120000,126,100000,Y,1.1%',
  ],
  [
    'id,count,age,sex,fund,term,maturity benefit,ratchet,fee\n,,years,,HKD,months,HKD,,%',
    '007,3,55,M,120000,126,100000,Y,1.1',
  ],
  [
    'Policy,,,,Fund,,Maturity,,\nnumber,count,age,sex,value,term months,benefit,ratchet,fee',
    '007,3,55,M,120000,126,100000,Y,1.1%',
  ],
])('%s', async (header, row, encoding?) => {
  const table = await read([header, row], encoding);
  expect([table.problems, table.unknownColumns]).toEqual([[], []]);
  expect(table.records.map(({ fields: { currency, ...fields } }) => fields)).toEqual([POLICY]);
});

test("a workbook's formats, formulas and merged cells are honoured", async () => {
  const rows = [
    ['id', 'product', 'fund', 'Term (trading days)', 'Fee (%)', 'ratchet', 'death benefit'],
    [7, 'Plan A', { formula: '2*50', result: 100 }, 265, 0.02, true, 0],
    [8, null, 100, 265, 2, false, { formula: 'C3' }],
  ];
  const file = await workbookFile({ Notes: [['Checked']], Book: rows }, (book) => {
    const sheet = book.getWorksheet('Book');
    sheet.getColumn(1).numFmt = '0000';
    sheet.getCell('E2').numFmt = '0.0%';
    sheet.mergeCells('B2:B3');
  });
  const { records, problems } = await read(file);
  expect(records.map(({ fields }) => fields)).toEqual([
    { id: '0007', product: 'Plan A', fund: 100, termDays: 265, fee: 0.02, ratchet: true, deathBenefit: 0 },
    { id: '0008', product: 'Plan A', fund: 100, termDays: 265, fee: 0.02, ratchet: false },
  ]);
  expect(problems).toMatchObject([
    { row: 3, column: 'death benefit', reason: expect.stringMatching(/no saved value/) },
  ]);
});

test('weights come from a column for each index', async () => {
  const { records } = await read(['fund,termMonths,weight HSI,weights.S&P 500,Nikkei weight (%)', '100,12,50%,0.3,20']);
  expect(records[0].fields.weights).toEqual({ HSI: 0.5, 'S&P 500': 0.3, Nikkei: 0.2 });
});

test('bad cells are listed by row and column, and their rows stay', async () => {
  const { records, problems } = await read([
    'id,sex,fund,Term (years),ratchet,withdrawal',
    'A,X,100,10,no,0',
    'B,F,#REF!,10.3,maybe,5%',
    'C,F,1,000,10,no,0',
    'D',
  ]);
  expect(records.map(({ row }) => row)).toEqual([2, 3, 4, 5]);
  expect(problems.map(({ row, column }) => `${row} ${column}`)).toEqual([
    '2 sex',
    '3 fund',
    '3 Term (years)',
    '3 ratchet',
    '3 withdrawal',
    '4 G',
    '4 ratchet',
    '4 withdrawal',
  ]);
});

test('a split number is noticed when the headings end in a separator too', async () => {
  expect((await read(['fund,termMonths,', '1,000,120'])).problems).toMatchObject([{ row: 2, column: 'C' }]);
});

test('a first policy full of faults is not taken for a row of units', async () => {
  const { records } = await read(['id,sex,fund,termMonths', 'A,M,tbc,tbc', 'B,F,100,12']);
  expect(records.map(({ row }) => row)).toEqual([2, 3]);
});

test('a unit in doubt is never assumed', async () => {
  const { problems } = await read([
    'fund,termMonths,Annual contribution,Withdrawal (%),Monthly fee',
    '100,10,12,5,0.001',
  ]);
  expect(problems.map(({ column }) => column)).toEqual(['Annual contribution', 'Withdrawal (%)', 'Monthly fee']);
  expect((await refusal(read(['fund,Term', '100,10']))).question.option).toBe('columns.termMonths');
  expect((await refusal(read(['fund,Term years,Term months', '100,10,6']))).message).toMatch(/give the same thing/);
});

test('titles, totals, empty cells and unknown columns are reported', async () => {
  const lines = [
    'Book at year end',
    '',
    'id,product,fund,termMonths,fee,Maturty benefit,Branch',
    'A,Total Return,100,12,,5,x',
    'B,Total,200,12,1%,5,y',
    'Total,,350,24',
    'Source: the ledger',
  ];
  const table = await read(lines);
  expect(table.records.map(({ row }) => row)).toEqual([4, 5]);
  expect(table.skipped.map(({ code, rows }) => `${code} ${rows}`)).toEqual([
    'title 1',
    'blank 2',
    'total 6',
    'footer 7',
  ]);
  expect(table.unknownColumns.map(({ nearest }) => nearest)).toEqual(['Maturity benefit', null]);
  expect(codes(table.warnings)).toEqual([
    'rows-skipped',
    'rows-skipped',
    'rows-skipped',
    'unknown-columns',
    'empty-cells',
    'total-differs',
  ]);
});

test('an unlabelled total is not one more policy', async () => {
  const table = await read(['id,fund,termMonths', 'A,100,12', 'B,200,12', ',300,24']);
  expect([table.records.length, table.skipped[0].code]).toEqual([2, 'total']);
  expect((await read(['fund,termMonths', '100,12', '200,12', '300,24'])).records).toHaveLength(3);
});

test('the template reads without remark', async () => {
  const table = await read(policyTemplateCsv());
  expect([table.problems, table.warnings]).toEqual([[], []]);
  expect(table.records[2].fields).toMatchObject({
    id: 'P003',
    termMonths: 240,
    contribution: 1500,
    rollUp: 0.01,
    ratchet: true,
  });
});

test('a file with no policies, or too many, is refused', async () => {
  expect((await refusal(read('Date,Close\n2024-01-02,5'))).message).toMatch(/no fund column and no term column/);
  expect((await refusal(read('fund,termMonths'))).message).toMatch(/no policies/);
  expect((await refusal(read(`fund,termMonths\n${'1,2\n'.repeat(LIMITS.policies + 1)}`))).message).toMatch(
    /200,000 policies/,
  );
});
