// An exported workbook carries its scenario file as a custom XML part, which spreadsheets keep when they save it again.
import type JSZip from 'jszip';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { readScenarioFile } from './scenario-file.ts';
import type { NewScenario } from './scenarios.ts';

const NAMESPACE = 'urn:hsi-reserve:scenario';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** A larger scenario would make the workbook slow to open, and is left out. */
const MOST_BYTES = 50 * 2 ** 20;
/** XML parsers limit the length of one text. */
const PIECE_LENGTH = 2 ** 20;

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

const openZip = async (bytes: Uint8Array): Promise<JSZip> => (await import('jszip')).default.loadAsync(bytes);

const relationship = (id: string, type: string, target: string): string =>
  `<Relationship Id="${id}" Type="${OFFICE}/relationships/${type}" Target="${target}"/>`;

export async function withScenarioFile(workbook: Uint8Array, scenarioFile: Uint8Array): Promise<Uint8Array> {
  if (scenarioFile.length > MOST_BYTES) return workbook;
  const zip = await openZip(workbook);
  const write = (path: string, xml: string): unknown => zip.file(path, Buffer.from(xml), { createFolders: false });
  const append = async (path: string, end: string, xml: string): Promise<unknown> =>
    write(path, (await zip.file(path)!.async('string')).replace(end, xml + end));

  const base64 = Buffer.from(scenarioFile).toString('base64');
  let pieces = '';
  for (let at = 0; at < base64.length; at += PIECE_LENGTH) pieces += `<p>${base64.slice(at, at + PIECE_LENGTH)}</p>`;
  write('customXml/item1.xml', `${DECLARATION}<scenario xmlns="${NAMESPACE}">${pieces}</scenario>`);
  write(
    'customXml/itemProps1.xml',
    `${DECLARATION}<ds:datastoreItem ds:itemID="{6F1D2C0A-48B3-4E52-9C57-485349520001}" xmlns:ds="${OFFICE}/customXml">` +
      `<ds:schemaRefs><ds:schemaRef ds:uri="${NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>`,
  );
  write(
    'customXml/_rels/item1.xml.rels',
    `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
      `${relationship('rId1', 'customXmlProps', 'itemProps1.xml')}</Relationships>`,
  );
  await append(
    'xl/_rels/workbook.xml.rels',
    '</Relationships>',
    relationship('rIdScenario', 'customXml', '../customXml/item1.xml'),
  );
  const type = 'application/vnd.openxmlformats-officedocument.customXmlProperties+xml';
  await append(
    '[Content_Types].xml',
    '</Types>',
    `<Override PartName="/customXml/itemProps1.xml" ContentType="${type}"/>`,
  );
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE', compressionOptions: { level: 1 } });
}

/** The text of one part of the archive, or '' if it exceeds the size limit, which guards against zip bombs. */
async function textOf(part: JSZip.JSZipObject): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  const stream = part.nodeStream();
  return new Promise((resolve, reject) => {
    stream.on('data', (chunk: Buffer) => {
      if ((size += chunk.length) <= LIMITS.fileBytes) return void chunks.push(chunk);
      stream.pause();
      resolve('');
    });
    stream.on('end', () => resolve(Buffer.concat(chunks).toString())).on('error', reject);
  });
}

/** The scenario file embedded in a workbook, or undefined if there is none. */
export async function scenarioFileIn(bytes: Uint8Array): Promise<Uint8Array | undefined> {
  const zip = isZip(bytes) ? await openZip(bytes).catch(() => undefined) : undefined;
  for (const part of zip?.file(/^customXml\/item\d+\.xml$/) ?? []) {
    const xml = await textOf(part).catch(() => '');
    if (xml.includes(NAMESPACE)) return Buffer.from(xml.replace(/<[^>]*>/g, ''), 'base64');
  }
  return undefined;
}

/** From a scenario file, or from an exported workbook. Edits to the workbook's cells play no part. */
export async function readScenario(name: string, bytes: Uint8Array): Promise<NewScenario> {
  const file = isZip(bytes) ? await scenarioFileIn(bytes) : bytes;
  if (file) return readScenarioFile(name, file);
  throw new InputError(
    `${name} carries no scenario. The workbook of a study does, unless an earlier version exported it, its inputs are ` +
      'very large, or the program that last saved it left that out. Its Run record sheet then holds the study as text.',
  );
}
