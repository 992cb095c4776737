// The message channel between the window and the service. Both hosts carry the same frames of bytes, so a value that
// survives one survives the other.
import { type ChannelOptions, createBirpc } from 'birpc';
import { parse, stringify } from 'devalue';
import { type Problem, toProblem } from '../runtime/problems.ts';
import type { ServiceApi, ServiceEvents } from './api.ts';

export type Frame = Uint8Array<ArrayBuffer>;

/** One end of a connection. */
export interface Link {
  send(frame: Frame): void;
  onFrame(handler: (frame: Frame) => void): void;
  onClose(handler: () => void): void;
}

/** How every failed call reaches the window. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export interface ServiceFunctions {
  answer(method: string, values: unknown[]): Promise<unknown>;
}

/** What the window offers the service. */
export type WindowFunctions = ServiceEvents & { ready(): void };

const ARRAYS = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };
const ARRAY_KINDS = Object.keys(ARRAYS) as (keyof typeof ARRAYS)[];
const HEADER_BYTES = 4;
/** How long the calls under way may take to finish once the window has gone. */
const LAST_CALLS_MS = 500;

/**
 * A frame is the length of the text, the text, then the raw bytes of each typed array that the text points to.
 * Errors travel as problems.
 */
export function encodeFrame(message: unknown): Frame {
  const attachments: Uint8Array[] = [];
  let attachedBytes = 0;
  const attach = (value: unknown): unknown => {
    if (!ArrayBuffer.isView(value)) return undefined;
    const kind = ARRAY_KINDS.find((name) => value instanceof ARRAYS[name]);
    if (!kind) return undefined;
    attachments.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [kind, attachedBytes, (attachedBytes += value.byteLength)];
  };
  const problem = (value: unknown): unknown => value instanceof Error && toProblem(value);
  const text = new TextEncoder().encode(stringify(message, { attached: attach, problem }));
  const frame = new Uint8Array(HEADER_BYTES + text.length + attachedBytes);
  new DataView(frame.buffer).setUint32(0, text.length);
  let offset = HEADER_BYTES;
  for (const part of [text, ...attachments]) {
    frame.set(part, offset);
    offset += part.length;
  }
  return frame;
}

export function decodeFrame(frame: Frame): unknown {
  const textEnd = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset).getUint32(0);
  const attached = frame.subarray(textEnd);
  return parse(new TextDecoder().decode(frame.subarray(HEADER_BYTES, textEnd)), {
    // The copy gives each array a buffer of its own, aligned for its elements.
    attached: ([kind, from, to]: [keyof typeof ARRAYS, number, number]) =>
      new ARRAYS[kind](new Uint8Array(attached.subarray(from, to)).buffer),
    problem: (problem: Problem) => new ServiceError(problem),
  });
}

/** A run may take hours, so calls have no time-out: a lost service shows as a closed link. */
export function channelOver(link: Link): ChannelOptions & { timeout: number } {
  return { post: link.send, on: link.onFrame, serialize: encodeFrame, deserialize: decodeFrame, timeout: -1 };
}

interface Service {
  api: ServiceApi;
  close(): Promise<void>;
}

/** Answers a window's calls until its link closes, then closes the service. */
export async function serveLink(link: Link, create: (events: ServiceEvents) => Service): Promise<void> {
  const closed = new Promise<void>((resolve) => link.onClose(resolve));
  const underWay = new Set<Promise<unknown>>();
  let service: Service | undefined;
  const started = (): Service => (service ??= create({ progress: (...values) => void window.progress(...values) }));

  const answer: ServiceFunctions['answer'] = async (method, values) => {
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
    started();
  } catch {
    // Each call tries again, and tells the window why the service cannot start.
  }
  await closed;
  await Promise.race([Promise.allSettled(underWay), new Promise((resolve) => setTimeout(resolve, LAST_CALLS_MS))]);
  await service?.close();
}
