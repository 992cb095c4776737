// The service, in a utility process. The main process sends it the page's port, and later a message to stop.
import { type Link, serveLink } from '../core/service/channel.ts';
import { createService } from '../core/service/service.ts';

process.parentPort.once('message', async ({ ports: [port] }) => {
  if (port) {
    const link: Link = {
      send: (frame) => port.postMessage(frame),
      onFrame: (handler) => port.on('message', ({ data }) => handler(data)).start(),
      onClose(handler) {
        port.once('close', handler);
        process.parentPort.once('message', handler);
      },
    };
    await serveLink(link, (events) => createService({}, events));
  }
  process.exit();
});
