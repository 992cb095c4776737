import { createInflateRaw } from 'node:zlib';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import type { InputFile } from '../types.ts';

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex');
const DEFLATED = 8;
const SIZE_GIVEN_ELSEWHERE = 0xffffffff;

interface Entry {
  declaredBytes: number;
  deflated: boolean;
  start: number;
}

function entriesOf(zip: Buffer): Entry[] {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error('The archive has no directory.');
  let at = zip.readUInt32LE(end + 16);
  return Array.from({ length: zip.readUInt16LE(end + 8) }, () => {
    const size = zip.readUInt32LE(at + 24);
    const header = zip.readUInt32LE(at + 42);
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    const sizes = [size, zip.readUInt32LE(header + 22)].filter((bytes) => bytes !== SIZE_GIVEN_ELSEWHERE);
    return {
      declaredBytes: Math.max(0, ...sizes),
      deflated: zip.readUInt16LE(header + 8) === DEFLATED,
      start: header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28),
    };
  });
}

/** An archive can understate its size, so its parts are inflated and counted, without being kept. */
export async function checkUnzippedSize(file: InputFile): Promise<void> {
  const zip = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const check = (bytes: number): void => {
    if (bytes <= LIMITS.unzippedBytes) return;
    throw new InputError(
      `${file.name} unzips to more than ${LIMITS.unzippedBytes / 2 ** 20} MB, the most that can be read. ` +
        'Save the sheet that you need as a CSV file.',
    );
  };
  const entries = entriesOf(zip);
  check(entries.reduce((total, entry) => total + entry.declaredBytes, 0));
  let bytes = 0;
  for (const entry of entries) {
    if (!entry.deflated) check((bytes += entry.declaredBytes));
    else {
      const inflated = createInflateRaw({ chunkSize: 2 ** 18 }).end(zip.subarray(entry.start));
      for await (const chunk of inflated) check((bytes += (chunk as Buffer).length));
    }
  }
}
