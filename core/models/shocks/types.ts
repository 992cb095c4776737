import type { ParameterDefinition } from '../parts/parameter.ts';
import type { DistributionKind, ModelParameters } from '../types.ts';

/** A distribution of z, with mean 0 and variance 1. */
export interface ShockDistribution {
  density(z: number): number;
  cdf(z: number): number;
  quantile(probability: number): number;
  /** E[z | z < quantile(probability)]: negative, like the quantile of a lower tail. */
  expectedShortfall(probability: number): number;
  /** E|z|. */
  meanAbsolute: number;
  /** E[z^2; z < 0]. */
  lowerSquare: number;
  /** E z^4, not the excess. Null where it is infinite. */
  kurtosis: number | null;
}

/** `shape` holds the values of `parameters`, in order. */
export interface ShockFamily {
  parameters: ParameterDefinition[];
  start: ModelParameters;
  /** The simpler family that this one becomes at a certain shape. */
  contains?: { kind: DistributionKind; at: ModelParameters };
  /** E[z^2; z < 0] is one half whatever the shape. */
  symmetric: boolean;
  /** The log density can have a corner at 0. */
  hasCorner: boolean;
  distribution(shape: ArrayLike<number>): ShockDistribution;
  /**
   * The sum of ln f(z_t). Writes d ln f / dz to `slopes[t]`, and d ln f / d shape_j to `shapeScores[j n + t]`. Unless
   * `daily`, only each shape's total score need be right.
   */
  logDensities(
    shape: ArrayLike<number>,
    z: Float64Array,
    slopes: Float64Array,
    shapeScores: Float64Array,
    daily: boolean,
  ): number;
}
