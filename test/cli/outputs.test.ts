import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { checkOutputs } from '../../core/library/outputs.ts';
import { desk } from './support.ts';

test('no command replaces an input, the library or a file of another kind, and each replaces its own', async () => {
  const { cli, study, write, folder } = desk();
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Book').addRows([
    ['Fund', 'Term (months)', 'Maturity benefit'],
    [100, 12, 100],
  ]);
  write('book.xlsx', Buffer.from(await book.xlsx.writeBuffer()));
  const run = ['run', study({ policies: { file: 'book.xlsx' }, projection: { paths: 1000 } })];
  const writers = [
    [...run, '--save', '--xlsx', 'a.xlsx', '--report', 'a.docx', '--export-paths', 'paths.csv'],
    ['show', 1, '--report', 'a.docx'],
    ['compare', 1, 1, '--report', 'a.docx'],
    ['export', 1, 'a.hsiscenario'],
    ['backup', 'a.sqlite'],
    ['template', 'blank.csv'],
  ];
  for (const words of writers) expect(await cli(...words)).toMatchObject({ status: 0 });
  write('filled.csv', readFileSync(join(folder, 'blank.csv'), 'utf8').replace('100000', '123456'));

  const library = join('home', 'library.sqlite');
  const contents = () => [library, 'book.xlsx', 'filled.csv'].map((name) => readFileSync(join(folder, name), 'hex'));
  const before = [contents(), readdirSync(folder)];
  for (const [words, cause] of [
    [[...run, '--save', '--xlsx', 'book.xlsx'], 'one of the input files'],
    [[...run, '--save', '--xlsx', 'absent/a.xlsx'], 'folder does not exist'],
    [['template', 'filled.csv'], 'not a template that is still blank'],
    [['export', 1, library], 'it is the library'],
    [['backup', library], 'it is the library'],
    [['show', 1, '--xlsx', library], 'it is the library'],
    [['compare', 1, 1, '--xlsx', 'book.xlsx'], 'not a workbook from HSI Reserve'],
  ]) {
    expect(await cli(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
  expect([contents(), readdirSync(folder)]).toEqual(before);

  const own = {
    workbook: 'a.xlsx',
    report: 'a.docx',
    paths: 'paths.csv',
    scenario: 'a.hsiscenario',
    backup: 'a.sqlite',
  };
  for (const [kind, ownName] of Object.entries({ ...own, template: 'blank.csv', study: 'study.json' })) {
    const replaced = [];
    for (const name of readdirSync(folder)) {
      await checkOutputs([{ path: join(folder, name), kind }]).then(
        () => replaced.push(name),
        () => {},
      );
    }
    expect(replaced).toEqual([ownName]);
  }
});

test('an input is known under any of its names, and two outputs cannot share one', async () => {
  const { folder } = desk();
  const [input, hard, soft, fresh] = ['prices.csv', 'hard', 'soft', 'fresh'].map((name) => join(folder, name));
  linkSync(input, hard);
  symlinkSync(input, soft);
  for (const path of [hard, soft]) {
    await expect(checkOutputs([{ path, kind: 'paths' }], [input])).rejects.toThrow('one of the input files');
  }
  const both = ['paths', 'workbook'].map((kind) => ({ path: fresh, kind }));
  await expect(checkOutputs(both)).rejects.toThrow('named for two different files');
});
