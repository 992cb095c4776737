// WebAssembly instructions, as nested lists of bytes. An instruction takes the code of its operands.

export type Code = number | readonly Code[];

export const TYPES = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = keyof typeof TYPES;

/** LEB128, the format's way of writing whole numbers. */
export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export function bytesOf(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) bytesOf(part, bytes);
  return bytes;
}

const plain =
  (opcode: Code) =>
  (...operands: Code[]): Code => [operands, opcode];
const vector = (opcode: number): ReturnType<typeof plain> => plain([0xfd, unsigned(opcode)]);
const load =
  (opcode: Code) =>
  (address: Code, offset = 0): Code => [address, opcode, 0, unsigned(offset)];
const store =
  (opcode: Code) =>
  (address: Code, offset: number, value: Code): Code => [address, value, opcode, 0, unsigned(offset)];

export const i32 = {
  constant: (value: number): Code => [0x41, signed(value)],
  load: load(0x28),
  store: store(0x36),
  isZero: plain(0x45),
  lt: plain(0x49),
  add: plain(0x6a),
  sub: plain(0x6b),
  mul: plain(0x6c),
  and: plain(0x71),
  or: plain(0x72),
  shiftLeft: plain(0x74),
  /** Rounds towards zero. NaN gives 0. */
  fromF64: plain([0xfc, 0x02]),
};

export const f64 = {
  constant: (value: number): Code => [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  load: load(0x2b),
  store: store(0x39),
  add: plain(0xa0),
  sub: plain(0xa1),
  mul: plain(0xa2),
  div: plain(0xa3),
  fromI32: plain(0xb7),
};

export const v128 = {
  load: load([0xfd, 0x00]),
  /** One number from memory, in both lanes. */
  loadSplat: load([0xfd, 0x0a]),
  /** `loadFirst` loads one number into lane 0. `loadSecond` replaces lane 1 of a pair from memory. */
  loadFirst: load([0xfd, 0x5d]),
  loadSecond: (address: Code, offset: number, pair: Code): Code => [address, pair, 0xfd, 0x57, 0, unsigned(offset), 1],
  store: store([0xfd, 0x0b]),
  zero: [0xfd, 0x0c, Array<number>(16).fill(0)] as Code,
  not: vector(0x4d),
  and: vector(0x4e),
  /** a and not b. */
  andNot: vector(0x4f),
  or: vector(0x50),
  xor: vector(0x51),
  /** (a, b, mask): a where the mask is set, and b elsewhere. */
  select: vector(0x52),
  anyTrue: vector(0x53),
};

export const i64x2 = {
  /** A lane's low 32 bits. */
  lowWord: (value: Code, lane: number): Code => [value, 0xfd, 0x1b, 2 * lane],
  allTrue: vector(0xc3),
  shiftLeft: vector(0xcb),
  shiftRight: vector(0xcd),
  add: vector(0xce),
  sub: vector(0xd1),
};

/** A comparison gives a mask: all bits set in the lanes where it holds. */
export const f64x2 = {
  splat: vector(0x14),
  lane: (value: Code, lane: number): Code => [value, 0xfd, 0x21, lane],
  withLane: (value: Code, lane: number, number: Code): Code => [value, number, 0xfd, 0x22, lane],
  eq: vector(0x47),
  ne: vector(0x48),
  lt: vector(0x49),
  gt: vector(0x4a),
  le: vector(0x4b),
  ge: vector(0x4c),
  floor: vector(0x75),
  abs: vector(0xec),
  neg: vector(0xed),
  sqrt: vector(0xef),
  add: vector(0xf0),
  sub: vector(0xf1),
  mul: vector(0xf2),
  div: vector(0xf3),
  /** One machine instruction each. Where either operand is NaN, they give the first. */
  min: vector(0xf6),
  max: vector(0xf7),
};

const NO_RESULT = 0x40;
const END = 0x0b;

export function when(test: Code, then: Code, otherwise: Code = []): Code {
  return [test, 0x04, NO_RESULT, then, 0x05, otherwise, END];
}

/** An if-else that yields a vector. */
export function either(test: Code, then: Code, otherwise: Code): Code {
  return [test, 0x04, TYPES.v128, then, 0x05, otherwise, END];
}

/** Runs the body at least once. */
export function doWhile(body: Code, test: Code): Code {
  return [0x03, NO_RESULT, body, test, 0x0d, 0, END];
}

export function call(functionNumber: number, ...operands: Code[]): Code {
  return [operands, 0x10, unsigned(functionNumber)];
}
