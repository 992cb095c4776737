import { join } from 'node:path';
import { ServiceRelay } from '../../../core/cli/host/relay.ts';
import { startHost } from '../../../core/cli/host/server.ts';

export const startProbeHost = (windowFolder, port = 0) =>
  startHost({ port, windowFolder, relay: new ServiceRelay(join(import.meta.dirname, 'probe-service.ts')) });

export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
