// GARCH, IGARCH and GJR: h = omega + sum alpha_i e_i^2 + theta e_1^2 [e_1 < 0] + sum beta_j h_j + gamma x_1
import { mean } from '../../math/sample.ts';
import type { ModelParameters, ModelSpec } from '../types.ts';
import { shockMoment } from './distribution.ts';
import { eachOf, lagNames, linear, rescaled, type Formula, type ParameterDefinition } from './parameter.ts';
import type { Condition, Nesting, Part, Setting } from './types.ts';

export const HIGHEST_PERSISTENCE = 1 - 1e-8;

/** The sum of the alphas, and the persistence. */
const STARTS = [
  [0.07, 0.98],
  [0.15, 0.6],
  [0.02, 0.997],
];

/** With `regressorAdds`, the terms are only a part of the persistence that is reported. */
export function stationarity(persistence: Formula, terms: string, regressorAdds = false): Condition {
  const subject = regressorAdds ? `The sum ${terms}, to which the regressor adds,` : `The persistence, ${terms},`;
  return {
    slack: rescaled(persistence, HIGHEST_PERSISTENCE, -1),
    demand: `keep the persistence, ${terms}, below 1`,
    binding:
      `${subject} is on its upper bound of 1, so the variance has no long-run level. ` +
      'A longer sample or heavier-tailed shocks often cure this.',
  };
}

/** The models with one lag fewer. */
export function lowerOrders({ order: { p, q }, variance }: ModelSpec): Nesting[] {
  const without = (stem: string, count: number, order: ModelSpec['order']): Nesting => ({
    change: { order },
    at: { [lagNames(stem, count)[count - 1]]: 0 },
    ambiguous: count > 1 && q > 0,
  });
  return [
    ...(p > 1 ? [without('alpha', p, { p: p - 1, q })] : []),
    ...(q > (variance === 'igarch' ? 1 : 0) ? [without('beta', q, { p, q: q - 1 })] : []),
  ];
}

export function spreadOver(names: string[], total: number): ModelParameters {
  return eachOf(names, total / names.length);
}

/** The weighted sum of the coefficients, to which GJR adds theta E[z^2; z < 0] at the weight of alpha. */
function weightedTerms({ variance, distribution }: ModelSpec, weights: ModelParameters): Formula {
  const symmetricTerms = linear(0, weights);
  if (variance !== 'gjr') return symmetricTerms;
  const lowerSquare = shockMoment(distribution, 'lowerSquare');
  return (parameters) => {
    const share = rescaled(lowerSquare, 0, weights.alpha * parameters.theta)(parameters);
    return {
      value: symmetricTerms(parameters).value + share.value,
      slopes: { ...weights, ...share.slopes, theta: weights.alpha * lowerSquare(parameters).value },
    };
  };
}

/** The omega at which the equation holds with every term at its sample average. */
function targetedOmega({ spec, sample, scale }: Setting): Formula {
  const { returns, regressor } = sample!;
  const weights = {
    ...eachOf(lagNames('alpha', spec.order.p), spec.squaredReturns ? mean(returns.map((r) => r * r)) : scale),
    ...eachOf(lagNames('beta', spec.order.q), scale),
    ...(spec.regressor?.in === 'variance' && { gamma: mean(regressor!.lagged) }),
  };
  return rescaled(weightedTerms(spec, weights), scale, -1);
}

export function garchPart(setting: Setting): Part {
  const { spec, sample, scale } = setting;
  const { variance, order } = spec;
  const [alphas, betas] = [lagNames('alpha', order.p), lagNames('beta', order.q)];
  const regressor = spec.regressor?.in === 'variance' ? spec.regressor.kind : undefined;
  // Historical variance is made of past shocks, so it persists like them.
  const terms = [...alphas, ...betas, ...(regressor === 'historical' ? ['gamma'] : [])];
  const persistence = weightedTerms(spec, eachOf(terms, 1));
  const weight = (name: string, upper = 1): ParameterDefinition => ({
    name,
    lower: 0,
    upper,
    atLower: 'Its term adds nothing to the variance.',
  });
  const omega: ParameterDefinition = {
    name: 'omega',
    lower: 1e-10 * scale,
    upper: Infinity,
    domain: [0, Infinity],
    atLower: 'The variance has no floor, so projected volatility can die away.',
  };

  const conditions: Condition[] = [];
  const ties: Record<string, Formula> = {};
  if (variance === 'igarch') {
    const tied = [...betas, ...alphas].find((name) => spec.parameters?.[name] === undefined);
    const others = terms.filter((name) => name !== tied);
    if (tied) ties[tied] = linear(1, eachOf(others, -1));
    else {
      const words = { demand: `make ${terms.join(' + ')} equal 1, as IGARCH requires`, binding: '' };
      conditions.push({ slack: rescaled(persistence, 1 + 1e-9, -1), ...words });
      conditions.push({ slack: rescaled(persistence, 1e-9 - 1, 1), ...words });
    }
  } else {
    const written = terms.join(' + ') + (variance === 'gjr' ? " + theta's share" : '');
    conditions.push(stationarity(persistence, written, regressor !== undefined && regressor !== 'historical'));
  }
  if (variance === 'gjr') {
    conditions.push({
      slack: linear(0, { alpha: 1, theta: 1 }),
      demand: 'keep alpha + theta at 0 or above, or a fall could make the variance negative',
      binding: 'alpha + theta is on its lower bound of 0: a fall adds nothing to the variance.',
    });
  }
  if (spec.estimator === 'variance-targeting' && sample && spec.parameters?.omega === undefined) {
    ties.omega = targetedOmega(setting);
  }

  return {
    parameters: [
      omega,
      ...alphas.map((name) => weight(name, variance === 'gjr' ? 2 : 1)),
      ...betas.map((name) => weight(name)),
      ...(variance === 'gjr' ? [{ name: 'theta', lower: -2, upper: 4 }] : []),
      ...(regressor ? [weight('gamma', Infinity)] : []),
    ],
    conditions,
    ties,
    persistence: variance === 'igarch' ? linear(1, {}) : persistence,
    starts: () =>
      STARTS.map(([shocks, total], index) => {
        // The start of low persistence gives most of the rest to a regressor.
        const regressorShare = regressor && index === 1 ? 0.35 : 0;
        const lags = order.q > 0 ? total - shocks : 0;
        return {
          omega: scale * (1 - shocks - lags - regressorShare),
          ...spreadOver(alphas, shocks),
          ...spreadOver(betas, lags),
          ...(variance === 'gjr' && { theta: 0 }),
          ...(regressor && { gamma: (regressorShare * scale) / mean(sample!.regressor!.lagged) }),
        };
      }),
    nestings() {
      const nestings = lowerOrders(spec);
      const untargeted = spec.estimator === 'maximum-likelihood';
      if (regressor) nestings.push({ change: { regressor: undefined }, at: { gamma: 0 }, ambiguous: true });
      if (variance === 'gjr') nestings.push({ change: { variance: 'garch' }, at: { theta: 0 } });
      if (variance === 'garch' && order.q > 0 && untargeted) nestings.push({ change: { variance: 'igarch' }, at: {} });
      if (variance === 'igarch' && terms.length === 2 && !regressor) {
        nestings.push({ change: { variance: 'ewma' }, at: {} });
      }
      return nestings;
    },
  };
}
