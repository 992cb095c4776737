import type { Link } from '../../service/channel.ts';

/** The link of a forked service to the browser host. */
export function parentLink(): Link {
  return {
    send: (frame) =>
      process.send?.(frame, () => {
        // A frame for a host that has gone is dropped.
      }),
    onFrame: (handler) => process.on('message', handler),
    onClose: (handler) => (process.connected ? process.once('disconnect', handler) : handler()),
  };
}
