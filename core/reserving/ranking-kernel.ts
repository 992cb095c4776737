// This thread's ranking kernel: the reserving module once more, with a memory of its own. Addresses are in bytes.
import { loadKernel, makeRoom } from '../runtime/kernels.ts';

/** Each function is described in assembly/ranking.ts. */
interface Ranking {
  firstFreeByte(): number;
  negate(values: number, count: number): void;
  sum(values: number, count: number): number;
  sumOfSquares(values: number, count: number, centre: number): number;
  countWithSign(values: number, count: number, sign: number): number;
  countInBins(values: number, count: number, width: number, first: number, bins: number, counters: number): void;
  select(values: number, count: number, rank: number): number;
  sortFalling(values: number, count: number, spare: number): void;
  findPositions(values: number, count: number, ranked: number, size: number, positions: number, placed: number): void;
  bucketPositives(values: number, count: number, earlier: number): void;
  bucketedAtRank(values: number, earlier: number, rank: number, spare: number): number;
}

export interface PlacedValues {
  kernel: Ranking;
  buffer: ArrayBuffer;
  /** The address of the copy, and of the room after it. */
  copy: number;
  spare: number;
}

let instance: (Ranking & { memory: WebAssembly.Memory }) | undefined;

/** Copies values into the kernel, with room for `spareNumbers` more. They stay until the next call. */
export function placeValues(values: Float64Array, spareNumbers = 0): PlacedValues {
  const kernel = (instance ??= loadKernel<Ranking>('reserving'));
  const copy = 8 * Math.ceil(kernel.firstFreeByte() / 8);
  const spare = copy + values.byteLength;
  makeRoom(kernel.memory, spare + 8 * spareNumbers);
  const { buffer } = kernel.memory;
  new Float64Array(buffer, copy).set(values);
  return { kernel, buffer, copy, spare };
}
