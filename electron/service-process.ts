// The service, in a utility process. The main process sends it the page's port, and later a message to stop.
import { type Link, serveLink } from '../core/service/channel.ts';
import { createService } from '../core/service/service.ts';

/** The page's last frames come by another pipe than the message to stop, and may come after it. */
const LAST_FRAMES_MS = 500;

const stopped = Promise.withResolvers<void>();
let serving = false;

function serve(port: Electron.MessagePortMain): Promise<void> {
  port.once('close', () => stopped.resolve());
  const link: Link = {
    send: (frame) => port.postMessage(frame),
    onFrame: (handler) => port.on('message', ({ data }) => handler(data)).start(),
    onClose: (handler) => void stopped.promise.then(handler),
  };
  return serveLink(link, (events) => createService({}, events));
}

// One listener throughout: Electron pauses a parent port that has none.
process.parentPort.on('message', ({ ports: [port] }) => {
  if (port) {
    serving = true;
    // An unhandled rejection would not end a utility process.
    void serve(port)
      .catch(console.error)
      .then(() => process.exit());
  } else if (serving) setTimeout(stopped.resolve, LAST_FRAMES_MS);
  else process.exit();
});
