// The augmented Dickey-Fuller test: the t ratio of g in  dy_t = [c + d t] + g y_(t-1) + sum f_i dy_(t-i) + error.
import { normalCdf } from './distributions.ts';
import { log, pow } from './elementary.ts';
import type { LaggedTest } from './hypothesis.ts';
import { leastSquares, nestedResidualSums } from './least-squares.ts';
import { innerProduct, varies } from './sample.ts';

export type DeterministicTerms = 'none' | 'constant' | 'constant and trend';

export interface AdfOptions {
  /** Chosen by AIC unless given. */
  lags?: number;
  /** A constant unless given. */
  terms?: DeterministicTerms;
}

export interface AdfTest extends LaggedTest {
  terms: DeterministicTerms;
  lagChoice: 'aic' | 'given';
  /** Rows of the regression. */
  observations: number;
  /** A statistic below `value` rejects a unit root at that level. */
  criticalValues: { level: number; value: number }[];
}

interface ResponseSurface {
  termCount: number;
  /** The range of the statistic in which the polynomials hold. Outside it, the p-value is 0 or 1. */
  range: [number, number];
  joinsAt: number;
  /** The p-value's normal score, as polynomials in the statistic below and above `joinsAt`. */
  below: number[];
  above: number[];
  /** Polynomials in 1 / rows, for each of `LEVELS`. */
  critical: number[][];
}

const LEVELS = [0.01, 0.05, 0.1];
const FEWEST_VALUES = 12;

// MacKinnon's coefficients for one series (1994 for p-values, 2010 for critical values), as statsmodels tabulates them.
const SURFACES: Record<DeterministicTerms, ResponseSurface> = {
  none: {
    termCount: 0,
    range: [-19.04, Infinity],
    joinsAt: -1.04,
    below: [0.6344, 1.2378, 0.032496],
    above: [0.4797, 0.93557, -0.06999, 0.033066],
    critical: [
      [-2.56574, -2.2358, -3.627],
      [-1.941, -0.2686, -3.365, 31.223],
      [-1.61682, 0.2656, -2.714, 25.364],
    ],
  },
  constant: {
    termCount: 1,
    range: [-18.83, 2.74],
    joinsAt: -1.61,
    below: [2.1659, 1.4412, 0.038269],
    above: [1.7339, 0.93202, -0.12745, -0.010368],
    critical: [
      [-3.43035, -6.5393, -16.786, -79.433],
      [-2.86154, -2.8903, -4.234, -40.04],
      [-2.56677, -1.5384, -2.809],
    ],
  },
  'constant and trend': {
    termCount: 2,
    range: [-16.18, 0.7],
    joinsAt: -2.89,
    below: [3.2512, 1.6047, 0.049588],
    above: [2.5261, 0.61654, -0.37956, -0.060285],
    critical: [
      [-3.95877, -9.0531, -28.428, -134.155],
      [-3.41049, -4.3904, -9.036, -45.374],
      [-3.12705, -2.5856, -3.925, -22.38],
    ],
  },
};

function polynomial(coefficients: number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

function mackinnonP(statistic: number, surface: ResponseSurface): number {
  if (statistic < surface.range[0]) return 0;
  if (statistic > surface.range[1]) return 1;
  return normalCdf(polynomial(statistic <= surface.joinsAt ? surface.below : surface.above, statistic));
}

/** The columns are the deterministic terms, the level, and then the lagged changes. */
function regression(levels: Float64Array, lags: number, termCount: number): [Float64Array, Float64Array[]] {
  const changes = levels.slice(1).map((level, t) => level - levels[t]);
  const y = changes.subarray(lags);
  const deterministic = [y.map(() => 1), y.map((_, t) => t + 1)].slice(0, termCount);
  const lagged = Array.from({ length: lags }, (_, k) => changes.subarray(lags - k - 1, -k - 1));
  return [y, [...deterministic, levels.subarray(lags, -1), ...lagged]];
}

/** Every lag up to Schwert's 12 (n / 100)^(1/4) is tried on the same rows. A short series tries at most n / 4. */
function lagsByAic(levels: Float64Array, termCount: number): number {
  const most = Math.min(Math.ceil(12 * pow(levels.length / 100, 0.25)), Math.floor(levels.length / 4));
  const [y, columns] = regression(levels, most, termCount);
  const criteria = nestedResidualSums(y, columns)
    .slice(termCount)
    .map((squares, lags) => y.length * log(squares) + 2 * lags);
  return Math.max(0, criteria.indexOf(Math.min(...criteria)));
}

/** Null where the series is too short or constant, or the regression fits exactly. */
export function augmentedDickeyFuller(values: ArrayLike<number>, options: AdfOptions = {}): AdfTest | null {
  if (values.length < FEWEST_VALUES || !varies(values)) return null;
  const { terms = 'constant' } = options;
  const surface = SURFACES[terms];
  const levels = Float64Array.from(values);
  const lags = options.lags ?? lagsByAic(levels, surface.termCount);
  if (2 * lags >= levels.length) return null;
  const [y, columns] = regression(levels, lags, surface.termCount);
  const fit = leastSquares(y, columns);
  if (!fit || !(fit.residualSumOfSquares > 1e-18 * innerProduct(y, y))) return null;
  const statistic = fit.coefficients[surface.termCount] / fit.standardErrors[surface.termCount];
  return {
    statistic,
    pValue: mackinnonP(statistic, surface),
    lags,
    terms,
    lagChoice: options.lags === undefined ? 'aic' : 'given',
    observations: y.length,
    criticalValues: LEVELS.map((level, i) => ({ level, value: polynomial(surface.critical[i], 1 / y.length) })),
  };
}
