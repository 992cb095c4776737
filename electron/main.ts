import { mkdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { toProblem } from '../core/runtime/problems.ts';
import type { Command } from '../renderer/host/commands.ts';
import { UserFiles } from './files.ts';
import { guardBeforeReady, guardSession } from './guards.ts';
import { answerWindow } from './ipc.ts';
import { setMenu } from './menu.ts';
import { IPC } from './messages.ts';
import { RecentFiles } from './recent.ts';
import { ServiceProcesses } from './services.ts';
import { createWindow, ICON } from './window.ts';

let window: BrowserWindow | undefined;
/** Files that the system asked for before the page could take them. */
const waitingPaths: string[] = [];
let openPath = (path: string): void => void waitingPaths.push(path);

/** A command line also holds Chromium's switches and, in a checkout, the application's folder. */
function filesAmong(commandLine: string[], folder: string): string[] {
  const paths = commandLine.slice(1).filter((word) => !word.startsWith('-'));
  return paths
    .map((path) => resolve(folder, path))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

function start(): void {
  const services = new ServiceProcesses();
  guardSession();
  window = createWindow();
  const { webContents } = window;
  const recent = new RecentFiles();
  const files = new UserFiles(window, recent);

  answerWindow(services, files, () => {
    openPath = (path) => void files.deliver(path);
    waitingPaths.splice(0).forEach(openPath);
  });
  const run = (command: Command): void => webContents.send(IPC.command, command);
  recent.onChange = () => setMenu(recent, run, (path) => openPath(path));
  recent.onChange();
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'Free software under the MIT licence',
    iconPath: ICON,
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.close().then(() => app.exit());
  });
}

// A library of its own comes with settings, and so a single-instance lock, of its own.
if (process.env.HSI_RESERVE_HOME) {
  const settings = resolve(process.env.HSI_RESERVE_HOME, 'desktop');
  mkdirSync(settings, { recursive: true });
  app.setPath('userData', settings);
}

if (app.requestSingleInstanceLock()) {
  guardBeforeReady();
  waitingPaths.push(...filesAmong(process.argv, process.cwd()));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openPath(path);
  });
  app.on('second-instance', (_event, commandLine, folder) => {
    if (window?.isDestroyed()) return;
    if (window?.isMinimized()) window.restore();
    window?.focus();
    filesAmong(commandLine, folder).forEach((path) => openPath(path));
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron is not ready until this module has finished loading.
  app
    .whenReady()
    .then(start)
    .catch((error) => {
      dialog.showErrorBox('HSI Reserve could not start', toProblem(error).message);
      app.exit(1);
    });
} else {
  app.quit();
}
