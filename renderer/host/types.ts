import type { Problem } from '../../core/runtime/problems.ts';
import type { Link } from '../../core/service/channel.ts';
import type { Command } from './commands.ts';

export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
}

/** Extensions have no dot: `{ name: 'Prices', extensions: ['csv', 'xlsx'] }`. */
export interface FileFilter {
  name: string;
  extensions: string[];
}

export type SaveOutcome = 'saved' | 'cancelled';

/** Electron's IPC keeps only an error's message, so a problem is returned as a value. */
export type Reply<Value> = { value: Value } | { problem: Problem };

/** What Electron's preload gives the page, as `window.desktop`. */
export interface DesktopBridge {
  /** Starts a service for this page. */
  openLink(): Link;
  openFile(filters: FileFilter[]): Promise<Reply<OpenedFile | null>>;
  saveFile(name: string, bytes: Uint8Array): Promise<Reply<SaveOutcome>>;
  onCommand(handler: (command: Command) => void): void;
  /** The handler is also called for files that were opened before it was set. */
  onFileOpened(handler: (file: OpenedFile) => void): void;
}

/** The part in which the two hosts differ. */
export interface Platform {
  kind: 'electron' | 'browser';
  openLink(): Link;
  /** Null when the user cancels. Call it from a click or a key: a browser opens no picker otherwise. */
  openFile(filters: FileFilter[]): Promise<OpenedFile | null>;
  saveFile(name: string, bytes: Uint8Array): Promise<SaveOutcome>;
}
