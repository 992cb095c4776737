import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { checkFolderName } from '../core/library/faults.ts';
import { toProblem } from '../core/runtime/problems.ts';
import type { Command } from '../renderer/host/commands.ts';
import { UserFiles } from './files.ts';
import { guardBeforeReady, guardSession } from './guards.ts';
import { answerWindow } from './ipc.ts';
import { setMenu } from './menu.ts';
import { IPC } from './messages.ts';
import { filesAmong, OpenRequests } from './opening.ts';
import { RecentFiles } from './recent.ts';
import { ServiceProcesses } from './services.ts';
import { createWindow, ICON } from './window.ts';

/** The `appId` in electron-builder.yml, which the installer gives to the shortcuts on Windows. */
const APP_ID = 'org.hsireserve.desktop';

let window: BrowserWindow | undefined;
const requests = new OpenRequests();

function start(): void {
  const services = new ServiceProcesses();
  guardSession();
  window = createWindow();
  const { webContents } = window;
  const recent = new RecentFiles();
  const files = new UserFiles(window, recent);

  answerWindow(services, files, () => requests.deliverTo((path) => void files.deliver(path)));
  webContents.on('did-navigate', () => requests.hold());
  webContents.on('render-process-gone', () => requests.hold());
  webContents.on('destroyed', () => requests.hold());
  // On macOS the menu outlives the window.
  const run = (command: Command): void => void (webContents.isDestroyed() || webContents.send(IPC.command, command));
  recent.onChange = () => setMenu(recent, run, (path) => requests.add(path));
  recent.onChange();
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'Free software under the MIT licence',
    iconPath: ICON,
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    // This instance is closing, so a new launch must open its own window.
    app.releaseSingleInstanceLock();
    void Promise.allSettled([services.close(), files.written(), recent.written()]).then(() => app.exit());
  });
}

// Each HSI_RESERVE_HOME has its own settings folder, and so its own single-instance lock.
if (process.env.HSI_RESERVE_HOME) {
  const settings = resolve(process.env.HSI_RESERVE_HOME, 'desktop');
  try {
    checkFolderName(settings);
    mkdirSync(settings, { recursive: true });
    app.setPath('userData', settings);
  } catch {
    // Opening the library will fail on the same folder, and the window reports the cause then.
  }
}

if (app.requestSingleInstanceLock()) {
  guardBeforeReady();
  // Windows joins a window to its pinned shortcut and its recent files by this name.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  requests.add(...filesAmong(process.argv, process.cwd()));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requests.add(path);
  });
  app.on('second-instance', (_event, commandLine, folder) => {
    if (window?.isDestroyed()) return;
    if (window?.isMinimized()) window.restore();
    window?.focus();
    requests.add(...filesAmong(commandLine, folder));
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
