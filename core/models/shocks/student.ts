// Hansen's skewed t, of which Student's t is the case skew = 0:
//   f(z) = b c (1 + u^2 / (nu - 2))^(-(nu + 1) / 2),  u = (b z + a) / (1 - skew) below 0, (b z + a) / (1 + skew) above,
//   a = 4 skew c (nu - 2) / (nu - 1),  b^2 = 1 + 3 skew^2 - a^2,  c = G((nu + 1) / 2) / (G(nu / 2) sqrt(pi (nu - 2))).
import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import { studentCdf, studentQuantile } from '../../math/distributions.ts';
import { exp, log, log1p, pow } from '../../math/elementary.ts';
import type { ParameterDefinition } from '../parts/parameter.ts';
import type { ShockDistribution, ShockFamily } from './types.ts';

/** At this nu the t is indistinguishable from the normal, so the normal counts as nested in it. */
const NORMAL_NU = 1e6;

/** ln c and its derivative in nu. For large nu a series avoids the cancellation between two huge gamma functions. */
function logConstant(nu: number): { value: number; slope: number } {
  if (nu < 200) {
    return {
      value: gammaln((nu + 1) / 2) - gammaln(nu / 2) - 0.5 * log(Math.PI * (nu - 2)),
      slope: 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)),
    };
  }
  const series = -1 / (4 * nu) + 1 / (24 * pow(nu, 3)) - 1 / (20 * pow(nu, 5));
  return {
    value: series - 0.5 * (log(2 * Math.PI) + log1p(-2 / nu)),
    slope: 1 / (4 * nu ** 2) - 1 / (8 * pow(nu, 4)) + 1 / (4 * pow(nu, 6)) - 1 / (nu * (nu - 2)),
  };
}

function skewedStudent(nu: number, skew: number): ShockDistribution {
  const c = exp(logConstant(nu).value);
  const halfMean = (c * (nu - 2)) / (nu - 1);
  const a = 4 * skew * halfMean;
  const b = Math.sqrt(1 + 3 * skew ** 2 - a ** 2);
  const unitScale = Math.sqrt((nu - 2) / nu);
  const kernel = (u: number, power: number): number => exp(-power * log1p((u * u) / (nu - 2)));

  /** E[U^order; U < u] for a symmetric t of variance 1. */
  const symmetricMoment = (order: number, u: number): number => {
    if (order === 0) return studentCdf(u / unitScale, nu);
    const first = -halfMean * kernel(u, (nu - 1) / 2);
    return order === 1 ? first : u * first + studentCdf(u, nu - 2);
  };
  /** E[Y^order; Y < y] for Y = b z + a. */
  const moment = (order: number, y: number): number => {
    const below = pow(1 - skew, order + 1) * symmetricMoment(order, Math.min(y, 0) / (1 - skew));
    if (y <= 0) return below;
    return below + pow(1 + skew, order + 1) * (symmetricMoment(order, y / (1 + skew)) - symmetricMoment(order, 0));
  };
  const quantile = (probability: number): number => {
    if (probability <= 0 || probability >= 1) return probability <= 0 ? -Infinity : Infinity;
    const y =
      probability < (1 - skew) / 2
        ? (1 - skew) * studentQuantile(probability / (1 - skew), nu)
        : -(1 + skew) * studentQuantile((1 - probability) / (1 + skew), nu);
    return (y * unitScale - a) / b;
  };
  const kurtosis = (): number => {
    const third = (16 * c * skew * (1 + skew ** 2) * (nu - 2) ** 2) / ((nu - 1) * (nu - 3));
    const fourth = (3 * (nu - 2) * (1 + 10 * skew ** 2 + 5 * pow(skew, 4))) / (nu - 4);
    return (fourth - 4 * a * third + 6 * a ** 2 * (1 + 3 * skew ** 2) - 3 * pow(a, 4)) / pow(b, 4);
  };
  const [lossChance, lossMean, lossSquare] = skew === 0 ? [0.5, -halfMean, 0.5] : [0, 1, 2].map((k) => moment(k, a));

  return {
    density(z) {
      const y = b * z + a;
      return b * c * kernel(y / (y < 0 ? 1 - skew : 1 + skew), (nu + 1) / 2);
    },
    cdf: (z) => moment(0, b * z + a),
    quantile,
    expectedShortfall: (probability) => (moment(1, b * quantile(probability) + a) / probability - a) / b,
    meanAbsolute: (2 * (a * lossChance - lossMean)) / b,
    lowerSquare: (lossSquare - 2 * a * lossMean + a ** 2 * lossChance) / b ** 2,
    kurtosis: nu > 4 ? kurtosis() : null,
  };
}

