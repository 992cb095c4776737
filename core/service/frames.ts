// A frame is the length of a JSON text, the text, then the raw bytes of each typed array that the text points to.
// What JSON cannot hold is written as a marked string. A general serialiser took five seconds over 200,000 policies.
import { type Problem, toProblem } from '../runtime/problems.ts';

export type Frame = Uint8Array<ArrayBuffer>;

/** How every failed call reaches the window. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

const ARRAYS = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };
type ArrayKind = keyof typeof ARRAYS;
const ARRAY_KINDS = Object.keys(ARRAYS) as ArrayKind[];

type Marked = ['undefined'] | ['number' | 'text', string] | ['problem', Problem] | [ArrayKind, number, number];

const MARK = '\0';
const MARK_IN_JSON = JSON.stringify(MARK).slice(1, -1);
const HEADER_BYTES = 4;

const marked = (...description: Marked): string => MARK + JSON.stringify(description);

/** Changes each leaf of a tree of arrays and plain objects, and copies only the branches in which one changed. */
function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  if ((Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype) return change(value);
  const record = value as Record<string, unknown>;
  let copy: Record<string, unknown> | undefined;
  for (const key in record) {
    const changed = mapLeaves(record[key], change);
    if (changed !== record[key]) (copy ??= { ...record })[key] = changed;
  }
  return copy ?? record;
}

export function encodeFrame(message: unknown): Frame {
  const attachments: Uint8Array[] = [];
  let attachedBytes = 0;

  function written(leaf: unknown): unknown {
    if (typeof leaf === 'string') return leaf.startsWith(MARK) ? marked('text', leaf) : leaf;
    if (Object.is(leaf, -0)) return marked('number', '-0');
    if (typeof leaf === 'number') return Number.isFinite(leaf) ? leaf : marked('number', String(leaf));
    if (typeof leaf === 'boolean' || leaf === null) return leaf;
    if (leaf === undefined) return marked('undefined');
    if (leaf instanceof Error) return marked('problem', toProblem(leaf));
    const kind = ARRAY_KINDS.find((name) => leaf instanceof ARRAYS[name]);
    if (!kind) throw new Error(`The service channel cannot carry ${Object.prototype.toString.call(leaf)}.`);
    const { buffer, byteOffset, byteLength } = leaf as ArrayBufferView;
    attachments.push(new Uint8Array(buffer, byteOffset, byteLength));
    return marked(kind, attachedBytes, (attachedBytes += byteLength));
  }

  const text = new TextEncoder().encode(JSON.stringify(mapLeaves(message, written)));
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

  function read(leaf: unknown): unknown {
    if (typeof leaf !== 'string' || !leaf.startsWith(MARK)) return leaf;
    const [kind, first, second]: Marked = JSON.parse(leaf.slice(MARK.length));
    switch (kind) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(first);
      case 'text':
        return first;
      case 'problem':
        return new ServiceError(first);
      default:
        // The copy gives each array a buffer of its own, aligned for its elements.
        return new ARRAYS[kind](new Uint8Array(frame.subarray(textEnd + first, textEnd + second)).buffer);
    }
  }

  const text = new TextDecoder().decode(frame.subarray(HEADER_BYTES, textEnd));
  return text.includes(MARK_IN_JSON) ? mapLeaves(JSON.parse(text), read) : JSON.parse(text);
}
