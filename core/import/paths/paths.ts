// Reads another generator's paths, converts them to monthly factors, and records how they were interpreted.
import { exp, expm1, log } from '../../math/elementary.ts';
import { mean, quantileSorted, sortedCopy } from '../../math/sample.ts';
import { counted, percent, term, whole } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { Account } from '../reading.ts';
import type { Table } from '../tables/cells.ts';
import { ask, attemptSheets, namedTables, onlyResult, WrongTable } from '../tables/choices.ts';
import { sourceLine } from '../tables/source-words.ts';
import { openTables } from '../tables/tables.ts';
import type { InputFile, PathValues, ReadOptions } from '../types.ts';
import { type Grid, LAYOUT } from './grid.ts';
import { gridOf } from './layouts.ts';

const SAMPLE_PATHS = 1000;
/** Beyond this median annual log growth or annual volatility, the paths have probably been misread. */
const [STEEPEST_GROWTH, HIGHEST_VOLATILITY] = [0.25, 0.5];

const VALUE_NAMES: Record<PathValues, string> = {
  factors: "each month's own factor",
  levels: 'levels, or cumulative factors',
  returns: "each month's return",
  'log-returns': "each month's log return",
};

const FACTORS: Record<PathValues, (value: number, before: number) => number> = {
  factors: (factor) => factor,
  levels: (level, before) => level / before,
  returns: (change) => 1 + change,
  'log-returns': (change) => exp(change),
};

export interface PathReading extends Account {
  /** For each path, a leading 1 and then each month's own factor. */
  factors: Float64Array[];
}

const median = (values: number[]): number => quantileSorted(sortedCopy(values), 0.5);

/**
 * The evidence that values are cumulative factors. A cumulative factor is usually nearer to the previous value than to
 * 1, while a monthly factor is so only a third of the time. A cash fund's monthly factors are also close to each other,
 * but do not spread out over time.
 */
function cumulativeSigns(paths: Float64Array[]): 'clear' | 'faint' | 'none' {
  const months = paths[0].length - 1;
  if (months < 2) return 'none';
  const nearer = paths.map((path) => {
    let count = 0;
    for (let month = 2; month <= months; month++) {
      if (Math.abs(log(path[month] / path[month - 1])) < Math.abs(log(path[month]))) count++;
    }
    return count / (months - 1);
  });
  const [first, last] = [1, months].map((month) => median(paths.map((path) => Math.abs(log(path[month])))));
  if (!(mean(nearer) > 0.58 && last > 1.25 * first)) return 'none';
  if (last > 0.02 && paths.length * (months - 1) >= 30) return 'clear';
  return (months >= 6 && last > 4 * first) || (months >= 3 && last > 0.02) ? 'faint' : 'none';
}

function valuesOf({ place }: Table, { paths, heading = '' }: Grid, warnings: Warning[]): PathValues {
  const sample = paths.slice(0, SAMPLE_PATHS);
  const [start] = sample[0];
  const question = (cause: string, values: PathValues[]): InputError =>
    ask(
      'values',
      cause,
      'What do the paths hold?',
      values.map((value) => ({ value, label: VALUE_NAMES[value] })),
    );
  const typical = median(sample.flatMap((path) => [...path.subarray(1, 13)]));
  const isWild = sample.some((path) => path.some((value) => value <= -1));
  if (start !== 1 && isWild)
    throw new InputError(`The values in ${place} fall below -1, as returns in percent do. Divide them by 100.`);
  if (start !== 1 && Math.abs(typical) < 0.3) {
    const hasFalls = sample.some((path) => path.some((value) => value < 0));
    if (/return/i.test(heading) && /\blog|\bln\b|continuous/i.test(heading.replaceAll('_', ' '))) return 'log-returns';
    throw question(
      `The values in ${place} lie near 0${hasFalls ? ', as returns do' : ', and may be interest rates, which cannot be used as paths'}.`,
      ['returns', 'log-returns'],
    );
  }
  if (start !== 1) {
    if (sample.length > 1 ? sample.every(([first]) => first === start) : start > 2) return 'levels';
    if (Math.abs(typical - 1) < 0.3) throw question(`The paths in ${place} have no leading 1.`, ['factors', 'levels']);
    throw new InputError(`The paths in ${place} do not all start from one level. Give each today's level first.`);
  }
  const signs = cumulativeSigns(sample);
  if (signs === 'faint') {
    const message = `The values in ${place} were taken as each month's own factor, but they drift as cumulative factors do. If they are, set the values to levels.`;
    warnings.push({ code: 'path-values', message });
  }
  return signs === 'clear' ? 'levels' : 'factors';
}

