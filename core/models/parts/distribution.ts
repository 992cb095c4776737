import { SHOCK_FAMILIES } from '../shocks/index.ts';
import type { Part, Setting } from './types.ts';

export function distributionPart({ spec }: Setting): Part {
  const { parameters, start, contains } = SHOCK_FAMILIES[spec.distribution];
  return {
    parameters,
    starts: () => [start],
    nestings: () => (contains ? [{ change: { distribution: contains.kind }, at: contains.at }] : []),
  };
}
