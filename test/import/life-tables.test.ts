import { expect, test } from 'vitest';
import { readLifeTable } from '../../core/import/basis/life/life-table.ts';
import { choicesOf, codes, refusal, textFile, workbookFile } from './files.ts';

const reading = (text, options = {}) => readLifeTable(text.bytes ? text : textFile(text), options);
const life = async (text, options) => (await reading(text, options)).lifeTable;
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
  expect(await life(await workbookFile({ Male: sheet(male), Female: sheet(female) }))).toEqual({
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
  ['Age,Male,Female\n1,0.1,0.1\n2,0.2,\n3,0.3,0.3', /Row 3 .*no rate in column C/],
  ['Age,qx\n57,0.1\n58,0.1\n69,0.1\n60,0.1', /Row 4 .*age 69 where 59 belongs/],
  ['Age,qx\n0,0.1\n1-4,0.1', /Row 3 .*each whole age/],
  ['Age,qx\n0,0,1\n1,0,2', /more cells than there are headings/],
  ['Age,lx\n0,99000\n1,99500\n2,98000', /Row 3 .*must fall/],
  ['Age,Male\n60,0.992\n61,0.991\n62,0.99', /no column of death rates/],
  ['Age,mx\n0,0.1\n1,0.2', /no column of death rates/],
])('a faulty life table is refused: %#', async (text, message) => {
  expect((await refusal(life(text))).message).toMatch(message);
});

// A made-up table from age 50 to 79, in which rates rise by a tenth a year.
const AGES = Array.from({ length: 30 }, (_, at) => 50 + at);
const q = (age, share = 1) => Number((0.004 * share * 1.1 ** (age - 50)).toFixed(6));
const [men, women] = [1, 0.6].map((share) => AGES.map((age) => q(age, share)));
const BOTH = { firstAge: 50, male: men, female: women };
const rows = (line, ages = AGES) => ages.map((age) => [line(age, q(age), q(age, 0.6))].flat().join());
const perThousand = (rate) => Number((1000 * rate).toFixed(3));
const survivors = (rates) => rates.reduce((lives, rate) => [...lives, lives.at(-1) * (1 - rate)], [100_000]);

test.each([
  ['a margin in the heading', ['Age,Male qx (incl. 20% margin),Female qx at 100%', ...rows((...all) => all)]],
  ['a radix in the title', ['"Radix 100,000"', '', 'Age,Male,Female', ...rows((...all) => all)]],
  ['a table called a scale', ['Age,Male scale,Female scale', ...rows((...all) => all)]],
  ['qx and qy', ['Age,qx,qy', ...rows((...all) => all)]],
  ['names that differ in the letter of the sex', ['TABM/F 90,,', 'Age,TABM 90,TABF 90', ...rows((...all) => all)]],
  [
    'improvement beside the rates',
    [',Male,,Female,', 'ANB,qx1994,AAx,qy1994,AAy', ...rows((x, m, f) => [x, m, 0.01, f, 0.01])],
  ],
  [
    'a scale under a name of its own',
    ['Age,Male,Female,Male K,Female K', ...rows((x, m, f) => [x, m, f, 0.01, 0.012])],
  ],
  [
    'one sex under the other',
    ['Males', 'Age,qx', ...rows((x, m) => [x, m]), '', 'Females', 'Age,qx', ...rows((x, _, f) => [x, f])],
  ],
  [
    'only a title between them',
    ['Males', 'Age,qx', ...rows((x, m) => [x, m]), 'Females', ...rows((x, _, f) => [x, f])],
  ],
  [
    'two pages side by side',
    [
      'Age,Male,Female,Age,Male,Female',
      ...rows((x, m, f) => [x, m, f, x + 15, q(x + 15), q(x + 15, 0.6)], AGES.slice(0, 15)),
    ],
  ],
  ['ages across', [`Sex,${AGES}`, `Male,${men}`, `Female,${women}`]],
  ['blank ages at both ends', ['Age,Male,Female', '48,,', '49,0.001,', ...rows((...all) => all), '80,,']],
  [
    'a national table with every function',
    [
      'Males,,,,,,Females,,,,',
      'age,mx,qx,lx,ex,,age,mx,qx,lx,ex',
      ...rows((x, m, f) => [x, m * 1.01, m, 9e4 - x, 90 - x, '', x, f * 1.01, f, 9e4 - x, 95 - x]),
    ],
  ],
  [
    'a long table with a total',
    [
      'country,sex,age,value',
      ...rows((x, m) => ['HK', 'M', x, m]),
      ...rows((x, _, f) => ['HK', 'F', x, f]),
      ...rows((x, m) => ['HK', 'Total', x, 0.8 * m]),
    ],
  ],
])('%s', async (_, lines) => {
  const { lifeTable, warnings } = await reading(lines);
  expect(lifeTable).toEqual(BOTH);
  expect(warnings).toEqual([]);
});

