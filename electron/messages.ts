/** The IPC channels between the preload and the main process. */
export const IPC = {
  connect: 'service:connect',
  stopped: 'service:stopped',
  openFile: 'file:open',
  saveFile: 'file:save',
  awaitingFiles: 'file:awaiting',
  fileOpened: 'file:opened',
  command: 'menu:command',
} as const;
