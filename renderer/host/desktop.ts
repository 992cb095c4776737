import { ServiceError } from '../../core/service/client.ts';
import type { DesktopBridge, Platform, Reply } from './types.ts';

function valueOf<Value>(reply: Reply<Value>): Value {
  if ('problem' in reply) throw new ServiceError(reply.problem);
  return reply.value;
}

export function desktopPlatform(bridge: DesktopBridge): Platform {
  return {
    kind: 'electron',
    openLink: bridge.openLink,
    openFile: (filters) => bridge.openFile(filters).then(valueOf),
    saveFile: (name, bytes) => bridge.saveFile(name, bytes).then(valueOf),
  };
}
