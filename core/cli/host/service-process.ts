// The service of one page in the browser host. It has a process to itself, so that the host outlives its crash.
import { serveLink } from '../../service/channel.ts';
import { createService } from '../../service/service.ts';
import { parentLink } from './parent-link.ts';

// Ctrl+C signals this process as well as the host. Ignore it, and exit when the host closes the link.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);

await serveLink(parentLink(), (events) => createService({}, events));
process.exit();
