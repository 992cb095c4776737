import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/runtime/problems.ts';
import { serveLink } from '../../../core/service/channel.ts';
import { connectService, ServiceError } from '../../../core/service/client.ts';
import { decodeFrame, encodeFrame } from '../../../core/service/frames.ts';

test('a frame gives back what the structured clone does', () => {
  const leaves = [
    fc.double(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(undefined, null, true, '\0["undefined"]'),
    fc.uint8Array(),
    fc.float64Array(),
  ];
  fc.assert(
    fc.property(fc.anything({ values: leaves, key: fc.stringMatching(/^[a-z ]*$/) }), (value) => {
      expect(decodeFrame(encodeFrame({ value }))).toStrictEqual(structuredClone({ value }));
    }),
    { numRuns: 500 },
  );
});

test('views, Buffers and an unaligned frame keep their own bytes, at one byte a byte', () => {
  const series = Float64Array.of(1, 2, 3).subarray(1);
  const frame = encodeFrame([Buffer.from('abc'), series, new Uint8Array(1e6)]);
  expect(frame.length).toBeLessThan(1e6 + 300);
  const [bytes, decoded] = decodeFrame(Buffer.concat([Buffer.alloc(3), frame]).subarray(3));
  expect(bytes).toStrictEqual(Uint8Array.of(97, 98, 99));
  expect(decoded).toStrictEqual(Float64Array.of(2, 3));
});

test('a key named __proto__ stays a key, and what a frame cannot carry is refused', () => {
  const decoded = decodeFrame(encodeFrame({ ['__proto__']: { fund: NaN } }));
  expect(Object.entries(decoded)).toEqual([['__proto__', { fund: NaN }]]);
  expect(() => encodeFrame({ files: new Map() })).toThrow('cannot carry [object Map]');
});

test('a service that cannot start says why at each call, until it can', async () => {
  const { port1, port2 } = new MessageChannel();
  const linkOf = (port) => ({
    send: (frame) => port.postMessage(frame),
    onFrame: (handler) => port.on('message', handler),
    onClose: (handler) => port === port2 && port.on('close', handler),
  });
  const question = { option: 'dateOrder', prompt: 'Day or month first?', choices: [] };
  let damaged = true;
  let closed = false;
  const served = serveLink(linkOf(port2), () => {
    if (damaged) throw new InputError('The library is damaged.', { question });
    return { api: { add: async (a, b) => a + b }, close: async () => (closed = true) };
  });
  const service = connectService(() => linkOf(port1), {}, expect.unreachable);

  const error = await service.add(1, 2).catch((reason) => reason);
  expect(error).toBeInstanceOf(ServiceError);
  expect(error.problem).toEqual({ kind: 'input', message: 'The library is damaged.', question });
  damaged = false;
  expect(await (await service).add(1, 2)).toBe(3);
  port1.close();
  await served;
  expect(closed).toBe(true);
});
