import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, screen } from 'electron';
import { packageFile } from '../core/runtime/locations.ts';
import { WINDOW_URL } from './guards.ts';
import { TEXT_ITEMS } from './menu.ts';

export const ICON = packageFile('resources', 'icons', 'icon.png');

async function offerReload(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped unexpectedly.',
    detail: 'Nothing saved in the library was lost.',
    buttons: ['Reopen', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.webContents.reload();
  else app.quit();
}

export function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    // Electron remembers the size, place and state of a named window, and fits them to the displays present.
    name: 'main',
    windowStatePersistence: true,
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: Math.min(1100, room.width),
    minHeight: Math.min(700, room.height),
    title: app.name,
    icon: ICON,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0e1116' : '#f4f5f7',
    webPreferences: {
      preload: join(app.getAppPath(), 'out', 'preload', 'index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? TEXT_ITEMS : [{ role: 'copy' }]).popup({ window });
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && !window.isDestroyed()) void offerReload(window);
  });
  window.loadURL(WINDOW_URL).catch(console.error);
  return window;
}
