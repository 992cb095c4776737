import type { DistributionKind, ModelParameters } from '../types.ts';
import { ged } from './ged.ts';
import { normal } from './normal.ts';
import { skewStudent, student } from './student.ts';
import type { ShockDistribution, ShockFamily } from './types.ts';

export type { ShockDistribution } from './types.ts';

export const SHOCK_FAMILIES: Record<DistributionKind, ShockFamily> = { normal, t: student, 'skew-t': skewStudent, ged };

/** The distribution of z. It takes `nu` and `skew` from a fit's parameters, as its kind needs them. */
export function shockDistribution(kind: DistributionKind, parameters: ModelParameters): ShockDistribution {
  const family = SHOCK_FAMILIES[kind];
  return family.distribution(family.parameters.map(({ name }) => parameters[name]));
}
