import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { writeFileAtomically } from '../core/runtime/files.ts';
import { readInputFile } from '../core/runtime/input-files.ts';
import { toProblem } from '../core/runtime/problems.ts';
import type { FileFilter, OpenedFile, SaveOutcome } from '../renderer/host/types.ts';
import { IPC } from './messages.ts';
import type { RecentFiles } from './recent.ts';

/** A scenario's name may hold characters that a file's name may not. */
const NOT_IN_FILE_NAMES = /[\\/:*?"<>|\p{Cc}]/gu;

/** Linux's dialog does not add the extension. It is added here, unless that would replace a file without asking. */
function withExtension(path: string, extension: string): string {
  const completed = path + extension;
  return path.toLowerCase().endsWith(extension.toLowerCase()) || existsSync(path) || existsSync(completed)
    ? path
    : completed;
}

/** The page never gives a path: it gets the files that the user picks, and saves where the user says. */
export class UserFiles {
  readonly #window: BrowserWindow;
  readonly #recent: RecentFiles;
  readonly #opened: string[] = [];
  #lastFolder?: string;
  #writes = Promise.resolve();

  constructor(window: BrowserWindow, recent: RecentFiles) {
    this.#window = window;
    this.#recent = recent;
    this.#lastFolder = recent.paths[0] && dirname(recent.paths[0]);
  }

  async pick(filters: FileFilter[]): Promise<OpenedFile | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.#folder(),
      properties: ['openFile'],
      filters: [...filters, { name: 'All files', extensions: ['*'] }],
    });
    return canceled ? null : this.#read(filePaths[0]);
  }

  async save(name: string, bytes: Uint8Array): Promise<SaveOutcome> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder(), name.replace(NOT_IN_FILE_NAMES, '_')),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
      filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
    });
    if (canceled) return 'cancelled';
    const write = this.#write(withExtension(filePath, extname(name)), bytes);
    this.#writes = Promise.allSettled([this.#writes, write]).then(() => undefined);
    await write;
    this.#lastFolder = dirname(filePath);
    return 'saved';
  }

  /** Resolves when no file is being written. */
  written(): Promise<void> {
    return this.#writes;
  }

  /** Hands the page a file that was chosen outside it. */
  async deliver(path: string): Promise<void> {
    try {
      this.#window.webContents.send(IPC.fileOpened, await this.#read(path));
    } catch (error) {
      if (this.#window.isDestroyed()) return;
      this.#recent.remove(path);
      await dialog.showMessageBox(this.#window, { type: 'warning', message: toProblem(error).message });
    }
  }

  /** The dialog asks before replacing a file, but it cannot know that the file is an input or the library. */
  async #write(path: string, bytes: Uint8Array): Promise<void> {
    const { checkOutputs, kindOfExport } = await import('../core/library/outputs.ts');
    const isReplacing = existsSync(path);
    const kind = isReplacing ? await kindOfExport(bytes) : undefined;
    // A study that was opened from a file may be saved back to it.
    await checkOutputs([{ path, kind }], isReplacing && kind !== 'study' ? this.#opened : []);
    await writeFileAtomically(path, bytes);
  }

  #folder(): string {
    try {
      return this.#lastFolder ?? app.getPath('documents');
    } catch {
      // Windows has no Documents folder while the network drive that holds it is away.
      return app.getPath('home');
    }
  }

  async #read(path: string): Promise<OpenedFile> {
    const bytes = await readInputFile(path);
    this.#lastFolder = dirname(path);
    this.#recent.add(path);
    this.#opened.push(path);
    return { name: basename(path), bytes };
  }
}
