import { checkFileSize } from '../../core/runtime/limits.ts';
import type { Link } from '../../core/service/channel.ts';
import { ServiceError } from '../../core/service/client.ts';
import type { FileFilter, OpenedFile, Platform, SaveOutcome } from './types.ts';

/** Long enough for the user to answer a browser that asks where to save. */
const DOWNLOAD_KEPT_MS = 300_000;

function openLink(): Link {
  const socket = new WebSocket(`ws://${location.host}${location.pathname.replace(/[^/]*$/, 'service')}`);
  socket.binaryType = 'arraybuffer';
  return {
    send: (frame) => socket.send(frame),
    onFrame: (handler) => socket.addEventListener('message', ({ data }) => handler(new Uint8Array(data))),
    onClose: (handler) => socket.addEventListener('close', handler),
  };
}

/** A file that was picked or dropped, in either host. One past the size limit is refused before it is read. */
export async function readFile(file: File): Promise<OpenedFile> {
  const { name, size } = file;
  try {
    checkFileSize(name, size);
    return { name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (error) {
    const unreadable = `Cannot read ${name}. Check that it is a file, that it has not moved and that no other program has locked it.`;
    const message = error instanceof Error && error.name === 'InputError' ? error.message : unreadable;
    throw new ServiceError({ kind: 'input', message });
  }
}

async function openFile(filters: FileFilter[]): Promise<OpenedFile | null> {
  const extensions = filters.flatMap((filter) => filter.extensions);
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
  if (!extensions.includes('*')) input.accept = extensions.map((extension) => `.${extension}`).join(',');
  document.body.append(input);
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();
  const file = input.files?.[0];
  return file ? readFile(file) : null;
}

/** A browser does not report whether a download finished, so it counts as saved. */
async function saveFile(name: string, bytes: Uint8Array): Promise<SaveOutcome> {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
  return 'saved';
}

export const browserPlatform: Platform = { kind: 'browser', openLink, openFile, saveFile };
