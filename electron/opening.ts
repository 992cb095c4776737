// Files that are opened from outside the page: the command line, a second launch, the file manager or the recent files.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A command line also holds Chromium's switches and, in a checkout, the application's folder. */
export function filesAmong(commandLine: string[], folder: string): string[] {
  return commandLine.slice(1).flatMap((word) => {
    try {
      // A Linux file manager may give a URL.
      const path = word.startsWith('file:') ? fileURLToPath(word) : resolve(folder, word);
      return statSync(path).isFile() ? [path] : [];
    } catch {
      return [];
    }
  });
}

/** Holds files while no page can take them: before the first has started, after a crash, and during a reload. */
export class OpenRequests {
  readonly #waiting: string[] = [];
  #deliver?: (path: string) => void;

  add(...paths: string[]): void {
    this.#waiting.push(...paths);
    if (this.#deliver) this.#waiting.splice(0).forEach(this.#deliver);
  }

  deliverTo(deliver: (path: string) => void): void {
    this.#deliver = deliver;
    this.add();
  }

  hold(): void {
    this.#deliver = undefined;
  }
}
