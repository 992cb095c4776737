// Gives a forked Node process the `parentPort` of a utility process, with room for one transferred port.
import { EventEmitter } from 'node:events';

export type Envelope = { data: unknown; withPort: boolean } | { frame: unknown } | 'port closed';

const queued: unknown[] = [];
let started = false;

// Like Electron's, both ports hold their messages until they are listened to.
const port = Object.assign(new EventEmitter(), {
  postMessage: (frame) => void process.send?.(frame, () => {}),
  start() {
    started = true;
    for (const data of queued.splice(0)) port.emit('message', { data });
  },
} satisfies Pick<Electron.MessagePortMain, 'postMessage' | 'start'>);

function receive(envelope: Envelope): void {
  if (envelope === 'port closed') port.emit('close');
  else if ('data' in envelope)
    parentPort.emit('message', { data: envelope.data, ports: envelope.withPort ? [port] : [] });
  else if (started) port.emit('message', { data: envelope.frame });
  else queued.push(envelope.frame);
}

const parentPort = new EventEmitter().once('newListener', () => process.on('message', receive));
Object.assign(process, { parentPort }).on('disconnect', () => process.exit());