const RECENT_SHAPES = 16;
const recent: { nu: number; skew: number; distribution: ShockDistribution }[] = [];

/** Cached: the moments of a skewed t are costly, and a search asks for the same few shapes many times. */
function recentSkewedStudent(nu: number, skew: number): ShockDistribution {
  const known = recent.find((shape) => shape.nu === nu && shape.skew === skew);
  if (known) return known.distribution;
  if (recent.unshift({ nu, skew, distribution: skewedStudent(nu, skew) }) > RECENT_SHAPES) recent.pop();
  return recent[0].distribution;
}

function logDensities(
  shape: ArrayLike<number>,
  z: Float64Array,
  slopes: Float64Array,
  scores: Float64Array,
  daily: boolean,
): number {
  const n = z.length;
  const skewed = shape.length > 1;
  const nu = shape[0];
  const skew = skewed ? shape[1] : 0;
  const logC = logConstant(nu);
  const aBySkew = (4 * exp(logC.value) * (nu - 2)) / (nu - 1);
  const a = skew * aBySkew;
  const aByNu = a * (logC.slope + 1 / ((nu - 2) * (nu - 1)));
  const b = Math.sqrt(1 + 3 * skew ** 2 - a ** 2);
  const bByNu = (-a * aByNu) / b;
  const bBySkew = (3 * skew - a * aBySkew) / b;
  const levelByNu = bByNu / b + logC.slope;
  const levelBySkew = bBySkew / b;
  const inverseSpread = 1 / (nu - 2);
  const inverseWidths = Float64Array.of(1 / (1 + skew), 1 / (1 - skew));
  let logKernels = 0;
  // One logarithm serves the product of many days' 1 + u^2 / (nu - 2). `pending` is that product less 1, so that a
  // large nu loses no digits.
  let pending = 0;
  for (let t = 0; t < n; t++) {
    const y = b * z[t] + a;
    // An index, since a branch on the sign of a shock is mispredicted half the time.
    const below = +(y < 0);
    const inverseWidth = inverseWidths[below];
    const u = y * inverseWidth;
    pending += u * u * inverseSpread * (1 + pending);
    let logKernel = 0;
    if (daily || pending > 1e10 || t === n - 1) {
      logKernel = log1p(pending);
      pending = 0;
    }
    const byU = (-(nu + 1) * u) / (nu - 2 + u * u);
    const byY = byU * inverseWidth;
    logKernels += logKernel;
    slopes[t] = byY * b;
    scores[t] = levelByNu - 0.5 * (logKernel + byU * u * inverseSpread) + byY * (bByNu * z[t] + aByNu);
    if (skewed) scores[n + t] = levelBySkew + byY * (bBySkew * z[t] + aBySkew + (2 * below - 1) * u);
  }
  return n * (log(b) + logC.value) - 0.5 * (nu + 1) * logKernels;
}

const degrees: ParameterDefinition = {
  name: 'nu',
  lower: 2.05,
  upper: NORMAL_NU,
  domain: [2, Infinity],
  reciprocal: true,
  atLower: 'The tails are so heavy that the variance hardly exists. Look for bad prices or many unchanged ones.',
  atUpper: 'The tails are no heavier than normal ones, so normal shocks serve as well.',
};

export const student: ShockFamily = {
  parameters: [degrees],
  start: { nu: 8 },
  contains: { kind: 'normal', at: { nu: NORMAL_NU } },
  symmetric: true,
  hasCorner: false,
  distribution: (shape) => skewedStudent(shape[0], 0),
  logDensities,
};

export const skewStudent: ShockFamily = {
  parameters: [degrees, { name: 'skew', lower: -0.99, upper: 0.99, domain: [-1, 1] }],
  start: { nu: 8, skew: 0 },
  contains: { kind: 't', at: { skew: 0 } },
  symmetric: false,
  hasCorner: false,
  distribution: (shape) => recentSkewedStudent(shape[0], shape[1]),
  logDensities,
};
