import { illegalName } from '../runtime/file-names.ts';
import { InputError } from '../runtime/problems.ts';

export class DamagedLibraryError extends InputError {
  constructor(path: string, state = 'is damaged, or is not an HSI Reserve library') {
    super(
      `The library at ${path} ${state}. It was left untouched. ` +
        'Restore a backup, or move the file away to start a new library.',
    );
  }
}

export function checkFolderName(folder: string): void {
  const home = process.env.HSI_RESERVE_HOME;
  // On Windows, `set NAME="value"` keeps the quotation marks in the value.
  if (home?.startsWith('"') && folder.includes('"')) {
    throw new InputError(`HSI_RESERVE_HOME is ${home}, with the quotation marks as a part of it. Set it without them.`);
  }
  const fault = illegalName(folder);
  if (fault) throw new InputError(`The library cannot be kept in ${folder}: ${fault} Correct HSI_RESERVE_HOME.`);
}

const UNWRITABLE = /^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/;

/** Says what an SQLite or file-system error means for the user. Other errors pass through. */
export function explainFault(error: unknown, path: string): unknown {
  const code = String((error as { code?: unknown } | null)?.code);
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return new DamagedLibraryError(path);
  if (/^(SQLITE_(FULL|IOERR_WRITE)|ENOSPC|EDQUOT)/.test(code)) {
    return new InputError(
      `There is no room to write the library at ${path}. Nothing was changed: free some disk space.`,
    );
  }
  if (UNWRITABLE.test(code)) {
    return new InputError(
      `The library at ${path} cannot be written. Nothing was changed. ` +
        'Allow writing to its folder, or set HSI_RESERVE_HOME to another.',
    );
  }
  if (code.startsWith('SQLITE_BUSY')) {
    return new InputError(`Another program is keeping the library at ${path} busy. Nothing was changed: try again.`);
  }
  return error;
}
