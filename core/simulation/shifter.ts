// Writes a shift's tiers to the kernel's memory, and keeps shifted and unshifted paths in separate tiles.
import * as At from './assembly/layout.ts';
import type { PathMemory } from './kernel.ts';
import type { Shift } from './recipe.ts';
import { endOfRun, isShifted } from './shift.ts';
import type { PathNumbers } from './types.ts';

export class Shifter {
  /** The address of the record that the kernel reads. */
  readonly record: number;
  readonly #space: PathMemory;
  readonly #tables: number[];
  readonly #logRatios: number;

  /** `rows` are those of the first index. */
  constructor(space: PathMemory, { thresholds, tiers }: Shift, rows: number) {
    const record = new Float64Array(At.SHIFT_THRESHOLDS + thresholds.length);
    record.set(thresholds, At.SHIFT_THRESHOLDS);
    this.#tables = tiers.map(({ slope, logMoment, table }, tier) => {
      record[(tier * At.TIER_BYTES) / 8 + At.TIER_SLOPE] = slope;
      record[(tier * At.TIER_BYTES) / 8 + At.TIER_LOG_MOMENT] = logMoment;
      const offset = table ? (tier + 1) * At.TIER_TABLE_BYTES : 0;
      space.fillTable(At.FIRST_TABLE + offset, table ?? []);
      return offset;
    });
    this.record = space.place(record);
    this.#space = space;
    this.#logRatios = rows + At.ROW_LOG_RATIO * At.ROW_BYTES;
  }

  /**
   * Starts a tile at position `from` of `numbers`, and gives its size: at most `most` paths, all shifted or all
   * unshifted.
   */
  openTile(numbers: PathNumbers, from: number, most: number): number {
    const first = numbers instanceof Uint32Array ? numbers[from] : numbers.first + from;
    const shifted = isShifted(first);
    const words = new Uint32Array(this.#space.kernel.memory.buffer, this.record);
    this.#tables.forEach(
      (offset, tier) => (words[(tier * At.TIER_BYTES) / 4 + 2 * At.TIER_TABLE] = shifted ? offset : 0),
    );
    this.#space.view(this.#logRatios, At.TILE_LANES).fill(0);
    if (!(numbers instanceof Uint32Array)) return Math.min(most, endOfRun(first) - first);
    let paths = 1;
    while (paths < most && isShifted(numbers[from + paths]) === shifted) paths++;
    return paths;
  }

  /** The log likelihood ratios of the tile that was last run. */
  logRatios(paths: number): Float64Array {
    return this.#space.view(this.#logRatios, paths);
  }
}
