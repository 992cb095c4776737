import { ipcMain } from 'electron';
import { toProblem } from '../core/runtime/problems.ts';
import type { FileFilter, Reply } from '../renderer/host/types.ts';
import type { UserFiles } from './files.ts';
import { isFromWindow } from './guards.ts';
import { IPC } from './messages.ts';
import type { ServiceProcesses } from './services.ts';

function answer<Values extends unknown[]>(channel: string, work: (...values: Values) => Promise<unknown>): void {
  ipcMain.handle(channel, async (event, ...values): Promise<Reply<unknown>> => {
    try {
      if (!isFromWindow(event)) throw new Error('Only the window of HSI Reserve may ask for files.');
      return { value: await work(...(values as Values)) };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  });
}

/** The main process's side of the preload's bridge. */
export function answerWindow(services: ServiceProcesses, files: UserFiles, onAwaitingFiles: () => void): void {
  answer(IPC.openFile, (filters: FileFilter[]) => files.pick(filters));
  answer(IPC.saveFile, (name: string, bytes: Uint8Array) => files.save(name, bytes));
  ipcMain.on(IPC.awaitingFiles, (event) => isFromWindow(event) && onAwaitingFiles());
  ipcMain.on(IPC.connect, (event, linkName: string) => {
    if (!isFromWindow(event)) return;
    const { sender, ports } = event;
    services.attach(ports[0], () => sender.isDestroyed() || sender.send(`${IPC.stopped}:${linkName}`));
  });
}
