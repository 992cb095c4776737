// What several variance models have in common.
import { eachOf, lagNames, type ParameterDefinition, type ParameterFunction, rescaled } from '../parts/parameter.ts';
import type { Condition, Nesting } from '../parts/types.ts';
import type { ModelParameters, ModelSpec } from '../types.ts';
import type { News, ParameterMeaning, StateVariable, Structure } from './types.ts';

export const HIGHEST_PERSISTENCE = 1 - 1e-8;

/** With `regressorAdds`, the terms are only a part of the persistence that is reported. */
export function stationarity(persistence: ParameterFunction, terms: string, regressorAdds = false): Condition {
  const subject = regressorAdds ? `The sum ${terms}, to which the regressor adds,` : `The persistence, ${terms},`;
  return {
    slack: rescaled(persistence, HIGHEST_PERSISTENCE, -1),
    demand: `keep the persistence, ${terms}, below 1`,
    binding:
      `${subject} is on its upper bound of 1, so the variance has no long-run level. ` +
      'A longer sample or heavier-tailed shocks often cure this.',
  };
}

/** `scale` is the typical size of the level, and sets omega's lower bound. */
export function positiveOmega(scale: number): ParameterDefinition {
  const atLower = 'The variance has no floor, so projected volatility can die away.';
  return { name: 'omega', lower: 1e-10 * scale, upper: Infinity, domain: [0, Infinity], atLower };
}

export function weight(name: string, upper = 1): ParameterDefinition {
  return { name, lower: 0, upper, atLower: 'Its term adds nothing to the variance.' };
}

export const FALL_CONDITION = {
  demand: 'keep alpha + theta at 0 or above, or a fall could make the variance negative',
  binding: 'alpha + theta is on its lower bound of 0: a fall adds nothing to the variance.',
};

export const SQUARE: News = { name: 'square', formula: 'e * e', before: 's2', expected: 'h' };
/** GJR's term. It reads `square`, so it must come after `SQUARE` in the news. */
export const FALL: News = {
  name: 'fall',
  formula: 'IF(e < 0, square, 0)',
  before: 's2 / 2',
  expected: 'lowerSquare * h',
};

/** The models with one lag fewer. */
export function lowerOrders({ order: { p, q } }: ModelSpec, fewestVarianceTerms = 0): Nesting[] {
  const without = (stem: string, count: number, order: ModelSpec['order']): Nesting => ({
    change: { order },
    at: { [lagNames(stem, count)[count - 1]]: 0 },
    ambiguous: count > 1 && q > 0,
  });
  return [
    ...(p > 1 ? [without('alpha', p, { p: p - 1, q })] : []),
    ...(q > fewestVarianceTerms ? [without('beta', q, { p, q: q - 1 })] : []),
  ];
}

export function spreadOver(names: string[], total: number): ModelParameters {
  return eachOf(names, total / names.length);
}

const added = (terms: (string | false | undefined)[]): string => terms.filter(Boolean).join(' + ');

/** Order (1,1) or (1,0), without a regressor or squared returns. */
export function isFirstOrder({ order, regressor, squaredReturns }: Structure): boolean {
  return order.p === 1 && order.q <= 1 && !regressor && !squaredReturns;
}

/**
 * The state of  level = omega + sum alpha_i size_i + sum beta_j level_j + theta asymmetry_1 + gamma x,  where `size`
 * and `asymmetry` name news. `lagK` holds what the days so far add to the level K - 1 days on. The brackets fix the
 * order of rounding, and with it the last bit of stored paths.
 */
export function laggedState(spec: Structure, size: string, asymmetry?: string): StateVariable[] {
  const [alphas, betas] = [lagNames('alpha', spec.order.p), lagNames('beta', spec.order.q)];
  const lags = Math.max(alphas.length, betas.length);
  const termsAt = (k: number): string =>
    added([
      alphas[k] && `${alphas[k]} * PREV(${size})`,
      betas[k] && `${betas[k]} * PREV(level)`,
      k + 1 < lags && `PREV(lag${k + 2})`,
    ]);
  const from = (k: number, weights: string[], name: string): string =>
    `(${added(weights.slice(k).map((each) => `${each} * ${name}`)) || 0})`;
  const others = added([asymmetry && `theta * PREV(${asymmetry})`, spec.regressor?.in === 'variance' && 'gamma * x']);
  const isPlain = isFirstOrder(spec) && typeof spec.mean === 'string';
  const level = added(isPlain ? ['omega', others, termsAt(0)] : ['omega', `(${termsAt(0)})`, others && `(${others})`]);
  return [
    { name: 'level', formula: level },
    ...Array.from({ length: lags - 1 }, (_, i) => ({
      name: `lag${i + 2}`,
      formula: termsAt(i + 1),
      before: `${from(i + 1, alphas, size)} + ${from(i + 1, betas, 'level')}`,
    })),
  ];
}

/** A parameter, and what it multiplies in its equation. */
export interface Term extends ParameterMeaning {
  times?: string;
}

export const daysBefore = (lag: number): string => (lag === 1 ? 'the day before' : `${lag} days before`);
export const subscript = (lag: number): string => (lag === 0 ? '_{t}' : `_{t−${lag}}`);

export function writtenSum(terms: Term[]): string {
  return terms.map(({ name, times }) => (times ? `${name} · ${times}` : name)).join(' + ');
}

/** The alphas and betas, given how a lag's shock and level are written. */
export function laggedTerms({ order }: Structure, shock: (at: string) => string, level: string): Term[] {
  return [
    ...lagNames('alpha', order.p).map((name, i) => ({
      name,
      meaning: `Shock of ${daysBefore(i + 1)}`,
      times: shock(subscript(i + 1)),
    })),
    ...lagNames('beta', order.q).map((name, i) => ({
      name,
      meaning: `Variance of ${daysBefore(i + 1)}`,
      times: level + subscript(i + 1),
    })),
  ];
}
