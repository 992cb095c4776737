import { serveTasks } from '../runtime/tasks.ts';
import { TILE_PATHS } from './assembly/layout.ts';
import type { PackedBook } from './packed-book.ts';
import { emptyOutcomes, OUTCOME_NAMES, type PathOutcomes } from './outcomes.ts';
import { Projector } from './projector.ts';
import { projectWeighted } from './sampling/shifted-block.ts';
import { positivesAtRanks } from './selection.ts';
import { type BookSums, type StopFlag, throwIfStopped } from './blocks.ts';
import { gatherPaths, pathReader, type PathSupply } from './supply.ts';

/** Room for the first index's levels on the first `paths` paths: a row for each of `dates`. */
export interface LevelSample {
  dates: number[];
  paths: number;
  levels: Float64Array;
}

/** An index at a date, and the factor that should bring its mean to 1. */
export interface Deflator {
  index: number;
  date: number;
  factor: number;
}

interface BookTask {
  book: PackedBook;
  supply: PathSupply;
  stop: StopFlag;
}

interface BlockTask extends BookTask {
  first: number;
  count: number;
  finalDate: number;
  sample?: LevelSample;
  deflators: Deflator[];
  /** All the dates that are read, except those of `sample`. */
  dates?: number[];
}

export interface BlockResult extends BookSums {
  losses: Float64Array;
  finalLevels: Float64Array;
  /** Under greatest deficiency only. */
  deficiency?: { presentValues: Float64Array; peakMonths: Uint16Array };
  capped: number;
  claimingPaths: number;
  /**
   * The row of a policy with a value that is not finite, and the paths among which that happened. The block stops
   * there.
   */
  fault?: { row: number; first: number; count: number };
  /** For each deflator, the sum of (deflated level - 1), then the sum of its square. */
  deflatedSums: Float64Array;
  /** For shifted paths, whose sums are weighted: each path's weight and claims, and the sums weighted by w^2. */
  weighted?: { weights: Float64Array; claims: Float64Array; bySquares: BookSums };
}

export interface ChosenResult extends BookSums {
  /** Not to be used where policies were valued up to peak months. */
  outcomes: PathOutcomes;
  faultyRow?: number;
}

function addDeflated(sums: Float64Array, position: number, levels: Float64Array, factor: number): void {
  for (let path = 0, n = levels.length; path < n; path++) {
    const excess = levels[path] * factor - 1;
    sums[2 * position] += excess;
    sums[2 * position + 1] += excess * excess;
  }
}

export const tasks = {
  /** The book on consecutive paths. Only one tile of them is in memory at a time. */
  projectBlock(task: BlockTask): BlockResult {
    const { book, supply, stop, first, count, finalDate, sample, deflators, dates } = task;
    const projector = new Projector(book, count, stop);
    const result: BlockResult = {
      flows: projector.flows,
      policyValues: projector.policyValues,
      losses: new Float64Array(count),
      finalLevels: new Float64Array(count),
      deficiency: book.greatestDeficiency
        ? { presentValues: new Float64Array(count), peakMonths: new Uint16Array(count) }
        : undefined,
      capped: 0,
      claimingPaths: 0,
      deflatedSums: new Float64Array(2 * deflators.length),
    };
    const fanDates = sample && first < sample.paths ? sample.dates : [];
    const readTile = pathReader(supply, book.horizon, Math.min(TILE_PATHS, count), dates, fanDates);
    for (let done = 0; done < count; done += TILE_PATHS) {
      throwIfStopped(stop);
      const start = first + done;
      const width = Math.min(TILE_PATHS, count - done);
      const { rows, capped } = readTile(start, width);
      const { losses, presentValues, peakMonths, claims } = projector.project(rows, width);
      if (projector.faultyRow !== undefined)
        return { ...result, fault: { row: projector.faultyRow, first: start, count: width } };
      result.losses.set(losses, done);
      result.finalLevels.set(rows(0, finalDate), done);
      result.deficiency?.presentValues.set(presentValues, done);
      result.deficiency?.peakMonths.set(peakMonths, done);
      result.capped += capped;
      for (let path = 0; path < width; path++) result.claimingPaths += Number(claims[path] > 0);
      deflators.forEach(({ index, date, factor }, i) => addDeflated(result.deflatedSums, i, rows(index, date), factor));
      if (sample && start < sample.paths) {
        sample.dates.forEach((date, row) =>
          sample.levels.set(rows(0, date).subarray(0, sample.paths - start), row * sample.paths + start),
        );
      }
    }
    return result;
  },

  /** `projectBlock` for shifted paths. The whole block is in memory at once. */
  projectShifted({ book, supply, stop, first, count, finalDate, dates }: BlockTask): BlockResult {
    const { rows, capped, logRatios } = pathReader(supply, book.horizon, count, dates)(first, count);
    const projector = new Projector(book, count, stop);
    const { outcomes, weights, sums } = projectWeighted(projector, rows, logRatios!);
    const { losses, presentValues, peakMonths, claims } = outcomes;
    return {
      ...{ ...sums[0], losses, capped, claimingPaths: 0, deflatedSums: new Float64Array(0) },
      finalLevels: rows(0, finalDate).slice(),
      deficiency: book.greatestDeficiency ? { presentValues, peakMonths: new Uint16Array(peakMonths) } : undefined,
      fault: projector.faultyRow === undefined ? undefined : { row: projector.faultyRow, first, count },
      weighted: { weights, claims, bySquares: sums[1] },
    };
  },

  /** The book on chosen paths, given by rising number. */
  projectChosen(task: BookTask & { paths: Uint32Array; peakMonths?: Uint16Array }): ChosenResult {
    const { book, supply, stop, paths, peakMonths } = task;
    const projector = new Projector(book, paths.length, stop);
    const outcomes = emptyOutcomes(paths.length);
    for (let from = 0; from < paths.length; from += TILE_PATHS) {
      const tile = paths.subarray(from, from + TILE_PATHS);
      const own = projector.project(
        gatherPaths(supply, book, tile),
        tile.length,
        peakMonths?.subarray(from, from + TILE_PATHS),
      );
      for (const name of OUTCOME_NAMES) outcomes[name].set(own[name], from);
    }
    return { flows: projector.flows, policyValues: projector.policyValues, outcomes, faultyRow: projector.faultyRow };
  },

  /** The values at rising ranks in some rows of a sample. */
  rankLevels({ sample, rows, ranks }: { sample: LevelSample; rows: number[]; ranks: number[] }): number[][] {
    return rows.map((row) =>
      positivesAtRanks(sample.levels.subarray(row * sample.paths, (row + 1) * sample.paths), ranks),
    );
  },
};

export default serveTasks(tasks);
