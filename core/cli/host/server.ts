import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import type { ServiceRelay } from './relay.ts';
import { windowFile } from './window-files.ts';

const LOOPBACK = '127.0.0.1';
const REFUSED = 'HSI Reserve opens only at the full address that it printed when it started.';

export interface HostOptions {
  /** 0 takes any free port. */
  port: number;
  windowFolder: string;
  /** The host closes it: when it stops, or if it cannot start. */
  relay: ServiceRelay;
}

export interface BrowserHost {
  url: string;
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<number> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new InputError('The port must be a whole number from 1 to 65535. Leave --port out to take a free one.');
  }
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError(`Port ${port} is in use or reserved. Give another, or leave --port out to take a free one.`);
  }
  return (server.address() as AddressInfo).port;
}

/**
 * Serves the window and its service under /<token>/. The token is in the path because a cookie would also be sent to
 * every other server on this computer, whatever its port.
 */
export async function startHost({ port, windowFolder, relay }: HostOptions): Promise<BrowserHost> {
  const server = createServer();
  const prefix = Buffer.from(`/${randomBytes(24).toString('hex')}/`);
  const ownPort = await listen(server, port).catch(async (error: unknown) => {
    await relay.close();
    throw error;
  });
  const { host, origin, href } = new URL(`http://${LOOPBACK}:${ownPort}${prefix}`);
  // A message may hold a file at the size limit and the study that goes with it.
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LIMITS.fileBytes + 2 * LIMITS.studyBytes });

  /** The path after the token, or null for a request that is not from the window. */
  function admittedPath({ headers, url = '' }: IncomingMessage): string | null {
    if (headers.host !== host || (headers.origin ?? origin) !== origin) return null;
    const given = Buffer.from(url).subarray(0, prefix.length);
    if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) return null;
    return url.slice(prefix.length - 1).split('?')[0];
  }

  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const refuse = (status: number, message: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(message);
    const path = admittedPath(request);
    if (path === null) return refuse(403, REFUSED);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Files can only be read.');
    const file = await windowFile(windowFolder, path, `ws://${host}`);
    if (!file) return refuse(404, 'There is no such file.');
    response.writeHead(200, file.headers).end(file.body);
  });

  server.on('upgrade', (request, socket, head) => {
    if (admittedPath(request) === '/service' && request.headers.origin === origin) {
      sockets.handleUpgrade(request, socket, head, (page) => relay.attach(page));
    } else {
      socket.on('error', () => socket.destroy());
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  });

  return {
    url: href,
    async close() {
      server.close();
      server.closeAllConnections();
      for (const page of sockets.clients) page.terminate();
      await relay.close();
    },
  };
}
