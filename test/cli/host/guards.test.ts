import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { LIMITS } from '../../../core/runtime/limits.ts';
import { connectService } from '../../../core/service/client.ts';
import { startProbeHost } from './probe.ts';

const scratch = mkdtempSync(join(tmpdir(), 'hsi guards 恒生 '));
const folder = join(scratch, 'window');
let host, url;

beforeAll(async () => {
  mkdirSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'index.html'), 'the page');
  writeFileSync(join(folder, 'assets', 'index-a_1.js'), 'the script');
  writeFileSync(join(folder, '.hidden.js'), 'private');
  writeFileSync(join(scratch, 'outside.js'), 'private');
  host = await startProbeHost(folder);
  url = new URL(host.url);
});
afterAll(async () => {
  await host.close();
  rmSync(scratch, { recursive: true });
});

/** Sends the path as it is written, which `fetch` would tidy. Always to the host under test. */
async function get(path, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: url.hostname, port: url.port, path, headers, method }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

function connects(path, headers) {
  const socket = new WebSocket(`ws://${url.host}${path}`, { headers });
  return once(socket, 'open').then(
    () => (socket.close(), 'open'),
    (error) => error.message,
  );
}

test('serves its own files on loopback, under a token that differs at each launch', async () => {
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/$/);
  expect(await get(url.pathname)).toMatchObject({ status: 200, body: 'the page' });
  expect(await get(`${url.pathname}assets/index-a_1.js?v=1`)).toMatchObject({
    body: 'the script',
    headers: { 'content-type': 'text/javascript; charset=utf-8', 'x-content-type-options': 'nosniff' },
  });
  expect(await connects(`${url.pathname}service`, { Origin: url.origin })).toBe('open');
  const other = await startProbeHost(folder);
  await other.close();
  expect(new URL(other.url).pathname).not.toBe(url.pathname);
});

test('refuses a missing, short or wrong token', async () => {
  for (const path of ['/', '/assets/index-a_1.js', `${url.pathname.slice(0, -2)}/`, `/${'0'.repeat(48)}/`]) {
    expect(await get(path), path).toMatchObject({ status: 403, body: expect.stringContaining('full address') });
    expect(await connects(`${path}service`, { Origin: url.origin }), path).toMatch('403');
  }
});

test('refuses a foreign Host, even with the token', async () => {
  for (const Host of [`other.test:${url.port}`, `localhost:${url.port}`, '127.0.0.1']) {
    expect((await get(url.pathname, { Host })).status, Host).toBe(403);
    expect(await connects(`${url.pathname}service`, { Host, Origin: url.origin }), Host).toMatch('403');
  }
});

test('refuses a foreign Origin, and a socket with none', async () => {
  for (const Origin of ['http://other.test', 'null', 'http://127.0.0.1', `${url.origin}0`]) {
    expect((await get(url.pathname, { Origin })).status, Origin).toBe(403);
    expect(await connects(`${url.pathname}service`, { Origin }), Origin).toMatch('403');
  }
  expect(await connects(`${url.pathname}service`, {})).toMatch('403');
});

test.each([
  '../outside.js',
  'assets/../../outside.js',
  '%2e%2e/outside.js',
  '..%2foutside.js',
  '..\\outside.js',
  '/../outside.js',
  '.hidden.js',
  'index.html%00.js',
  '%',
  'assets',
  'absent.js',
])('has no file at %s', async (path) => {
  expect(await get(url.pathname + path)).toMatchObject({ status: 404, body: 'There is no such file.' });
});

test('a file at the size limit reaches the service whole', async () => {
  const socket = new WebSocket(`ws://${url.host}${url.pathname}service`, { origin: url.origin });
  const link = {
    send: (frame) => socket.send(frame),
    onFrame: (handler) => socket.on('message', handler),
    onClose() {},
  };
  const bytes = new Uint8Array(LIMITS.fileBytes).fill(7, -1_000);
  expect(await connectService(() => link, {}, expect.unreachable).checksum(bytes)).toBe(crc32(bytes));
  socket.close();
});

test('only reads', async () => {
  expect((await get(url.pathname, {}, 'PUT')).status).toBe(405);
});

test('the content policy admits no inline script and no other address', async () => {
  const { headers } = await get(url.pathname);
  expect(headers['content-security-policy'].split('; ')).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self'",
      `connect-src ws://${url.host}`,
      "frame-ancestors 'none'",
    ]),
  );
  expect(headers['referrer-policy']).toBe('no-referrer');
});

test('a port that is taken or impossible is bad input', async () => {
  const refusal = (words) => ({ name: 'InputError', message: expect.stringContaining(words) });
  await expect(startProbeHost(folder, Number(url.port))).rejects.toMatchObject(refusal(`Port ${url.port} is in use`));
  for (const port of [70_000, -1, NaN])
    await expect(startProbeHost(folder, port)).rejects.toMatchObject(refusal('whole number'));
});
