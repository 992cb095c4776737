import { readFile, stat } from 'node:fs/promises';
import { illegalName } from './file-names.ts';
import { checkFileSize, LIMITS } from './limits.ts';
import { InputError } from './problems.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. Check its name and folder.',
  ENOTDIR: 'there is no such file. Check its name and folder.',
  EACCES: 'you do not have permission to read it.',
  EPERM: 'you do not have permission to read it.',
  EBUSY: 'another program has locked it. Close it there.',
  ENAMETOOLONG: 'its name is too long.',
  ELOOP: 'it is a link that leads nowhere.',
  ERR_INVALID_ARG_VALUE: 'its name holds a character that no file can have.',
};

/** A file that the user named. Its size is checked before it is read. */
export async function readInputFile(path: string, limit: number = LIMITS.fileBytes): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) {
      throw new InputError(`Cannot read ${path}: it is ${stats.isDirectory() ? 'a folder' : 'not an ordinary file'}.`);
    }
    checkFileSize(path, stats.size, limit);
    return await readFile(path);
  } catch (error) {
    const reason = illegalName(path) ?? REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(`Cannot read ${path}: ${reason}`) : error;
  }
}
