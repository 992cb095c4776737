import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { writeFileAtomically } from '../core/runtime/files.ts';

const KEPT = 10;

/** The files opened lately, newest first. The system keeps a list too, but shows it in a menu on macOS alone. */
export class RecentFiles {
  paths: string[] = [];
  onChange?: () => void;
  readonly #file = join(app.getPath('userData'), 'recent-files.json');
  #stored = Promise.resolve();

  constructor() {
    try {
      this.paths = JSON.parse(readFileSync(this.#file, 'utf8')).filter((path: unknown) => typeof path === 'string');
    } catch {
      // A missing or damaged list counts as empty.
    }
  }

  add(path: string): void {
    if (process.platform !== 'linux') app.addRecentDocument(path);
    this.#set([...new Set([path, ...this.paths])].slice(0, KEPT));
  }

  remove(path: string): void {
    this.#set(this.paths.filter((other) => other !== path));
  }

  clear(): void {
    if (process.platform !== 'linux') app.clearRecentDocuments();
    this.#set([]);
  }

  written(): Promise<void> {
    return this.#stored;
  }

  #set(paths: string[]): void {
    this.paths = paths;
    this.onChange?.();
    this.#stored = this.#stored.then(() => writeFileAtomically(this.#file, JSON.stringify(paths))).catch(console.error);
  }
}
