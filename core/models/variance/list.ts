// Every variance model, under its name in a study, in the order in which they are offered.
import { InputError } from '../../runtime/problems.ts';
import type { VarianceKind } from '../types.ts';
import { aparch } from './aparch.ts';
import { component } from './component.ts';
import { egarch } from './egarch.ts';
import { ewma } from './ewma.ts';
import { garch, gjr, igarch } from './garch.ts';
import { lognormal } from './lognormal.ts';
import { rsln } from './regimes.ts';
import type { VarianceModel } from './types.ts';

const LIST = { garch, igarch, ewma, gjr, egarch, component, aparch, lognormal, rsln };

declare module '../types.ts' {
  interface VarianceRegistry {
    models: typeof LIST;
  }
}

export const VARIANCE_KINDS = Object.keys(LIST) as [VarianceKind, ...VarianceKind[]];

export function varianceModelOf({ variance }: { variance: VarianceKind }): VarianceModel {
  if (Object.hasOwn(LIST, variance)) return LIST[variance];
  throw new InputError(`There is no variance model "${variance}". Choose one of ${VARIANCE_KINDS.join(', ')}.`, {
    field: 'model.variance',
  });
}
