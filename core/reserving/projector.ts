// The kernel, from TypeScript: one book on tiles of paths.
import { loadKernel } from '../runtime/kernels.ts';
import { FLOW_FIELDS, WEIGHTS } from './assembly/layout.ts';
import type { PackedBook } from './book.ts';
import { addInto, type StopFlag, throwIfStopped } from './blocks.ts';
import { dateCount } from './terms.ts';

type Input = 'discounts' | 'lapses' | 'deathRates' | 'policies' | 'levels';
type Output = 'flows' | 'policyValues' | 'claims' | 'presentValues' | 'losses' | 'peakMonths';
type Kernel = Record<Input | Output, WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  layOut(...sizes: number[]): void;
  openTile(width: number, projectedMonths: number): void;
  project(count: number, upToPeaks: number): void;
  settle(): void;
};

/** An index's levels at one of the book's dates, for some paths. */
export type LevelRows = (index: number, date: number) => Float64Array;

/** One entry for each path. */
export type PathOutcomes = Record<'losses' | 'presentValues' | 'claims' | 'peakMonths', Float64Array>;

/** The most paths that are projected side by side. */
export const TILE_PATHS = 256;
/** Calls are kept short: V8 swaps in its optimised code only between them, and a run can stop only there. */
const BATCH_POLICIES = 32;

let loaded: Kernel | undefined;

/** A thread has one kernel, so a new projector ends the last one's use. */
export class Projector {
  /** Sums over all the paths projected so far: cash flows by month, and each policy's present value. */
  readonly flows: Float64Array;
  readonly policyValues: Float64Array;
  readonly #kernel = (loaded ??= loadKernel<Kernel>('reserving'));
  readonly #book: PackedBook;
  readonly #stop: StopFlag;
  readonly #width: number;

  constructor(book: PackedBook, paths: number, stop: StopFlag) {
    this.#book = book;
    this.#stop = stop;
    this.#width = Math.min(paths + (paths % 2), TILE_PATHS);
    this.flows = new Float64Array((book.months + 1) * FLOW_FIELDS);
    this.policyValues = new Float64Array(book.policyCount);
    this.#kernel.layOut(
      book.months,
      dateCount(book.horizon),
      book.indices,
      this.#width,
      BATCH_POLICIES,
      book.deathRates.length,
      Number(book.dynamicLapse),
      Number(book.greatestDeficiency),
    );
    for (const name of ['discounts', 'lapses', 'deathRates'] as const) this.#view(name).set(book[name]);
  }

  /**
   * Projects a tile of up to `TILE_PATHS` paths. With `peakMonths`, a policy's value on each path is taken up to that
   * month only, and the outcomes are not set.
   */
  project(rows: LevelRows, count: number, peakMonths?: Uint16Array): PathOutcomes {
    const outcomes = {
      losses: new Float64Array(count),
      presentValues: new Float64Array(count),
      claims: new Float64Array(count),
      peakMonths: new Float64Array(count),
    };
    // The kernel takes paths in pairs. An odd one is paired with itself, and its sums are halved.
    const paired = count - (count % 2);
    for (const [from, to] of [
      [0, paired],
      [paired, count],
    ]) {
      if (from === to) continue;
      this.#load(rows, from, to, peakMonths);
      this.#run(Math.max(to - from, 2), to - from === 1 ? 0.5 : 1, peakMonths !== undefined);
      for (const name of Object.keys(outcomes) as (keyof PathOutcomes)[]) {
        outcomes[name].set(this.#view(name, to - from), from);
      }
    }
    return outcomes;
  }

  #load(rows: LevelRows, from: number, to: number, peakMonths?: Uint16Array): void {
    const place = (target: Float64Array, offset: number, row: Float64Array | Uint16Array): void => {
      if (to - from === 1) target.fill(row[from], offset, offset + 2);
      else target.set(row.length === to ? row : row.subarray(0, to), offset);
    };
    const levels = this.#view('levels');
    const dates = dateCount(this.#book.horizon);
    for (let index = 0; index < this.#book.indices; index++) {
      for (const date of this.#book.usedDates) place(levels, (index * dates + date) * this.#width, rows(index, date));
    }
    if (peakMonths) place(this.#view('peakMonths'), 0, peakMonths);
  }

  #run(width: number, share: number, upToPeaks: boolean): void {
    const book = this.#book;
    const fields = WEIGHTS + book.indices;
    const batch = this.#view('policies');
    const values = this.#view('policyValues');
    this.#kernel.openTile(width, book.projectedMonths);
    for (let first = 0; first < book.policyCount; first += BATCH_POLICIES) {
      throwIfStopped(this.#stop);
      const count = Math.min(BATCH_POLICIES, book.policyCount - first);
      batch.set(book.records.subarray(first * fields, (first + count) * fields));
      this.#kernel.project(count, Number(upToPeaks));
      addInto(this.policyValues, values.subarray(0, count), share, first);
    }
    this.#kernel.settle();
    addInto(this.flows, this.#view('flows', this.flows.length), share);
  }

  #view(name: Input | Output, length?: number): Float64Array {
    return new Float64Array(this.#kernel.memory.buffer, this.#kernel[name].value, length);
  }
}
