import { SHOCK_FAMILIES, shockDistribution } from '../shocks/index.ts';
import type { DistributionKind, ModelParameters } from '../types.ts';
import type { Formula } from './parameter.ts';
import type { Part, Setting } from './types.ts';

export function distributionPart({ spec }: Setting): Part {
  const { parameters, start, contains } = SHOCK_FAMILIES[spec.distribution];
  return {
    parameters,
    starts: () => [start],
    nestings: () => (contains ? [{ change: { distribution: contains.kind }, at: contains.at }] : []),
  };
}

/**
 * A moment of z as a function of the shape. The skewed t's moments hold incomplete beta functions, whose derivatives
 * in nu have no closed form, so these few slopes are central differences.
 */
export function shockMoment(kind: DistributionKind, moment: 'meanAbsolute' | 'lowerSquare'): Formula {
  const family = SHOCK_FAMILIES[kind];
  if (moment === 'lowerSquare' && family.symmetric) return () => ({ value: 0.5, slopes: {} });
  const at = (parameters: ModelParameters): number => shockDistribution(kind, parameters)[moment];
  return (parameters) => {
    const slopes: ModelParameters = {};
    for (const { name, reciprocal } of family.parameters) {
      const value = parameters[name];
      const step = reciprocal ? value * Math.min(1e-6 * value, 0.01) : 1e-5;
      slopes[name] =
        (at({ ...parameters, [name]: value + step }) - at({ ...parameters, [name]: value - step })) / (2 * step);
    }
    return { value: at(parameters), slopes };
  };
}
