// Guards against overwriting: an export may replace only an earlier export of the same kind.
import { open, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { cannotWrite, checkWritable } from '../runtime/files.ts';
import { LIMITS } from '../runtime/limits.ts';
import { hashOf } from '../study/inputs.ts';
import { libraryPath } from './location.ts';
import { APPLICATION_ID } from './migrations.ts';

const START_BYTES = 65_536;
const APPLICATION_ID_OFFSET = 68;
/** The SHA-256 hashes of the policy templates that earlier releases wrote. */
const EARLIER_TEMPLATES = ['4866da07add60b7052ca3ddd7da7c8b7f96315299f0c94aadd592d1709157fbe'];

interface Existing {
  start: Buffer;
  whole(): Promise<Buffer>;
}

interface Kind {
  name: string;
  matches(file: Existing): boolean | Promise<boolean>;
}

/** Recognises our exports by their author, which Excel and Word keep when they save a file again. */
async function isOurOfficeFile({ start, whole }: Existing, mainPart: string): Promise<boolean> {
  if (start.toString('latin1', 0, 2) !== 'PK') return false;
  const zip = await (await import('jszip')).default.loadAsync(await whole());
  const properties = await zip.file('docProps/core.xml')?.async('string');
  return zip.file(mainPart) !== null && /<dc:creator[^>]*>HSI Reserve</.test(properties ?? '');
}

const KINDS = {
  workbook: { name: 'a workbook from HSI Reserve', matches: (file) => isOurOfficeFile(file, 'xl/workbook.xml') },
  report: { name: 'a report from HSI Reserve', matches: (file) => isOurOfficeFile(file, 'word/document.xml') },
  scenario: {
    name: 'a scenario file',
    matches: ({ start }) =>
      gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).includes('{"format":"hsi-reserve-scenario"'),
  },
  backup: {
    name: 'a backup of a library',
    matches: ({ start }) =>
      start.toString('latin1', 0, 6) === 'SQLite' && start.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID,
  },
  paths: {
    name: 'a file of paths from HSI Reserve',
    matches: ({ start }) => /^1(,[\d.]{10,}(e[-+]\d+)?)+\r\n/.test(start.toString('latin1')),
  },
  template: {
    name: 'a template that is still blank',
    async matches({ start }) {
      const { policyTemplateCsv } = await import('../import/policies/template.ts');
      return [hashOf(policyTemplateCsv()), ...EARLIER_TEMPLATES].includes(hashOf(start));
    },
  },
  study: {
    name: 'a study file',
    async matches({ whole }) {
      const { parseStudyFile } = await import('../study/study-file.ts');
      return Boolean(await parseStudyFile({ name: 'study', bytes: await whole() }));
    },
  },
  picture: { name: 'a PNG picture', matches: ({ start }) => start.toString('latin1', 1, 4) === 'PNG' },
} satisfies Record<string, Kind>;

export type OutputKind = keyof typeof KINDS;

async function isOfKind(file: Existing, kind: OutputKind): Promise<boolean> {
  try {
    return await KINDS[kind].matches(file);
  } catch {
    return false;
  }
}

/** The kind of an export, from its bytes, for a host that is given nothing else. */
export async function kindOfExport(bytes: Uint8Array): Promise<OutputKind | undefined> {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const file = { start: content.subarray(0, START_BYTES), whole: async () => content };
  for (const kind of Object.keys(KINDS) as OutputKind[]) if (await isOfKind(file, kind)) return kind;
  return undefined;
}

async function holdsKind(path: string, size: number, kind: OutputKind): Promise<boolean> {
  const handle = await open(path);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(START_BYTES)).finally(() => handle.close());
  const start = buffer.subarray(0, bytesRead);
  return isOfKind({ start, whole: async () => (size > LIMITS.unzippedBytes ? start : readFile(path)) }, kind);
}

/**
 * A key that is equal for all names of one file, through links and differences of case, even if the file does not exist
 * yet.
 */
async function identityOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  // Some network drives report inode 0 for every file.
  if (stats?.ino) return `${stats.dev} ${stats.ino}`;
  const place = join(await realpath(dirname(path)).catch(() => resolve(dirname(path))), basename(path));
  return process.platform === 'linux' ? place : place.toLowerCase();
}

export interface Output {
  path: string;
  /** An output of unknown kind may not replace any file. */
  kind: OutputKind | undefined;
}

/** Refuses a path that cannot be written, or whose content would be lost. Call before the work. */
export async function checkOutputs(outputs: Output[], inputPaths: readonly string[] = []): Promise<void> {
  const taken = new Map<string, string>();
  for (const input of inputPaths) taken.set(await identityOf(input), 'it is one of the input files');
  for (const ending of ['', '-journal']) taken.set(await identityOf(libraryPath() + ending), 'it is the library');

  for (const { path, kind } of outputs) {
    const identity = await identityOf(path);
    if (taken.has(identity)) throw cannotWrite(path, `${taken.get(identity)}. Choose another name.`);
    taken.set(identity, 'it is named for two different files');
    await checkWritable(path);
    const size = (await stat(path).catch(() => undefined))?.size;
    if (!size || (kind && (await holdsKind(path, size, kind)))) continue;
    const what = kind ? KINDS[kind].name : 'an earlier export';
    throw cannotWrite(
      path,
      `a file of that name exists, and it is not ${what}. Choose another name, or delete it first.`,
    );
  }
}
