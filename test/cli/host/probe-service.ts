// A service whose methods try the channel, in the place of the engine.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { parentLink } from '../../../core/cli/host/parent-link.ts';
import { InputError } from '../../../core/runtime/problems.ts';
import { serveLink } from '../../../core/service/channel.ts';

await serveLink(parentLink(), (events) => ({
  api: {
    echo: async (value) => value,
    checksum: async (bytes) => crc32(bytes),
    pid: async () => process.pid,
    report: async (jobId) => events.progress(jobId, { fraction: 0.5 }),
    refuse: async () => Promise.reject(new InputError('Too many paths.', { field: 'projection.paths' })),
    unsendable: async () => () => 1,
    hang: () => new Promise(() => {}),
    spin: async () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
    writeSoon: (path) => sleep(20).then(() => writeFileSync(path, 'written')),
  },
  close: async () => {},
}));
process.exit();
