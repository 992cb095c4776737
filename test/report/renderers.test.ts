// One small report, through each renderer that writes a file.
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { report, reportBlocks } from '../../core/cli/reports/text.ts';
import { outcome, section, table } from '../../core/report/blocks.ts';
import { waterfall } from '../../core/report/charts.ts';
import { DATE, money, percentage, signed, WORDS, written } from '../../core/report/formats.ts';
import { ON_PAPER, viewOf } from '../../core/report/view.ts';
import { writeDocument } from '../../core/word/document.ts';
import { addReport } from '../../core/workbook/layout/report.ts';
import { officeChart } from '../../core/workbook/layout/report-chart.ts';
import { cellsOf, chartDataSheet, Report } from '../../core/workbook/layout/sheet.ts';
import { writeWorkbook } from '../../core/workbook/xlsx/excel.ts';
import { readWorkbook } from '../support/office.ts';

const MASTHEAD = { title: 'Title', banners: [] };
const ROWS = [
  { name: '=恒生', date: '2008-01-01', change: 12_345.6, share: 0.125, passed: true, why: 'Fine.' },
  { name: 'B', date: '2008-01-02', change: -7, share: null, passed: false, why: 'Too <low>.' },
];
const SAMPLE = section(
  { title: 'Sample', subtitle: 'Two rows' },
  table('Sample', ROWS, [
    { label: 'Name', value: ({ name }) => name },
    { label: 'Date', value: ({ date }) => date, format: DATE },
    { group: 'Move', label: 'Amount', value: ({ change }) => change, format: signed(money([12_345.6])) },
    { group: 'Move', label: 'Share', value: ({ share }) => share, format: percentage(1) },
    { label: 'Outcome', value: ({ passed }) => outcome(passed), format: WORDS },
    { label: 'Why', value: ({ why }) => why, prose: true },
  ]),
);

test('the terminal lines a table up, and prints its sentences below it', () => {
  expect(report(reportBlocks(SAMPLE)).split('\n')).toEqual([
    'Sample',
    '  Two rows.',
    '                     Move ---------',
    '  Name         Date   Amount  Share  Outcome',
    '  =恒生  2008-01-01  +12,346  12.5%     Pass',
    '  B      2008-01-02       -7      –     FAIL',
    '  - =恒生: Fine.',
    '  - B: Too <low>.',
  ]);
});

test('the workbook holds the numbers themselves, and shows them as the terminal does', async () => {
  const sheet = new Report('Sheet', 'Title', MASTHEAD);
  addReport(sheet, SAMPLE, chartDataSheet(MASTHEAD));
  const book = readWorkbook(await writeWorkbook(MASTHEAD, [sheet]));
  expect(book.rows('Sheet').at(-2)).toEqual(['=恒生', new Date('2008-01-01'), 12_345.6, 0.125, 'Pass', 'Fine.']);
  expect(book.cells().flatMap(({ t, w }) => (t === 'n' ? w : []))).toEqual([
    '2008-01-01',
    '+12,346',
    '12.5%',
    '2008-01-02',
    '-7',
  ]);
});

test('Word gets the same words, as text', async () => {
  const zip = await JSZip.loadAsync(await writeDocument({ title: 'T', subtitle: 'S', sections: SAMPLE, signers: [] }));
  const texts = [...(await zip.file('word/document.xml').async('string')).matchAll(/<w:t[ >][^<]*/g)].map(
    ([run]) => run.split('>')[1],
  );
  expect(texts.join('|')).toContain(
    '=恒生|2008-01-01|+12,346|12.5%|Pass|Fine.|B|2008-01-02|-7|–|Fail|Too &lt;low&gt;.',
  );
});

test("a waterfall's bars float where the running total puts them", () => {
  const ends = [100, 90].map((value) => ({ label: `At ${value}`, value }));
  const steps = [30, -40].map((change) => ({ label: 'Step', change }));
  const chart = waterfall('W', ends, steps, { title: 'CTE', format: money([1e4]) });
  const { series } = officeChart(chart, chartDataSheet(MASTHEAD));
  expect(series.slice(0, 4).map(({ y }) => cellsOf(y).map(({ value }) => value ?? 0))).toEqual([
    [0, 100, 90, 0],
    [100, 0, 0, 90],
    [0, 30, 0, 0],
    [0, 0, 40, 0],
  ]);
  expect(series.at(-1).notes).toEqual(['100', '+30', '-40', '90']);
});

test('a change that rounds to nothing has no sign', () => {
  expect([0.004, -0.004, 0.006].map((change) => written(change, signed(money([50]))))).toEqual([
    '0.00',
    '0.00',
    '+0.01',
  ]);
});

test('paper shows every option, and the window the one wanted or else the usual', () => {
  const choice = { label: 'Level', options: [1, 2, 3].map((value) => ({ value, label: '' })), usual: 2 };
  expect(
    [ON_PAPER, viewOf({ Level: 3 }), viewOf({ Level: 9 })].map((view) => [view.chosen(choice), view.shown(choice)]),
  ).toEqual([
    [2, [1, 2, 3]],
    [3, [3]],
    [2, [2]],
  ]);
});
