// A distribution's quantile function as cubic pieces, so that every distribution costs the kernel the same. A draw,
// read as a signed integer x, stands for the lower tail x / 2^32 if positive and the upper tail -x / 2^32 if not. The
// cells shrink with the tail, so the far tails are as accurate as the middle.
import { LRUCache } from 'lru-cache';
import { type ShockDistribution, shockDistribution } from '../models/shocks/index.ts';
import { CELL_BITS, CELL_BYTES } from './assembly/layout.ts';
import { sharedNumbers, type ShockShape, type TablePart } from './recipe.ts';

export const DRAWS = 2 ** 32;
const CELLS_PER_DOUBLING = 2 ** CELL_BITS;
export const CELLS = 31 * CELLS_PER_DOUBLING;
const FLOAT_EXPONENT_BIAS = 127;
const FLOAT_EXPONENTS = 256;

export function cellStart(cell: number): number {
  return 2 ** (cell >> CELL_BITS) * (1 + (cell % CELLS_PER_DOUBLING) / CELLS_PER_DOUBLING);
}

/** `quantile` is called only at the two extreme probabilities, 2^-32 and 1 - 2^-32. */
type Tabulable = Pick<ShockDistribution, 'density' | 'quantile'>;

/**
 * Quantiles are slow and densities are quick, so z is carried inwards from the farthest quantile by Runge-Kutta steps
 * on dz/dp = 1 / f(z). In that direction errors die away. Each cell's cubic matches z and its slope at both ends.
 */
function tailCubics(distribution: Tabulable, sign: 1 | -1): Float64Array {
  const slope = (z: number): number => 1 / (DRAWS * distribution.density(z));
  const coefficients = sharedNumbers(4 * (CELLS + 1));
  let z = distribution.quantile(sign > 0 ? 1 / DRAWS : 1 - 1 / DRAWS);
  let startSlope = slope(z);
  for (let cell = 0; cell < CELLS; cell++) {
    const x = sign * cellStart(cell);
    const width = sign * cellStart(cell + 1) - x;
    const second = slope(z + (width * startSlope) / 2);
    const third = slope(z + (width * second) / 2);
    const meanSlope = (startSlope + 2 * second + 2 * third + slope(z + width * third)) / 6;
    const endSlope = slope(z + width * meanSlope);
    const square = (3 * meanSlope - 2 * startSlope - endSlope) / width;
    const cube = (startSlope + endSlope - 2 * meanSlope) / (width * width);
    coefficients[4 * cell] = z - x * (startSlope - x * (square - x * cube));
    coefficients[4 * cell + 1] = startSlope - x * (2 * square - 3 * x * cube);
    coefficients[4 * cell + 2] = square - 3 * x * cube;
    coefficients[4 * cell + 3] = cube;
    z += width * meanSlope;
    startSlope = endSlope;
  }
  // As a float, a draw next to the median rounds up into one further cell.
  return coefficients.copyWithin(4 * CELLS, 4 * (CELLS - 1), 4 * CELLS);
}

export function tableOf(distribution: Tabulable): TablePart[] {
  return ([1, -1] as const).map((sign) => ({
    offset: (FLOAT_EXPONENT_BIAS + (sign < 0 ? FLOAT_EXPONENTS : 0)) * CELLS_PER_DOUBLING * CELL_BYTES,
    coefficients: tailCubics(distribution, sign),
  }));
}

const tables = new LRUCache<string, TablePart[]>({ max: 32 });

export function quantileTable(shape: ShockShape): TablePart[] {
  const key = JSON.stringify([shape.kind, shape.parameters]);
  let table = tables.get(key);
  if (!table) {
    table = tableOf(shockDistribution(shape.kind, shape.parameters));
    tables.set(key, table);
  }
  return table;
}

/** The shape with its table, so that no worker has to make one. */
export function tabulated(shape: ShockShape): ShockShape {
  return { ...shape, table: quantileTable(shape) };
}
