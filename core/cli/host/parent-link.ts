import type { Link } from '../../service/channel.ts';

/** The IPC link from a forked service process to the browser host. */
export function parentLink(): Link {
  return {
    send: (frame) =>
      process.send?.(frame, () => {
        // A frame is dropped if the host has exited.
      }),
    onFrame: (handler) => process.on('message', handler),
    onClose: (handler) => (process.connected ? process.once('disconnect', handler) : handler()),
  };
}
