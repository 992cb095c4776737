import { expect, test } from 'vitest';
import { readLifeTable } from '../../core/import/basis/life-table.ts';
import { readSpotCurve } from '../../core/import/basis/spot-curve.ts';
import { choicesOf, refusal, textFile, workbookFile } from './files.ts';

const life = (text, options = {}) => readLifeTable(textFile(text), options);
const curve = (text, options = {}) => readSpotCurve(textFile(text), options);
const [male, female] = [
  [0.25, 0.3, 1],
  [0.2, 0.2325, 1],
];

test.each([
  'Age,qx_male,qx_female\n98,0.25,0.2\n99,0.3,0.2325\n100,1,1',
  'Life table 2013\n\nAge (x),Females,Males\n100+,100%,100%\n99,23.25%,30%\n98,20%,25%\nSource: none',
  '年齡;男性死亡率(‰);女性死亡率(‰)\n98歲;250;200\n99歲;300;232,5\n100歲及以上;1000;1000',
  'Deaths per 1,000\nAge\tM\tF\n98\t250\t200\n99\t300\t232.5\n100 and over\t1,000\t1,000',
  'Age,Male,,,Female,,\nx,l(x),q(x),e(x),l(x),q(x),e(x)\n98,900,0.25,2.1,950,0.2,2.5\n99,675,0.3,1.4,760,0.2325,1.9\n100,472,1,0.5,583,1,0.5',
  'Sex,Age,qx\nM,98,0.25\nF,98,0.2\nM,99,0.3\nF,99,0.2325\nM,100,1\nF,100,1',
  'x,qxm,qxf\n98,0.25,0.2\n99,0.3,0.2325\n100,1,1',
  'Male,,,Female,\nAge,qx,,Age,qx\n98,0.25,,98,0.2\n99,0.3,,99,0.2325\n100,1,,100,1',
])('life table %#', async (text) => {
  expect(await life(text)).toEqual({ firstAge: 98, male, female });
});

test('a column serves both sexes unless something names one', async () => {
  const rows = '98,0.25\n99,0.3\n100,1';
  for (const header of ['Age,Unisex\n', 'Age,qx\n', ''])
    expect(await life(header + rows)).toEqual({ firstAge: 98, male, female: male });
  for (const header of ['Age,Male\n', 'Table for males\n\nAge,qx\n', 'Males, 2013\nAge,qx\n'])
    expect(await life(header + rows)).toEqual({ firstAge: 98, male });
});

test('a sheet for each sex makes one table', async () => {
  const sheet = (rates) => [['Age', 'qx'], ...rates.map((rate, t) => [98 + t, rate])];
  expect(await readLifeTable(await workbookFile({ Male: sheet(male), Female: sheet(female) }), {})).toEqual({
    firstAge: 98,
    male,
    female,
  });
});

test('several tables side by side need a choice, which takes both sexes', async () => {
  const text = 'Age,Male smoker,Female smoker,Male non-smoker,Female non-smoker\n98,0.5,0.4,0.25,0.2';
  expect(choicesOf(await refusal(life(text)))).toEqual(['column', 'smoker', 'non smoker']);
  expect(await life(text, { column: 'Non-smoker' })).toEqual({ firstAge: 98, male: [0.25], female: [0.2] });
});

test.each([
  ['Age,qx\n1,0.1\n3,0.1', /age 1 in row 2 to age 3 in row 3/],
  ['Age,qx\n1,0.1\n1,0.2', /age 1 twice, in rows 2 and 3/],
  ['Age,qx\n1,0.1\n2,1.5', /Row 3 .*between 0 and 1/],
  ['Age,qx\n1,-0.1\n2,0.5', /Row 2 .*between 0 and 1/],
  ['Age,Male,Female\n1,0.1,0.1\n2,0.2,', /Row 3 .*no rate in column C/],
  ['Age,qx\n0,0.1\n1-4,0.1', /Row 3 .*each whole age/],
  ['Age,qx\n0,0,1\n1,0,2', /more cells than there are headings/],
  ['Age,lx,ex\n0,100000,80\n1,99000,79', /no column of death rates/],
  ['Age,mx\n0,0.1\n1,0.2', /no column of death rates/],
])('a faulty life table is refused: %#', async (text, message) => {
  expect((await refusal(life(text))).message).toMatch(message);
});

test.each([
  'Year,Spot rate\n1,0.03\n2,0.0325\n3,0.035',
  'HKD curve\n\nTenor,Zero rate (%),Forward (%),Discount factor\n6M,2.9,2.9,0.99\n1Y,3,3,0.97\n2Y,3.25,3.5,0.94\n3Y,3.5,4,0.9',
  'Term (months);Rate\n36;3,5%\n24;3,25%\n18;3,1%\n12;3%',
  '期限,即期利率\n1年,3.00\n2年,3.25\n3年,3.50',
  '3%\n3.25%\n3.5%',
])('spot curve %#', async (text) => {
  expect(await curve(text)).toEqual([0.03, 0.0325, 0.035]);
});

test.each([
  ['Year,Rate\n1,0.03\n2,0.03\n5,0.03', /no rate for year 3/],
  ['Year,Rate\n1,0.3\n2,0.5', /unit is in doubt/],
  ['Year,Rate\n1,0.03\n2,3.1\n3,0.03', /Row 3 .*unit is in doubt/],
  ['Year,Rate\n1,0.03\n2,0.03\n3,tbc', /Row 4 .*not a rate/],
  ['Year\n1\n2', /no column of rates/],
  ['Year,HKD,USD\n1,0.03,0.04', /"HKD" and "USD"/],
  ['Year,Forward rate\n1,0.03', /no column of spot rates/],
])('a faulty curve is refused: %#', async (text, message) => {
  expect((await refusal(curve(text))).message).toMatch(message);
});
