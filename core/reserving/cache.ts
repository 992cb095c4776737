import { LRUCache } from 'lru-cache';
import { sharedNumbers } from '../simulation/recipe.ts';
import type { PathSource } from '../simulation/types.ts';
import type { StoredLevels } from './supply.ts';
import { covers, dateCount } from './terms.ts';

/** Enough for 100,000 paths of 40 years. */
const DEFAULT_BUDGET_BYTES = 384 * 2 ** 20;
const MOST_FANS = 32;

export interface CachedPaths {
  stored: StoredLevels;
  capped: number;
}

/**
 * Index levels by their source's key, so that new policies or a new basis need no new simulation. The least recently
 * used go first, and a set of paths larger than the budget is not kept.
 */
export class PathCache {
  readonly budgetBytes: number;
  readonly #paths: LRUCache<string, CachedPaths>;
  readonly #fans = new LRUCache<string, Map<string, number[]>>({ max: MOST_FANS });

  constructor(budgetBytes: number = DEFAULT_BUDGET_BYTES) {
    this.budgetBytes = budgetBytes;
    this.#paths = new LRUCache({
      maxSize: Math.max(Math.floor(budgetBytes), 1),
      sizeCalculation: ({ stored }) => stored.levels.byteLength,
    });
  }

  get usedBytes(): number {
    return this.#paths.calculatedSize;
  }

  /** More paths and a longer horizon serve too, unless some reached a cap: how many of the part did is not known. */
  find(source: PathSource, paths: number): CachedPaths | undefined {
    const entry = this.#paths.get(source.key);
    if (!entry || entry.stored.paths < paths || !covers(entry.stored.horizon, source.horizon)) return undefined;
    const isWhole = entry.stored.paths === paths && covers(source.horizon, entry.stored.horizon);
    return isWhole || entry.capped === 0 ? entry : undefined;
  }

  /** Frees the room first. The levels count as cached only once they are filled and handed to `keep`. */
  makeRoom(source: PathSource, paths: number): StoredLevels | undefined {
    const length = source.summary.indices.length * dateCount(source.horizon) * paths;
    if (8 * length > this.budgetBytes) return undefined;
    this.#paths.delete(source.key);
    while (this.usedBytes + 8 * length > this.budgetBytes) this.#paths.pop();
    return { horizon: source.horizon, paths, levels: sharedNumbers(length) };
  }

  keep(source: PathSource, entry: CachedPaths): void {
    this.#paths.set(source.key, entry);
  }

  /** The fan's percentiles by date, for the caller to read and add to. They are small, and outlive the levels. */
  fanOf(source: PathSource, paths: number): Map<string, number[]> {
    const key = `${paths} ${source.key}`;
    const fan = this.#fans.get(key) ?? new Map<string, number[]>();
    this.#fans.set(key, fan);
    return fan;
  }
}
