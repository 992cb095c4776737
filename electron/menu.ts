import { Menu, type MenuItemConstructorOptions } from 'electron';
import { type Command, COMMANDS } from '../renderer/host/commands.ts';
import type { RecentFiles } from './recent.ts';

type Item = MenuItemConstructorOptions;

const SEPARATOR: Item = { type: 'separator' };

export const TEXT_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

export function setMenu(recent: RecentFiles, run: (command: Command) => void, open: (path: string) => void): void {
  const onMac = process.platform === 'darwin';
  const items = (...commands: Command[]): Item[] =>
    commands.map((command) => ({
      label: COMMANDS[command].label,
      // Option with a letter types a character on a Mac, so the menu must not claim it.
      accelerator: COMMANDS[command].keys.find((keys) => !(onMac && keys.startsWith('Alt'))),
      // The page reads the keys itself. The menu shows them.
      registerAccelerator: false,
      click: () => run(command),
    }));
  const recentItems: Item[] = [
    // A single & would mark the next letter as a mnemonic.
    ...recent.paths.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) })),
    SEPARATOR,
    { label: 'Clear list', click: () => recent.clear() },
  ];

  const file: Item[] = [
    ...items('new-study', 'open-file'),
    { label: 'Open recent', enabled: recent.paths.length > 0, submenu: recentItems },
    SEPARATOR,
    ...items('save', 'export-workbook'),
    SEPARATOR,
    ...items('back-up', 'restore'),
    SEPARATOR,
    { role: onMac ? 'close' : 'quit' },
  ];
  const view: Item[] = [
    ...items('go-data', 'go-model', 'go-validation', 'go-guarantees', 'go-reserve', 'go-library'),
    SEPARATOR,
    ...items('theme'),
    { role: 'resetZoom' },
    // The zoomIn role's default key, Plus, needs Shift on Windows and Linux.
    { role: 'zoomIn', accelerator: onMac ? 'Cmd+Plus' : 'Ctrl+=' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ];
  const macOnly = (item: Item): Item[] => (onMac ? [item] : []);

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...macOnly({ role: 'appMenu' }),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: [...items('undo', 'redo'), SEPARATOR, ...TEXT_ITEMS] },
      { label: '&View', submenu: view },
      ...macOnly({ role: 'windowMenu' }),
      { label: '&Help', role: 'help', submenu: items('help', 'about') },
    ]),
  );
}
