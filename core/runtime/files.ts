import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from './problems.ts';

const OPEN_ELSEWHERE = 'it is open in Excel or another program. Close it there, or choose another name.';
const READ_ONLY = 'the file or its folder is read-only. Choose another name or folder.';
const NO_FOLDER = 'its folder does not exist. Create the folder, or choose another.';
const DISK_FULL = 'the disk is full. Free some space, or choose another disk.';

const REASONS: Record<string, string> = {
  EBUSY: OPEN_ELSEWHERE,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: READ_ONLY,
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: 'it is larger than the disk allows. Choose another disk.',
  EISDIR: 'it is a folder. Give the name of a file.',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one.',
};

function refusal(path: string, reason: string): InputError {
  return new InputError(`Cannot write ${path}: ${reason}`);
}

/** The permissions of the file that is to be replaced, if there is one and it may be. */
async function replaceableMode(path: string): Promise<number | undefined> {
  if (!existsSync(path)) return undefined;
  const stats = await stat(path);
  if (stats.isDirectory()) throw refusal(path, REASONS.EISDIR);
  if (!stats.isFile()) throw refusal(path, 'it is not an ordinary file. Choose another name.');
  // Excel marks an open workbook with an owner file. On macOS and on shared drives that is the only sign.
  const ownerFile = `~$${basename(path)}`;
  if (existsSync(join(dirname(path), ownerFile))) {
    throw refusal(path, `${OPEN_ELSEWHERE} If it is not open, delete the hidden file ${ownerFile} beside it.`);
  }
  await access(path, constants.W_OK);
  return stats.mode;
}

/** Writes a draft beside the file and then renames it, so that the path holds the old content or the new, never a part. */
export async function writeFileAtomically(
  path: string,
  content: Uint8Array | string | AsyncIterable<Uint8Array | string>,
): Promise<void> {
  const target = await realpath(path).catch(() => resolve(path));
  const draft = join(dirname(target), `.hsi-reserve-${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx', await replaceableMode(target));
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {
      // The first error is the one to report.
    });
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    // The folder took the draft and the file is writable, so a refused rename is Windows reporting a lock.
    const locked = syscall === 'rename' && (code === 'EPERM' || code === 'EACCES');
    const reason = locked ? OPEN_ELSEWHERE : REASONS[code];
    throw reason ? refusal(path, reason) : error;
  }
}
