// This thread's reserving kernel. Ranking and projection take turns in its one memory, which compiled products share.
import { LRUCache } from 'lru-cache';
import { instantiate } from '../formula/wasm/module.ts';
import { loadKernel, makeRoom } from '../runtime/kernels.ts';
import { CONSTANTS, FIRST_FREE_BYTE } from './assembly/layout.ts';
import type { CompiledProduct } from './compiler/compiled.ts';

/** Each function is described in assembly/. Addresses are in bytes. */
interface Kernel {
  memory: WebAssembly.Memory;
  negate(values: number, count: number): void;
  takeExcesses(values: number, count: number, level: number, isCounted: boolean): void;
  least(values: number, count: number): number;
  sum(values: number, count: number): number;
  sumOfSquares(values: number, count: number, centre: number): number;
  countWithSign(values: number, count: number, sign: number): number;
  countInBins(values: number, count: number, width: number, first: number, bins: number, counters: number): void;
  select(values: number, count: number, rank: number): number;
  sortFalling(values: number, count: number, spare: number): void;
  sortPositions(values: number, count: number, positions: number, keys: number): void;
  findPositions(values: number, count: number, ranked: number, size: number, positions: number, placed: number): void;
  bucketPositives(values: number, count: number, earlier: number): void;
  bucketedAtRank(values: number, earlier: number, rank: number, spare: number): number;

  openTile(
    width: number,
    rowBytes: number,
    lastMonth: number,
    claims: number,
    others: number,
    ledgerStride: number,
  ): void;
  sumLevels(levels: number, term: number): void;
  findRatios(levels: number, term: number, ratios: number): void;
  followMix(ownRatios: number, indexBytes: number, indices: number, term: number, levels: number, ratios: number): void;
  followOnlyMix: Kernel['followMix'];
  spreadPool(levels: number, term: number): void;
  openPuts(levels: number, rowBytes: number, paths: number, term: number, room: number): void;
  poolPuts(term: number, kind: number, claims: number): number;
  spreadPuts(term: number, claims: number): void;
  takeUpToPeaks(term: number): number;
  settle(): void;
}

export interface PlacedValues {
  kernel: Kernel;
  buffer: ArrayBuffer;
  /** The address of the copy, and of the room after it. */
  copy: number;
  spare: number;
}

let instance: Kernel | undefined;
const products = new LRUCache<string, object>({ max: 512 });

export function reservingKernel(): Kernel {
  return (instance ??= loadKernel<Kernel>('reserving'));
}

/** A view of the kernel's memory, valid until the memory next grows. */
export function numbersAt(address: number, length?: number): Float64Array {
  return new Float64Array(reservingKernel().memory.buffer, address, length);
}

/** Allocates the given count of numbers for each name, and gives their addresses. It invalidates any earlier layout. */
export function layOut<Name extends string>(lengths: Record<Name, number>): Record<Name, number> {
  const addresses = {} as Record<Name, number>;
  let end = FIRST_FREE_BYTE;
  for (const name in lengths) {
    addresses[name] = end;
    end += 64 * Math.ceil(lengths[name] / 8);
  }
  makeRoom(reservingKernel().memory, end);
  return addresses;
}

/** Copies values into the kernel, with room for `spareNumbers` more. They stay until the next call. */
export function placeValues(values: Float64Array, spareNumbers = 0): PlacedValues {
  const { copy } = layOut({ copy: values.length + spareNumbers });
  const kernel = reservingKernel();
  numbersAt(copy).set(values);
  return { kernel, buffer: kernel.memory.buffer, copy, spare: copy + values.byteLength };
}

/**
 * A compiled product's functions, with its constants loaded. They are valid until this is called for another product.
 */
export function functionsOf<Functions extends object>({ id, module, constants }: CompiledProduct): Functions {
  if (!products.has(id)) products.set(id, instantiate<Functions>(module, reservingKernel().memory));
  numbersAt(CONSTANTS).set(constants);
  return products.get(id) as Functions;
}
