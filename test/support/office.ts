// Other readers of a workbook: LibreOffice to recalculate it, and openpyxl to read it back.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as XLSX from '@e965/xlsx';
import JSZip from 'jszip';
import { test } from 'vitest';
import { scratchFolder } from './studies.ts';

const run = promisify(execFile);

const soffice = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['soffice', 'soffice.exe'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

let python;
const HAS_OPENPYXL = 'import importlib.util, sys; sys.exit(importlib.util.find_spec("openpyxl") is None)';
const findPython = () =>
  (python ??= ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', HAS_OPENPYXL]).status === 0));

function testNeeding(find, absence) {
  return (name, body, timeout?) =>
    test(
      name,
      (context) => {
        context.skip(!find(), absence);
        return body(context);
      },
      timeout,
    );
}

export const libreOfficeTest = testNeeding(() => soffice, 'no LibreOffice: put soffice on PATH');
export const openpyxlTest = testNeeding(findPython, 'no openpyxl: install it for python3');

function placeOf(book, name) {
  const [sheet, address] = (book.Workbook.Names.find(({ Name }) => Name === name)?.Ref ?? name).split('!');
  return { sheet: sheet.replaceAll("'", ''), address: address.replaceAll('$', '') };
}

/** By SheetJS, which shares nothing with the writer. `named` gives the cell behind a defined name. */
export function readWorkbook(bytes, withWidths = false) {
  const book = XLSX.read(bytes, { cellNF: true, cellStyles: withWidths });

  const cells = (only?) =>
    (only ? [only] : book.SheetNames).flatMap((sheet) =>
      Object.entries(book.Sheets[sheet])
        .filter(([address]) => !address.startsWith('!'))
        .map(([address, cell]) => ({ sheet, address, ...cell })),
    );
  return {
    sheetNames: book.SheetNames,
    sheets: book.Sheets,
    cells,
    widthOf: (sheet, address) => book.Sheets[sheet]['!cols']![XLSX.utils.decode_cell(address).c].width!,
    named: (name) => book.Sheets[placeOf(book, name).sheet][placeOf(book, name).address],
    rows: (sheet) => XLSX.utils.sheet_to_json<unknown[]>(book.Sheets[sheet], { header: 1 }),
    text: (sheet?) =>
      cells(sheet)
        .flatMap(({ t, v }) => (t === 's' ? v : []))
        .join('\n'),
  };
}

/** The workbook with no cached value left, and with new numbers in some cells, given by name or as Sheet!A1. */
async function withoutCaches(bytes, inputs) {
  const zip = await JSZip.loadAsync(bytes);
  const book = XLSX.read(bytes, { sheetRows: 1 });
  for (const [index, sheet] of book.SheetNames.entries()) {
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    let xml = (await zip.file(path)!.async('string')).replace(/<\/f><v>[^<]*<\/v>/g, '</f>');
    for (const [name, value] of Object.entries(inputs)) {
      const place = placeOf(book, name);
      if (place.sheet === sheet) xml = xml.replace(new RegExp(`(<c r="${place.address}"[^>]*><v>)[^<]*`), `$1${value}`);
    }
    zip.file(path, xml);
  }
  return zip.generateAsync({ type: 'nodebuffer' });
}

/** Recalculates each `{ bytes, inputs? }` from scratch. They go together, as LibreOffice is slow to start. */
export async function recalculate(workbooks) {
  const folder = scratchFolder();
  const names = workbooks.map((_, i) => `${i}.xlsx`);
  for (const [i, { bytes, inputs = {} }] of workbooks.entries()) {
    writeFileSync(join(folder, names[i]), await withoutCaches(bytes, inputs));
  }
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  await run(soffice!, [profile, '--headless', '--convert-to', 'xlsx', '--outdir', 'done', ...names], { cwd: folder });
  return names.map((name) => readWorkbook(readFileSync(join(folder, 'done', name))));
}

/** How many pages LibreOffice prints a workbook or a document on. */
export async function printedPages(bytes, ending) {
  const folder = scratchFolder();
  writeFileSync(join(folder, `file.${ending}`), bytes);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  await run(soffice!, [profile, '--headless', '--convert-to', 'pdf', `file.${ending}`], { cwd: folder });
  return readFileSync(join(folder, 'file.pdf'), 'latin1').match(/\/Type\s*\/Page\b/g)!.length;
}

const READ_CHARTS = `
import json, sys, warnings, openpyxl
warnings.simplefilter('error')
book = openpyxl.load_workbook(sys.argv[1], data_only=True)
def described(series):
    source = (series.val or series.yVal).numRef
    sheet, cells = source.f.rsplit('!', 1)
    first, last = (cells.replace('$', '').split(':') * 2)[:2]
    values = [row[0].value for row in book[sheet.strip("'")][first:last]]
    name = series.tx.v or series.tx.strRef.strCache.pt[0].v
    return {'name': name,
            'cells': [[i, v] for i, v in enumerate(values) if v is not None],
            'cache': [[point.idx, float(point.v)] for point in source.numCache.pt]}
print(json.dumps([
    {'sheet': sheet.title, 'type': chart.tagname, 'title': chart.title.tx.rich.p[0].r[0].t,
     'series': [described(series) for series in chart.series]}
    for sheet in book for chart in sheet._charts]))
`;

/** Each chart that openpyxl finds, with each series' cache and the cells that it points to. */
export async function chartsOf(bytes) {
  const path = join(scratchFolder(), 'charts.xlsx');
  writeFileSync(path, bytes);
  return JSON.parse((await run(findPython(), ['-c', READ_CHARTS, path], { maxBuffer: 2 ** 28 })).stdout);
}