test('naming qx takes qy with it', async () => {
  expect(await life(['Age,qx,qy', ...rows((...all) => all)], { column: 'qx' })).toEqual(BOTH);
});

test('survivors give 1 - l(x+1) / l(x), and only an old last age closes them', async () => {
  const lives = survivors(men);
  const open = await life(['x,lx,Lx,ex', ...lives.map((l, at) => `${50 + at},${l},${l - 9},${40 - at}`)]);
  expect(open.male).toEqual(men.map((rate) => expect.closeTo(rate, 12)));
  expect((await life('x,lx\n97,1000\n98,750\n99,375')).male).toEqual([0.25, 0.5, 1]);
  expect(await life('Age,TH02,TF02\n97,1000,1000\n98,500,750\n99,0,375\n100,0,0')).toEqual({
    firstAge: 97,
    male: [0.5, 1],
    female: [0.25, 0.5, 1],
  });
});

test.each([
  [
    'a name that says "mortality"',
    [',Basic Table,,Mortality Table,', 'Age,Male,Female,Male,Female'],
    ['Basic Table', 'Mortality Table'],
  ],
  ['numbers over unheaded ages', [',1,,2,', ',M,F,M,F'], ['1', '2']],
  ['codes under Chinese names', ['年龄,一表,,二表,', ',男（CL1）,女（CL2）,男（CL3）,女（CL4）'], ['一表', '二表']],
  ['codes alone', ['年龄,男CL1,女CL2,男CL3,女CL4'], ['B+C', 'D+E']],
])('two tables are offered, each with both sexes: %s', async (_, headings, choices) => {
  const lines = [...headings, ...rows((x, m, f) => [x, q(x, 1.2), q(x, 0.7), m, f])];
  expect(choicesOf(await refusal(life(lines)))).toEqual(['column', ...choices]);
  expect(await life(lines, { column: choices[1] })).toEqual(BOTH);
  expect(await life(lines, { maleColumn: 'D', femaleColumn: 'E' })).toEqual(BOTH);
});

test.each([
  ['down a column', ['Year,Age,mx,qx', ...rows((x) => [2020, x, 0.5, q(x, 2)]), ...rows((x, m) => [2021, x, 0.5, m])]],
  ['across the columns', ['Age,2020,2021', ...rows((x, m) => [x, q(x, 2), m])]],
  ['beside ages across', [`Year,${AGES}`, `2020,${women}`, `2021,${men}`]],
])('years %s need a choice', async (_, lines) => {
  expect(choicesOf(await refusal(life(lines)))).toEqual(['year', '2021', '2020']);
  expect((await life(lines, { year: 2021 })).male).toEqual(men);
  expect((await refusal(life(lines, { year: 2019 }))).message).toMatch(/no table for 2019/);
});

test.each([
  ['rates per 1,000 that do not say so', ['Age,qx', ...rows((x, m) => [x, perThousand(m)])], 'per-thousand'],
  ['decimals headed per 1,000', ['Age,qx per 1000', ...rows((x, m) => [x, m])], 'decimal'],
  [
    'percentages that all lie below 1',
    ['Age,qx', ...rows((x, m) => [x, Number((100 * m).toFixed(4))], AGES.slice(0, 10))],
    'percent',
  ],
])('the unit is asked for %s', async (_, lines, rateUnit) => {
  const error = await refusal(life(lines));
  expect([choicesOf(error)[0], choicesOf(error)]).toEqual(['rateUnit', expect.arrayContaining([rateUnit])]);
  expect((await life(lines, { rateUnit })).male.slice(0, 10)).toEqual(men.slice(0, 10));
});

