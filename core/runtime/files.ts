import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { illegalName } from './file-names.ts';
import { InputError } from './problems.ts';

const OPEN_ELSEWHERE = 'it is open in Excel or another program. Close it there, or choose another name.';
const READ_ONLY = 'the file or its folder is read-only. Choose another name or folder.';
const NO_FOLDER = 'its folder does not exist. Create the folder, or choose another.';
const DISK_FULL = 'the disk is full. Free some space, or choose another disk.';

/**
 * Waits between attempts to rename a locked file. A virus scanner or an indexer lets go in a moment; Excel does not, so
 * the total wait is short.
 */
const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 400, 800];
const LOCKED = ['EBUSY', 'EPERM', 'EACCES'];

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
  EINVAL: 'its name holds a character that this disk does not allow. Choose another name.',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one.',
};

export function cannotWrite(path: string, reason: string): InputError {
  return new InputError(`Cannot write ${path}: ${reason}`);
}

/** The permissions of the file to be replaced, or undefined if there is none. Throws if it cannot be replaced. */
async function replaceableMode(path: string): Promise<number | undefined> {
  if (!existsSync(path)) return undefined;
  const stats = await stat(path);
  if (stats.isDirectory()) throw cannotWrite(path, REASONS.EISDIR);
  if (!stats.isFile()) throw cannotWrite(path, 'it is not an ordinary file. Choose another name.');
  // Excel marks an open workbook with an owner file. On macOS and on shared drives that is the only sign.
  const ownerFile = `~$${basename(path)}`;
  if (existsSync(join(dirname(path), ownerFile))) {
    throw cannotWrite(path, `${OPEN_ELSEWHERE} If it is not open, delete the hidden file ${ownerFile} beside it.`);
  }
  await access(path, constants.W_OK);
  return stats.mode;
}

export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (const waitMs of RENAME_WAITS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await sleep(waitMs);
  }
  return rename(from, to);
}

type FileContent = Uint8Array | string | AsyncIterable<Uint8Array | string>;

/** Writes a temporary draft beside the file and hands it to `finish`. The draft is always removed afterwards. */
async function withDraft(
  path: string,
  content: FileContent,
  finish?: (draft: string, target: string) => Promise<void>,
): Promise<void> {
  const fault = illegalName(path);
  if (fault) throw cannotWrite(path, `${fault} Choose another name.`);
  const target = await realpath(path).catch(() => resolve(path));
  const draft = join(dirname(target), `.hsi-reserve-${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx', await replaceableMode(target));
    try {
      await writeFile(file, content);
      if (finish) await file.sync();
    } finally {
      await file.close();
    }
    await finish?.(draft, target);
  } catch (error) {
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    // The draft could be written and the file is writable, so a refused rename means that it is locked.
    const reason = syscall === 'rename' && LOCKED.includes(code) ? OPEN_ELSEWHERE : REASONS[code];
    throw reason ? cannotWrite(path, reason) : error;
  } finally {
    await rm(draft, { force: true }).catch(() => {
      // A failed clean-up must not hide the outcome of the write.
    });
  }
}

/** Fails as a write to the path would, and changes nothing. */
export function checkWritable(path: string): Promise<void> {
  return withDraft(path, '');
}

/**
 * After any failure the file holds the old content or the new, never a part. Check a path that the user chose with
 * `checkOutputs` first.
 */
export function writeFileAtomically(path: string, content: FileContent): Promise<void> {
  return withDraft(path, content, renameWhenFree);
}
