import { filterRows } from './likelihood/filter.ts';
import { buildModel } from './model.ts';
import type { StepAt } from './step/at-parameters.ts';
import type { Fit } from './types.ts';

/** The state of the first projected day. Its level is that of the next variance, which the user may have given. */
export function nextState(fit: Fit, step: StepAt, variance = fit.nextVariance): number[] {
  const names = step.step.state.map(({ name }) => name);
  if (!fit.sample || names.length === 1) return step.atRest(variance);
  const state = filterRows(buildModel(fit), fit.parameters, names).map((row) => row.at(-1)!);
  return state.with(step.place, step.levelAt(variance));
}