/** Where the file gives no column for today, one is put in front. */
function factorsOf({ place }: Table, { paths, placeOf }: Grid, values: PathValues, isChosen: boolean): Float64Array[] {
  const factorOf = FACTORS[values];
  const isReturns = values === 'returns' || values === 'log-returns';
  const today = isReturns ? 0 : values === 'factors' ? 1 : paths[0][0];
  const odd = paths.findIndex(([first]) => first !== today);
  const hasToday = odd < 0;
  const mostHaveToday = paths.filter(([first]) => first === today).length > Math.max(1, paths.length / 2);
  if (odd > 0 && (mostHaveToday || !isChosen)) {
    throw new InputError(
      `${placeOf(odd)} of ${place} starts with ${paths[odd][0]}, but the first path with ${today}. Correct it.`,
    );
  }
  return paths.map((path, at) => {
    const given = hasToday ? path : Float64Array.of(isReturns ? 0 : 1, ...path);
    return given.map((value, month) => {
      if (month === 0) return 1;
      const factor = factorOf(value, given[month - 1]);
      if (factor > 0 && factor < Infinity) return factor;
      throw new InputError(
        `${placeOf(at)} of ${place} has ${value} for month ${month}, which would leave the index at or below 0.`,
      );
    });
  });
}

/** The median annual log growth, and the volatility of the months' log returns, on the first paths. */
function statisticsOf(factors: Float64Array[]): { growth: number; volatility: number } {
  const returns = factors.slice(0, SAMPLE_PATHS).map((path) => Array.from(path.subarray(1), log));
  const means = returns.map(mean);
  const centre = mean(means);
  const variance = mean(returns.map((path) => mean(path.map((value) => (value - centre) ** 2))));
  return { growth: 12 * median(means), volatility: Math.sqrt(12 * variance) };
}

function readSheet(table: Table, options: ReadOptions): PathReading {
  const grid = gridOf(table, options);
  const { paths, placeOf, layout } = grid;
  const uneven = paths.findIndex(({ length }) => length !== paths[0].length);
  if (uneven >= 0) {
    const lengths = `${counted(paths[uneven].length - 1, 'month')}, but the first path has ${whole(paths[0].length - 1)}`;
    throw new InputError(`${placeOf(uneven)} of ${table.place} has ${lengths}. Give every path the same length.`);
  }
  if (paths[0].length < 2) throw new WrongTable(`There are no monthly factors in ${table.place}. ${LAYOUT}`);
  const warnings: Warning[] = [];
  const values = options.values ?? valuesOf(table, grid, warnings);
  const factors = factorsOf(table, grid, values, options.values !== undefined);
  const months = factors[0].length - 1;
  const { growth, volatility } = statisticsOf(factors);
  const behaviour = `grow by ${percent(expm1(growth), 1)} a year at the median, with a volatility of ${percent(volatility, 1)}`;
  if (months >= 12 && (Math.abs(growth) > STEEPEST_GROWTH || volatility > HIGHEST_VOLATILITY)) {
    const message = `The paths in ${table.place} ${behaviour}. Check that its steps are months, and that it holds ${VALUE_NAMES[values]}.`;
    warnings.push({ code: 'unusual-paths', message });
  }
  const lines = [
    sourceLine(table.source),
    {
      label: 'Read',
      value: `${layout}: ${VALUE_NAMES[values]}`,
      ...(values !== 'factors' && { correction: 'path-file-kind' as const }),
    },
    { label: 'Paths', value: `${whole(factors.length)}, each of ${term(months)} in monthly steps` },
    { label: 'Behaviour', value: `They ${behaviour}` },
  ];
  return { factors, lines, warnings };
}

export function pathsOf(name: string, tables: Table[], options: ReadOptions): PathReading {
  return onlyResult(
    name,
    attemptSheets(tables, (table) => readSheet(table, options)),
  );
}

export async function readPaths(file: InputFile, options: ReadOptions): Promise<PathReading> {
  return pathsOf(file.name, namedTables(file.name, await openTables(file, options, true), options), options);
}
