// Paths from another generator, as a source of index levels.
import { exp } from '../math/elementary.ts';
import { term, whole } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import { LOG_LEVEL_CAP } from './assembly/layout.ts';
import { contentKey } from './content-key.ts';
import { type FileRecipe, sharedNumbers } from './recipe.ts';
import type { Horizon, PathSource } from './types.ts';

function refuse(message: string, field = 'projection.file'): never {
  throw new InputError(message, { field });
}

/**
 * A source that serves the rows in order, as the paths of one index. Each has a leading 1, and then each month's
 * factor.
 */
export function pathsFromFactors(rows: ArrayLike<number>[], horizon: Horizon): PathSource {
  if (horizon.days.length > 0) {
    refuse('A path file is monthly, so it cannot serve a term in trading days. Give the term in months.', 'policies');
  }
  const months = rows[0].length - 1;
  if (months < horizon.months) {
    refuse(
      `The path file ends after ${term(months)}, but the longest term is ${term(horizon.months)}. Use a longer file.`,
    );
  }
  const levels = sharedNumbers(horizon.months * rows.length);
  // Wider than the cap on simulated levels, so that an exported path which reached it is read back.
  const highest = 10 * exp(LOG_LEVEL_CAP);
  rows.forEach((row, path) => {
    for (let month = 1, level = 1; month <= horizon.months; month++) {
      level *= row[month];
      if (level > highest || level < 1 / highest) {
        refuse(
          `By month ${month}, path ${whole(path + 1)} has moved the index more than 10^30 times. Check what the file's values are.`,
        );
      }
      levels[(month - 1) * rows.length + path] = level;
    }
  });
  return {
    key: contentKey(rows.map((row) => (row instanceof Float64Array ? row : Float64Array.from(row)))),
    horizon,
    summary: { indices: ['Imported paths'], annualDrift: null, warnings: [] },
    availablePaths: rows.length,
    recipe: { kind: 'file', levels },
  };
}

/** Joins sources from `pathsFromFactors`, with equal horizons and path counts, as the series of one source. */
export function joinedPaths([first, ...others]: PathSource[]): PathSource {
  if (others.length === 0) return first;
  const levelsOf = ({ recipe }: PathSource): Float64Array => (recipe as FileRecipe).levels;
  const key = contentKey([first, ...others].map((source) => source.key));
  return { ...first, key, recipe: { kind: 'file', levels: levelsOf(first), further: others.map(levelsOf) } };
}
