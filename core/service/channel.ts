// The message channel between the window and the service. Both hosts carry the same frames of bytes, so a value that
// survives one survives the other.
import { type ChannelOptions, createBirpc } from 'birpc';
import type { ServiceApi, ServiceEvents } from './api.ts';
import { decodeFrame, encodeFrame, type Frame } from './frames.ts';
import type { Service } from './service.ts';

/** One end of a connection. */
export interface Link {
  send(frame: Frame): void;
  onFrame(handler: (frame: Frame) => void): void;
  onClose(handler: () => void): void;
}

export interface ServiceFunctions {
  answer(method: string, values: unknown[]): Promise<unknown>;
}

/** What the window offers the service. */
export type WindowFunctions = ServiceEvents & { ready(): void };

/** How long the calls under way may take to finish once the window has gone. */
const LAST_CALLS_MS = 500;

/** A run may take hours, so calls have no time-out: a lost service shows as a closed link. */
export function channelOver(link: Link): ChannelOptions & { timeout: number } {
  return { post: link.send, on: link.onFrame, serialize: encodeFrame, deserialize: decodeFrame, timeout: -1 };
}

/** Answers a window's calls until its link closes, then closes the service. */
export async function serveLink(link: Link, create: (events: ServiceEvents) => Service): Promise<void> {
  const closed = new Promise<void>((resolve) => link.onClose(resolve));
  const underWay = new Set<Promise<unknown>>();
  let service: Service | undefined;
  let isCalled = false;
  const started = (): Service => (service ??= create({ progress: (...values) => void window.progress(...values) }));

  const answer: ServiceFunctions['answer'] = async (method, values) => {
    isCalled = true;
    const { api } = started();
    if (!Object.hasOwn(api, method)) throw new Error(`The service has no method named ${method}.`);
    const result = Promise.resolve(Reflect.apply(api[method as keyof ServiceApi], api, values));
    underWay.add(result);
    return result.finally(() => underWay.delete(result));
  };
  const window = createBirpc<WindowFunctions, ServiceFunctions>(
    { answer },
    // An answer that cannot be encoded goes back as an error, which is not a reason to stop the service.
    { ...channelOver(link), eventNames: ['progress', 'ready'], onGeneralError: () => true },
  );

  void window.ready();
  try {
    void started().prepare?.(() => isCalled);
  } catch {
    // Ignored here: each call retries, and reports to the window why the service cannot start.
  }
  await closed;
  await Promise.race([Promise.allSettled(underWay), new Promise((resolve) => setTimeout(resolve, LAST_CALLS_MS))]);
  await service?.close();
}
