// The kernel's part in shifting the shocks: a tile draws from one table, and its shocks are added up.
import { FIRST_TABLE, TILE_LANES } from './assembly/layout.ts';
import type { PathMemory } from './kernel.ts';
import type { Shift } from './recipe.ts';
import { endOfRun, isShifted } from './shift.ts';
import type { PathNumbers } from './types.ts';

export class Shifter {
  readonly #space: PathMemory;
  readonly #shift: Shift;
  /** The address of the rows in which a tile's shocks are summed, and their number. */
  readonly #sums: number;
  readonly #rows: number;
  #hasShiftedTable = false;

  constructor(space: PathMemory, shift: Shift, sums: number, rows: number) {
    this.#space = space;
    this.#shift = shift;
    this.#sums = sums;
    this.#rows = rows;
  }

  /** Puts in place the table of the path at `from`, and gives how many of the next `most` paths draw from it. */
  openTile(numbers: PathNumbers, from: number, most: number): number {
    if (this.#shift.slope === 0) return most;
    const first = numbers instanceof Uint32Array ? numbers[from] : numbers.first + from;
    const shifted = isShifted(first);
    if (shifted !== this.#hasShiftedTable) this.#space.fillTable(FIRST_TABLE, this.#shift.tables[Number(shifted)]);
    this.#hasShiftedTable = shifted;
    if (!(numbers instanceof Uint32Array)) return Math.min(most, endOfRun(first) - first);
    let paths = 1;
    while (paths < most && isShifted(numbers[from + paths]) === shifted) paths++;
    return paths;
  }

  addTotals(totals: Float64Array, from: number, paths: number): void {
    const sums = this.#space.view(this.#sums, this.#rows * TILE_LANES);
    for (let row = 0; row < this.#rows; row++) {
      for (let lane = 0; lane < paths; lane++) totals[from + lane] += sums[row * TILE_LANES + lane];
    }
  }
}
