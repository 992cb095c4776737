import { LRUCache } from 'lru-cache';
import { assetsOf, seriesCount } from '../simulation/assets/source.ts';
import { sharedNumbers } from '../simulation/recipe.ts';
import { shiftOf } from '../simulation/shift.ts';
import type { PathSource } from '../simulation/types.ts';
import type { PathSupply, StoredLevels } from './supply.ts';
import { covers, dateCount, dateWithin } from './terms.ts';

/** Enough for 100,000 paths of 40 years. */
const DEFAULT_BUDGET_BYTES = 384 * 2 ** 20;
/**
 * The most that a single-run cache stores for paths with assets. A mixed fund reads every month, and filling more
 * memory than this costs more than simulating again.
 */
const ONE_RUN_ASSET_BYTES = 128 * 2 ** 20;
const MOST_FANS = 32;

/**
 * Which dates are stored. 'read' stores only those that the run reads, which is quicker where no later run needs
 * others. 'yearly' adds the year ends, which serve any term in whole years, and stores every date only once a run has
 * needed more of the same paths.
 */
export type KeptDates = 'every' | 'yearly' | 'read';

interface Slot {
  /** Absent while the levels are being filled. */
  key?: string;
  stored: StoredLevels;
  capped: number;
  users: number;
}

/** Paths for one run. Release them once no worker can touch them. */
export interface Lease {
  supply: PathSupply;
  /** How many of the paths reached a cap, where they come from the cache. */
  capped?: number;
  /**
   * A run that completed all the paths passes its count of capped paths. Newly simulated levels are cached only then.
   */
  release(capped?: number): void;
}

export function uncached(source: PathSource): Lease {
  return { supply: { source }, release: () => undefined };
}

/**
 * Whether a slot can supply a request. One with more paths or a longer horizon can, unless some of its paths were
 * capped: the count for the part requested would be unknown.
 */
function serves({ key, stored, capped }: Slot, source: PathSource, paths: number, dates?: number[]): boolean {
  if (key !== source.key || stored.paths < paths || !covers(stored.horizon, source.horizon)) return false;
  const kept = stored.dates && new Set(stored.dates);
  if (kept && !dates?.every((date) => kept.has(dateWithin(stored.horizon, source.horizon, date)))) return false;
  return capped === 0 || (stored.paths === paths && covers(source.horizon, stored.horizon));
}

/**
 * Index levels by their source's key, so that new policies or a new basis need no new simulation. The least recently
 * used are evicted first. If a set exceeds the budget, only the dates read are stored, if those fit. All sets share one
 * reused buffer, since a discarded shared buffer stays in memory until every worker has collected its garbage.
 */
export class PathCache {
  readonly #capacity: number;
  readonly #kept: KeptDates;
  #memory?: Float64Array;
  /** The least recently used first. */
  readonly #slots = new Set<Slot>();
  readonly #fans = new LRUCache<string, Map<string, number[]>>({ max: MOST_FANS });

  constructor(budgetBytes: number = DEFAULT_BUDGET_BYTES, kept: KeptDates = 'every') {
    this.#kept = kept;
    this.#capacity = Math.floor(budgetBytes / 8);
  }

  get usedBytes(): number {
    return [...this.#slots].reduce((bytes, slot) => bytes + slot.stored.levels.byteLength, 0);
  }

  /** The cached paths, if they are stored at all of `dates` (by default, at every date). */
  find(source: PathSource, paths: number, dates?: number[]): Lease | undefined {
    const slot = [...this.#slots].find((candidate) => serves(candidate, source, paths, dates));
    if (!slot) return undefined;
    this.#slots.delete(slot);
    this.#slots.add(slot);
    slot.users++;
    return { supply: { stored: slot.stored }, capped: slot.capped, release: () => this.#release(slot) };
  }

  /** Room to keep the paths as they are simulated, if it can be made. `read` holds the dates that the run reads. */
  makeRoom(
    source: PathSource,
    paths: number,
    read?: number[],
    keepsOnlyRead = this.#kept === 'read',
  ): Lease | undefined {
    const lengthOf = (dates?: number[]): number =>
      seriesCount(source) * (dates?.length ?? dateCount(source.horizon)) * paths;
    const wanted = keepsOnlyRead ? read : this.#datesWanted(source, paths, read);
    const dates = lengthOf(wanted) > this.#capacity ? read : wanted;
    const length = lengthOf(dates);
    if (length > this.#capacity) return undefined;
    if (this.#kept === 'read' && assetsOf(source) && 8 * length > ONE_RUN_ASSET_BYTES) return undefined;
    for (const slot of this.#slots) {
      const isOutgrown = slot.stored.paths <= paths && covers(source.horizon, slot.stored.horizon);
      if (slot.key === source.key && isOutgrown && slot.users === 0) this.#slots.delete(slot);
    }
    let start = this.#freeStretch(length);
    for (const slot of this.#slots) {
      if (start !== undefined) break;
      if (slot.users === 0) this.#slots.delete(slot);
      start = this.#freeStretch(length);
    }
    if (start === undefined) return undefined;
    const levels = (this.#memory ??= sharedNumbers(this.#capacity)).subarray(start, start + length);
    const logRatios = shiftOf(source) && sharedNumbers(paths);
    const slot: Slot = { stored: { horizon: source.horizon, paths, levels, dates, logRatios }, capped: 0, users: 1 };
    this.#slots.add(slot);
    const release = (capped?: number): void => {
      if (capped !== undefined) Object.assign(slot, { key: source.key, capped });
      this.#release(slot);
    };
    return { supply: { source, keepIn: slot.stored }, release };
  }

  /** The fan's percentiles by date, for the caller to read and add to. They are small, and outlive the levels. */
  fanOf(source: PathSource, paths: number): Map<string, number[]> {
    const key = `${paths} ${source.key}`;
    const fan = this.#fans.get(key) ?? new Map<string, number[]>();
    this.#fans.set(key, fan);
    return fan;
  }

  /** Undefined for every date. */
  #datesWanted({ key, horizon }: PathSource, paths: number, read?: number[]): number[] | undefined {
    if (this.#kept === 'every' || !read) return undefined;
    const fellShort = ({ key: own, stored }: Slot): boolean =>
      own === key && stored.paths >= paths && covers(stored.horizon, horizon);
    if ([...this.#slots].some(fellShort)) return undefined;
    const yearEnds = Array.from({ length: Math.floor(horizon.months / 12) }, (_, year) => 12 * year + 11);
    const dates = [...new Set([...read, ...yearEnds])];
    return dates.length < dateCount(horizon) ? dates : undefined;
  }

  #release(slot: Slot): void {
    slot.users--;
    if (slot.key === undefined) this.#slots.delete(slot);
  }

  #freeStretch(length: number): number | undefined {
    const taken = [...this.#slots].map(({ stored }) => stored.levels).sort((a, b) => a.byteOffset - b.byteOffset);
    let start = 0;
    for (const levels of taken) {
      if (levels.byteOffset / 8 - start >= length) break;
      start = levels.byteOffset / 8 + levels.length;
    }
    return start + length <= this.#capacity ? start : undefined;
  }
}
