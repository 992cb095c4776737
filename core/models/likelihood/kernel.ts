// This thread's likelihood kernel, and the rows of days that a likelihood keeps in its memory. Addresses are in bytes.
import { loadKernel, makeRoom } from '../../runtime/kernels.ts';
import { BEFORE } from '../assembly/layout.ts';

/** Each function is described where it is written, under ../assembly. */
interface Loops {
  coefficients: WebAssembly.Global;
  nextMean: WebAssembly.Global;
  firstFreeByte(): number;
  setDays(count: number): void;
  sum(values: number): number;
  innerProduct(first: number, second: number, count: number): number;
  addMultiple(target: number, factor: number, values: number): void;
  startUp(premium: number): number;
  filter(meanAbsolute: number): number;
  linearise(startVariance: number): void;
  priceBackwards(): void;
  scoreForwards(levelPush: number, meanPush: number, densityScores: number, startSlope: number, scores: number): void;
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

let instance: (Loops & { memory: WebAssembly.Memory }) | undefined;
let holder: object | undefined;

/** All sheets share the one memory. A sheet that takes it back from another starts again from zeros and its inputs. */
export class Sheet {
  readonly kernel = (instance ??= loadKernel<Loops>('models'));
  readonly days: number;
  readonly #start = this.kernel.firstFreeByte();
  readonly #inputs: [address: number, values: ArrayLike<number>][] = [];
  #rows: number;

  /** `fixedRows` are those that assembly/layout.ts numbers. */
  constructor(days: number, fixedRows: number) {
    this.days = days;
    this.#rows = fixedRows;
  }

  /** The address of a row's first day. */
  row(position: number): number {
    return this.#start + 8 * (position * (this.days + 2 * BEFORE) + BEFORE);
  }

  /** Rows are added, and inputs set, before the first `take`. */
  addRows(count = 1): number {
    this.#rows += count;
    return this.row(this.#rows - count);
  }

  setInput(address: number, values: ArrayLike<number>): number {
    this.#inputs.push([address, values]);
    return address;
  }

  /** Call this before each use of the kernel. */
  take(): void {
    if (holder === this) return;
    const end = this.row(this.#rows);
    makeRoom(this.kernel.memory, end);
    this.view(this.#start, (end - this.#start) / 8).fill(0);
    for (const [address, values] of this.#inputs) this.view(address, values.length).set(values);
    this.kernel.setDays(this.days);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    holder = this;
  }

  /** Good until another sheet is taken. */
  view(address: number, length: number = this.days): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }
}
