// This thread's likelihood kernel, and the rows of days that a likelihood keeps in its memory. Addresses are in bytes.
import { loadKernel, makeRoom } from '../../runtime/kernels.ts';

/** Each function is described where it is written, under ../assembly. */
interface Loops {
  memory: WebAssembly.Memory;
  firstFreeByte(): number;
  sum(values: number, count: number): number;
  sumOfLogs(values: number, count: number): number;
  innerProduct(first: number, second: number, count: number): number;
  invert(values: number, count: number): void;
  makeScores(shockSlopes: number, varianceSlopes: number, densitySlopes: number, inverses: number, count: number): void;
  plainGarch(
    returns: number,
    count: number,
    omega: number,
    alpha: number,
    beta: number,
    mu: number,
    hasMean: boolean,
    square: number,
    squareM: number,
    sums: number,
  ): number;
}

let instance: Loops | undefined;
let holder: object | undefined;

export function likelihoodKernel(): Loops {
  return (instance ??= loadKernel<Loops>('models'));
}

/**
 * One likelihood's layout of the shared kernel memory. Its inputs are written again after another layout has used the
 * memory.
 */
export class RowMemory {
  readonly kernel = likelihoodKernel();
  readonly days: number;
  /** A row has two spare entries: one for the day after the sample, and one for loops that work in pairs. */
  readonly rowBytes: number;
  readonly #start = this.kernel.firstFreeByte();
  readonly #inputs: [address: number, values: ArrayLike<number>][] = [];
  #end: number;

  constructor(days: number, rows: number) {
    this.days = days;
    this.rowBytes = 8 * (days + 2);
    this.#end = this.row(rows);
  }

  row(position: number): number {
    return this.#start + position * this.rowBytes;
  }

  /** Reserves room for `count` numbers, and gives its address. Call this and `setInput` before the first `take`. */
  reserve(count: number): number {
    this.#end += 8 * count;
    return this.#end - 8 * count;
  }

  setInput(address: number, values: ArrayLike<number>): number {
    this.#inputs.push([address, values]);
    return address;
  }

  /** Call this before each use of the kernel. */
  take(): void {
    if (holder === this) return;
    makeRoom(this.kernel.memory, this.#end);
    for (const [address, values] of this.#inputs) this.view(address, values.length).set(values);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    holder = this;
  }

  /** The view is valid until another layout calls `take`. */
  view(address: number, length: number = this.days): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }
}
