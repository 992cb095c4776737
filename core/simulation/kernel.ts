// This thread's path kernel and its memory. Addresses are in bytes.
import { loadKernel, makeRoom } from '../runtime/kernels.ts';
import { FIRST_TABLE, TABLE_BYTES, TIER_TABLE_BYTES, TILE_LANES } from './assembly/layout.ts';
import { quantileTable } from './quantile-table.ts';
import type { ShockShape, TablePart } from './recipe.ts';

type CommonSteps = (model: number, rows: number, lanes: number, steps: number, shocks: number) => void;

/** Each function is described where it is written, under assembly/. */
interface Passes {
  seedLane(state: number, lane: number, seed: number, path: number, stream: number): void;
  seedStream(state: number, lanes: number, seed: number, firstPath: number, stream: number): void;
  draw(state: number, lanes: number, steps: number, table: number, draws: number): void;
  invert(count: number, draws: number): void;
  invertShifted(shift: number, rows: number, lanes: number, steps: number, draws: number): void;
  resample(values: number, length: number, count: number, draws: number, picked: number): void;
  fillRows(rows: number, lanes: number, values: number, count: number): void;
  garchSteps: CommonSteps;
  gjrSteps: CommonSteps;
  logarithmicSteps: CommonSteps;
  runLegs(
    model: number,
    rows: number,
    paths: number,
    state: number,
    shocks: number,
    legs: number,
    count: number,
    full: boolean,
    scale: number,
    levels: number,
    dateBytes: number,
    asLogs: boolean,
  ): void;
  powersOfTwo(): number;
  correlate(
    weights: number,
    matrix: number,
    scratch: number,
    size: number,
    isCovariance: boolean,
    lanes: number,
    steps: number,
    shocks: number,
    indexBytes: number,
  ): void;
  switchRegimes(rows: number, lanes: number, draws: number, afterFirst: number, afterSecond: number): void;
  regimeStep(rows: number, lanes: number, shocks: number, totals: number, ...meansAndDeviations: number[]): void;
  observe(
    rows: number,
    paths: number,
    totals: number,
    drift: number,
    deviation: number,
    scale: number,
    levels: number,
    asLogs: boolean,
  ): void;
  flagCapped(rows: number, paths: number, totals: number, drift: number, deviation: number, scale: number): void;
  addShocks(sums: number, lanes: number, steps: number, shocks: number): void;
  stepAssets(plan: number, rows: number, paths: number, levels: number, dateBytes: number): void;
  countCapped(rows: number, paths: number, indices: number, indexBytes: number): number;
}

/** The most steps in a leg (see legs.ts). The buffers of the separate passes then fit the L1 cache. */
export const BATCH_STEPS = 22;
export const BATCH_BYTES = BATCH_STEPS * TILE_LANES * 8;

const CACHE_LINE_BYTES = 64;

function wholeLines(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
}

let instance: (Passes & { memory: WebAssembly.Memory }) | undefined;

export function pathKernel(): NonNullable<typeof instance> {
  return (instance ??= loadKernel<Passes>('simulation'));
}

/** Lays out the kernel's memory for one source of paths. Constructing another invalidates this one. */
export class PathMemory {
  readonly kernel = pathKernel();
  /** The last tier's table ends beyond the first table. */
  #free = FIRST_TABLE + TABLE_BYTES + TIER_TABLE_BYTES;
  #hasTable = false;

  reserve(bytes: number): number {
    const address = this.#free;
    this.#free += wholeLines(bytes);
    makeRoom(this.kernel.memory, this.#free);
    return address;
  }

  /** The view is valid until more memory is reserved. */
  view(address: number, length: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }

  place(values: ArrayLike<number>): number {
    const address = this.reserve(8 * values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  placeTable(shape: ShockShape): number {
    const table = this.#hasTable ? this.reserve(TABLE_BYTES) : FIRST_TABLE;
    this.#hasTable = true;
    this.fillTable(table, shape.table ?? quantileTable(shape));
    return table;
  }

  fillTable(table: number, parts: TablePart[]): void {
    for (const { offset, coefficients } of parts) this.view(table + offset, coefficients.length).set(coefficients);
  }
}
