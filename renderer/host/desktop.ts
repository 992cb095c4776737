import type { Frame, Link } from '../../core/service/channel.ts';
import { ServiceError } from '../../core/service/client.ts';
import type { DesktopBridge, Platform, Reply } from './types.ts';

function valueOf<Value>(reply: Reply<Value>): Value {
  if ('problem' in reply) throw new ServiceError(reply.problem);
  return reply.value;
}

export function desktopPlatform(bridge: DesktopBridge): Platform {
  let port: MessagePort | undefined;
  let receive: ((frame: Frame) => void) | undefined;
  let close: (() => void) | undefined;

  window.addEventListener('message', (event) => {
    if (event.source !== window || event.data !== 'service-port') return;
    [port] = event.ports;
    port.onmessage = ({ data }) => receive?.(data);
  });
  bridge.onServiceStopped(() => {
    port?.close();
    close?.();
  });

  function openLink(): Link {
    bridge.connect();
    return {
      send: (frame) => port?.postMessage(frame),
      onFrame: (handler) => (receive = handler),
      onClose: (handler) => (close = handler),
    };
  }

  return {
    kind: 'electron',
    openLink,
    openFile: (filters) => bridge.openFile(filters).then(valueOf),
    saveFile: (name, bytes) => bridge.saveFile(name, bytes).then(valueOf),
  };
}
