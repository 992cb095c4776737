// The commands of the application and their keys. Electron's menus are built from this table too.

interface CommandDefinition {
  label: string;
  /** In Electron's notation. The first is the one that menus show. */
  keys: string[];
}

export const COMMANDS = {
  // A browser keeps Ctrl+N for itself.
  'new-study': { label: 'New study', keys: ['CmdOrCtrl+N', 'Alt+N'] },
  'open-file': { label: 'Open…', keys: ['CmdOrCtrl+O'] },
  save: { label: 'Save scenario', keys: ['CmdOrCtrl+S'] },
  'export-workbook': { label: 'Export workbook…', keys: ['CmdOrCtrl+E'] },
  'back-up': { label: 'Back up library…', keys: ['Alt+B'] },
  restore: { label: 'Restore library…', keys: ['Alt+R'] },
  undo: { label: 'Undo', keys: ['CmdOrCtrl+Z'] },
  redo: { label: 'Redo', keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'] },
  'go-data': { label: 'Data', keys: ['CmdOrCtrl+1'] },
  'go-model': { label: 'Model', keys: ['CmdOrCtrl+2'] },
  'go-validation': { label: 'Validation', keys: ['CmdOrCtrl+3'] },
  'go-guarantees': { label: 'Guarantees', keys: ['CmdOrCtrl+4'] },
  'go-reserve': { label: 'Reserve', keys: ['CmdOrCtrl+5'] },
  'go-library': { label: 'Library', keys: ['CmdOrCtrl+6'] },
  theme: { label: 'Switch theme', keys: ['CmdOrCtrl+Shift+L'] },
  help: { label: 'Methods', keys: ['F1'] },
  about: { label: 'About HSI Reserve', keys: ['Shift+F1'] },
} satisfies Record<string, CommandDefinition>;

export type Command = keyof typeof COMMANDS;
