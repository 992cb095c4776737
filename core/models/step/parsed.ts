// A model's step with its formulas parsed, from which every back end starts. Specifications with equal steps share one.
import { type Closure, closureOf } from '../../formula/closure.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Formula } from '../../formula/tree.ts';
import type { ModelSpec } from '../types.ts';
import { varianceModelOf } from '../variance/list.ts';
import type { Step } from '../variance/types.ts';

/** A named formula, one of a list that is worked out in order. */
export interface Line {
  name: string;
  formula: Formula;
}

/** Remembers what `make` gives for each key. The keys are the project's own formulas, so they are few. */
export function remembered<Key, Made>(make: (key: Key) => Made): (key: Key) => Made {
  const known = new Map<Key, Made>();
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}

export const treeOf: (text: string) => Formula = remembered(parseFormula);
export const functionOf: (text: string) => Closure = remembered((text) => closureOf(treeOf(text)));

export function line(name: string, text: string): Line {
  return { name, formula: treeOf(text) };
}

export function linesOf(named: { name: string; formula: string }[]): Line[] {
  return named.map(({ name, formula }) => line(name, formula));
}

/** The state other than the level. */
function otherState({ state }: Step): Step['state'] {
  return state.filter(({ name }) => name !== 'level');
}

/** The means over the sample that the step starts from. */
export function averagesOf({ averages }: Step): Line[] {
  return Object.entries({ s2: 'e * e', ...averages }).map(([name, text]) => line(name, text));
}

/** The state and the news of the day before the sample, given the averages. */
export function linesBefore(step: Step): Line[] {
  const before = [...step.news, ...otherState(step)].map(({ name, before }) => line(name, before!));
  return [line('h', 's2'), line('level', step.scale.level), ...before];
}

const sharedStep = remembered((text: string): Step => JSON.parse(text));
const steps = new WeakMap<ModelSpec, Step>();

/** Equal steps are one object, so that the step can be a cache key. */
export function stepOf(spec: ModelSpec): Step {
  if (!steps.has(spec)) steps.set(spec, sharedStep(JSON.stringify(varianceModelOf(spec).step!(spec))));
  return steps.get(spec)!;
}
