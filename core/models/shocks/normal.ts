import { normalCdf, normalDensity, normalQuantile } from '../../math/distributions.ts';
import { log } from '../../math/elementary.ts';
import type { ShockDistribution, ShockFamily } from './types.ts';

export const LOG_TWO_PI = log(2 * Math.PI);

const standardNormal: ShockDistribution = {
  density: normalDensity,
  cdf: normalCdf,
  quantile: normalQuantile,
  expectedShortfall: (probability) => -normalDensity(normalQuantile(probability)) / probability,
  meanAbsolute: Math.sqrt(2 / Math.PI),
  lowerSquare: 0.5,
  kurtosis: 3,
};

export const normal: ShockFamily = {
  parameters: [],
  start: {},
  symmetric: true,
  hasCorner: false,
  distribution: () => standardNormal,
  logDensities(_shape, z, slopes) {
    let squares = 0;
    for (let t = 0, n = z.length; t < n; t++) {
      squares += z[t] * z[t];
      slopes[t] = -z[t];
    }
    return -0.5 * (squares + z.length * LOG_TWO_PI);
  },
};
