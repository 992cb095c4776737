// Opens every input file. The format is decided by the content, never by the file's name.
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import { filledCells, isEmpty, spreadSample, type Table, textOf } from './cells.ts';
import { readDelimited } from './delimited.ts';
import { decodeText } from './encoding.ts';
import { looksLikeNumber } from './numbers.ts';
import { readSpreadsheet } from './spreadsheet.ts';
import type { InputFile, ReadOptions, TableSource } from '../types.ts';
import { checkUnzippedSize } from './unzipped-size.ts';
import { xtbmlRows } from './xtbml.ts';

const REMEDY = 'Save the table as a CSV file or an Excel workbook.';

async function openSpreadsheet(
  file: InputFile,
  content: Uint8Array | string,
  format: TableSource['format'],
  encoding: string | null = null,
): Promise<Table[]> {
  try {
    if (format === 'xlsx') await checkUnzippedSize(file);
    return await readSpreadsheet(file.name, content, { format, encoding, sheet: null, separator: null });
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error))) {
      throw new InputError(`${file.name} is protected by a password. Save a copy without one.`);
    }
    const cause = encoding
      ? 'is a web or XML page with no table in it'
      : 'is damaged, or is an archive or document and not a workbook';
    throw new InputError(`${file.name} ${cause}. ${REMEDY}`);
  }
}

async function openText(file: InputFile, options: ReadOptions, asNumbers: boolean): Promise<Table[]> {
  const { text, encoding } = await decodeText(file, options.encoding);
  const start = text.slice(0, 4096).trimStart();
  // eslint-disable-next-line no-control-regex
  if (start.startsWith('%PDF') || (start.match(/[\0-\x08]/g)?.length ?? 0) > start.length / 100) {
    throw new InputError(`${file.name} is neither text nor a workbook. Unpack it if it is compressed. ${REMEDY}`);
  }
  if (/^(\{\s*"|\[\s*[[{])/.test(start)) throw new InputError(`${file.name} holds JSON, not a table. ${REMEDY}`);
  if (start.startsWith('<') && /<XTbML[\s>]/.test(start)) {
    return [
      { place: file.name, rows: xtbmlRows(text), source: { format: 'xml', sheet: null, encoding, separator: null } },
    ];
  }
  if (/^<(\?xml|!doctype|!--|(html|head|meta|style|body|div|table|workbook)[\s>])/i.test(start)) {
    if (/<(\w+:)?Workbook[\s>]/.test(start) && !/<html/i.test(start))
      return openSpreadsheet(file, text.trimStart(), 'xml', encoding);
    return openSpreadsheet(file, `<html>${text.slice(Math.max(0, text.search(/<table/i)))}`, 'html', encoding);
  }
  const { rows, separator } = readDelimited(file.name, text, options.separator, asNumbers);
  return [{ place: file.name, rows, source: { format: 'text', sheet: null, encoding, separator } }];
}

/** Excel leaves a CSV file whole in column A when it expects another separator, and saves it so. */
function splitIfPacked(table: Table, options: ReadOptions): Table {
  const sample = spreadSample(table.rows, 10).filter((row) => !row.every(isEmpty));
  const packed = sample.filter((row) => /[,;\t|]/.test(textOf(row[0])) && !looksLikeNumber(row[0]));
  if (options.separator || sample.some((row) => filledCells(row).length > 1) || packed.length <= sample.length / 2)
    return table;
  const text = table.rows.map((row) => textOf(row[0]).replaceAll('\n', ' ')).join('\n');
  const { rows, separator } = readDelimited(table.place, text);
  return { ...table, rows, source: { ...table.source, separator } };
}

/** One table for each sheet that is not empty. `asNumbers` holds plain numerals as numbers, in far less memory. */
export async function openTables(file: InputFile, options: ReadOptions, asNumbers = false): Promise<Table[]> {
  if (file.bytes.length > LIMITS.fileBytes) {
    throw new InputError(
      `${file.name} is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the most that can be read. ` +
        'Remove the rows or columns that are not needed.',
    );
  }
  const signature = Buffer.from(file.bytes.subarray(0, 4)).toString('hex');
  const format = signature === '504b0304' ? 'xlsx' : /^(d0cf11e0|090[0248]..00)/.test(signature) ? 'xls' : null;
  const opened = await (format ? openSpreadsheet(file, file.bytes, format) : openText(file, options, asNumbers));
  const tables = opened.filter((table) => table.rows.length > 0);
  if (tables.length === 0 && !format && opened[0]?.source.format !== 'text')
    throw new InputError(`${file.name} is a web or XML page with no table in it. ${REMEDY}`);
  if (tables.length === 0) throw new InputError(`${file.name} is empty. Export or save it again.`);
  return tables.map((table) => splitIfPacked(table, options));
}
