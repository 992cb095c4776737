import { createBirpc } from 'birpc';
import type { ServiceApi, ServiceEvents } from './api.ts';
import { channelOver, type Link, type ServiceFunctions, type WindowFunctions } from './channel.ts';
import { ServiceError } from './frames.ts';

export { ServiceError };

export type ConnectionState = 'lost' | 'restored';

const FIRST_RETRY_MS = 100;
const SLOWEST_RETRY_MS = 5_000;
/** A call made while the service is disconnected waits for this many attempts to reconnect. */
const ATTEMPTS_WAITED = 4;

const STOPPED = 'The calculation service stopped before it had finished. Nothing saved was lost: try again.';
const UNREACHABLE = 'The calculation service is not running. Nothing saved was lost: start HSI Reserve again.';

const failure = (message: string): ServiceError => new ServiceError({ kind: 'failure', message });

/** A client that reconnects: when a link closes, its pending calls fail and another link is opened. */
export function connectService(
  openLink: () => Link,
  events: ServiceEvents,
  onConnection: (state: ConnectionState) => void,
): ServiceApi {
  let current = Promise.withResolvers<ServiceFunctions>();
  let lost = false;
  let failedAttempts = 0;

  function connect(): void {
    const link = openLink();
    let wasReady = false;
    const service = createBirpc<ServiceFunctions, WindowFunctions>(
      {
        progress: (...values) => events.progress(...values),
        ready() {
          wasReady = true;
          failedAttempts = 0;
          current.resolve(service);
          if (lost) onConnection('restored');
          lost = false;
        },
      },
      channelOver(link),
    );
    link.onClose(() => {
      if (wasReady) current = Promise.withResolvers();
      else if (++failedAttempts >= ATTEMPTS_WAITED) refuseWaitingCalls();
      service.$close(failure(STOPPED));
      setTimeout(connect, Math.min(FIRST_RETRY_MS * 2 ** failedAttempts, SLOWEST_RETRY_MS));
      if (!lost) onConnection('lost');
      lost = true;
    });
  }

  function refuseWaitingCalls(): void {
    current.promise.catch(() => {
      // Avoids an unhandled rejection when no call is waiting.
    });
    current.reject(failure(UNREACHABLE));
    current = Promise.withResolvers();
  }

  connect();
  return new Proxy({} as ServiceApi, {
    get(_, method) {
      // Without this, awaiting the service or printing it would be taken for a call.
      if (typeof method !== 'string' || method === 'then' || method === 'toJSON') return undefined;
      return async (...values: unknown[]) => (await current.promise).answer(method, values);
    },
  });
}