test.each([
  ['by its heading', ['Age,Male mortality improvement', ...rows((x) => [x, 0.01])]],
  ['by its title', ['Mortality Improvement Scale MP-2014', '', 'Age,2015', ...rows((x) => [x, 0.02 - x / 1e4])]],
  ['by its values', ['Age,Male', ...rows((x) => [x + 25, (79 - x) / 2000])]],
  [
    'by its content type',
    ['Table Name:,Scale G', 'Content Type:,Projection Scale', 'Row\\Column,1', ...rows((x) => [x, 0.01])],
  ],
])('an improvement scale is known %s', async (_, lines) => {
  expect((await refusal(life(lines))).message).toMatch(/improvement scale, not death rates/);
});

test.each([
  ['Age,Male,Female', (x, m, f) => [x, f, m], /columns are not swapped/],
  ['Age,qx', (x, m) => [x, x === 60 ? 10 * m : m], /leap to .* at age 60/],
  ['Age,qx', (x) => [x, 0.01], /do not rise with age/],
])('an unusual table is read with a warning: %#', async (heading, line, message) => {
  const { warnings } = await reading([heading, ...rows(line)]);
  expect([codes(warnings), warnings[0].message]).toEqual([['unusual-death-rates'], expect.stringMatching(message)]);
});

// In each layout, a life aged x has half the ultimate rate in its first policy year, and 80% of it in its second.
const [first, second] = [0.5, 0.8].map((share) => (age) => q(age, share));
const axis = (values) => `<Axis>${values.map(([at, value]) => `<Y t="${at}">${value}</Y>`).join('')}</Axis>`;
test.each([
  [
    "the Society of Actuaries' CSV",
    [
      'Table Name:,Made up - Male',
      'Table # ,1',
      'Row\\Column,1,2',
      ...rows((x) => [x, first(x), second(x + 1)]),
      '',
      'Table # ,2',
      'Row\\Column,1',
      ...rows((x, m) => [x, m]),
    ],
  ],
  [
    'XTbML',
    '<?xml version="1.0"?><XTbML><TableName>Made up</TableName><TableDescription>Male &amp; made up</TableDescription><Table><Values>' +
      AGES.map(
        (x) =>
          `<Axis t="${x}">${axis([
            [1, first(x)],
            [2, second(x + 1)],
          ])}</Axis>`,
      ).join('') +
      `</Values></Table><Table><Values>${axis(AGES.map((x) => [x, q(x)]))}</Values></Table></XTbML>`,
  ],
  [
    'rows by issue age',
    [',Duration,,,', 'Iss. Age,1,2,Ult.,Att. Age', ...rows((x) => [x, first(x), second(x + 1), q(x + 2), x + 2])],
  ],
  ["a textbook's symbols", ['x,q[x],q[x]+1,qx+2', ...rows((x) => [x, first(x), second(x + 1), q(x + 2)])]],
  ['symbols by attained age', ['x,q[x],q[x-1]+1,qx', ...rows((x, m) => [x, first(x), second(x), m])]],
  [
    'staggered durations',
    ['Age x,Duration 0,Duration 1,Durations 2+', ...rows((x, m) => [x, first(x), x > 50 ? second(x) : '', m])],
  ],
  [
    'a long table',
    [
      'issue_age,duration,qx',
      ...[first, (x) => second(x + 1), (x) => q(x + 2)].flatMap((rate, at) => rows((x) => [x, at + 1, rate(x)])),
    ],
  ],
])('a select table: %s', async (_, lines) => {
  const { firstAge, male: ultimate, select } = await life(lines);
  expect(select.male[60 - select.firstAge]).toEqual([first(60), second(61)]);
  expect(ultimate[62 - firstAge]).toBe(q(62));
});

test('a select table that does not say which age its rows give is asked about', async () => {
  const lines = ['Age,0,1,2', ...rows((x, m) => [x, first(x), second(x), m])];
  expect(choicesOf(await refusal(life(lines)))).toEqual(['selectBy', 'entry-age', 'attained-age']);
  const at60 = async (selectBy) => {
    const { select } = await life(lines, { selectBy });
    return select.male[60 - select.firstAge];
  };
  expect([await at60('entry-age'), await at60('attained-age')]).toEqual([
    [first(60), second(60)],
    [first(60), second(61)],
  ]);
});
