import { type Command, COMMANDS } from './commands.ts';

const TEXT_FIELDS =
  'textarea:read-write, [contenteditable]:read-write, input:read-write:not([type=checkbox], [type=radio], [type=range])';

const onMac = navigator.userAgent.includes('Macintosh');

const commandsByKeys = new Map(
  Object.entries(COMMANDS).flatMap(([command, { keys }]) => keys.map((key) => [key, command as Command] as const)),
);

function inTextField(): boolean {
  return document.activeElement?.matches(TEXT_FIELDS) ?? false;
}

/** Undo and Redo belong to the text while a text field has the focus. */
export function editsText(command: Command): boolean {
  return (command === 'undo' || command === 'redo') && inTextField();
}

function keysOf(event: KeyboardEvent): string {
  // Letters follow the keyboard's layout. Where that gives no Latin letter or digit, the key's position counts.
  const key = /^[a-z\d]$/i.test(event.key) ? event.key.toUpperCase() : (event.code ?? '').replace(/^(Key|Digit)/, '');
  const held = { CmdOrCtrl: onMac ? event.metaKey : event.ctrlKey, Alt: event.altKey, Shift: event.shiftKey };
  return [...Object.entries(held).flatMap(([name, down]) => (down ? [name] : [])), key].join('+');
}

/** The page reads the shortcuts in both hosts. A key that it takes does not reach Electron's menu. */
export function listenForShortcuts(run: (command: Command) => void): void {
  window.addEventListener('keydown', (event) => {
    const command = commandsByKeys.get(keysOf(event));
    // On a Mac, Option with a letter types a character.
    const typing = event.isComposing || (onMac && event.altKey && inTextField());
    if (!command || typing || event.defaultPrevented || editsText(command)) return;
    event.preventDefault();
    if (!event.repeat || command === 'undo' || command === 'redo') run(command);
  });
}
