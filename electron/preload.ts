// Runs sandboxed, so it may import `electron` and nothing of Node's.
import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../renderer/host/types.ts';
import { IPC } from './messages.ts';

const bridge: DesktopBridge = {
  openLink() {
    const { port1, port2 } = new MessageChannel();
    // Each connection has a unique name, so that an earlier page's service stopping does not close this link.
    const name = crypto.randomUUID();
    ipcRenderer.postMessage(IPC.connect, name, [port2]);
    return {
      send: (frame) => port1.postMessage(frame),
      onFrame(handler) {
        port1.onmessage = ({ data }) => handler(data);
      },
      onClose(handler) {
        ipcRenderer.once(`${IPC.stopped}:${name}`, () => {
          port1.close();
          handler();
        });
      },
    };
  },
  openFile: (filters) => ipcRenderer.invoke(IPC.openFile, filters),
  saveFile: (name, bytes) => ipcRenderer.invoke(IPC.saveFile, name, bytes),
  onCommand(handler) {
    ipcRenderer.on(IPC.command, (_event, command) => handler(command));
  },
  onFileOpened(handler) {
    ipcRenderer.on(IPC.fileOpened, (_event, file) => handler(file));
    ipcRenderer.send(IPC.awaitingFiles);
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
