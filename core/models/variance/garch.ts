// GARCH, IGARCH and GJR: h = omega + sum alpha_i u_i^2 + theta u_1^2 [u_1 < 0] + sum beta_j h_j + gamma x_1
// u is the residual, or the return itself under `squaredReturns`.
import { eachOf, lagNames, linear, type ParameterFunction, rescaled } from '../parts/parameter.ts';
import type { Condition, Part, Setting } from '../parts/types.ts';
import type { ModelParameters, ModelSpec } from '../types.ts';
import { VARIANCE } from './levels.ts';
import * as shared from './shared.ts';
import type { News, Step, Structure, Tools, VarianceModel } from './types.ts';

/** Starting values of the sum of the alphas, and of the persistence. */
const STARTS = [
  [0.07, 0.98],
  [0.15, 0.6],
  [0.02, 0.997],
];

/** The news under `squaredReturns`. E[r^2; r < 0] is a second-order expansion about a mean return of 0. */
const NEWS_OF_RETURNS: News[] = [
  { ...shared.SQUARE, formula: 'r * r', expected: 'returnVariance + returnMean * returnMean' },
  {
    ...shared.FALL,
    formula: 'IF(r < 0, square, 0)',
    expected:
      'MAX(0, MIN(square, lowerSquare * returnVariance - returnMean * SQRT(returnVariance) * meanAbsolute' +
      ' + returnMean * returnMean / 2))',
  },
];

export function garchStep(spec: Structure): Step {
  const hasTheta = spec.variance === 'gjr';
  // What the news adds beyond its share of the persistence: r^2 exceeds e^2.
  const excess =
    `(${lagNames('alpha', spec.order.p).join(' + ')}) * (square - level)` +
    (hasTheta ? ' + theta * (fall - lowerSquare * level)' : '');
  return {
    scale: VARIANCE,
    state: shared.laggedState(spec, 'square', hasTheta ? 'fall' : undefined),
    news: (spec.squaredReturns ? NEWS_OF_RETURNS : [shared.SQUARE, shared.FALL]).slice(0, hasTheta ? 2 : 1),
    steadyLevel: `${spec.squaredReturns ? `MAX(0, omega + (${excess}))` : 'omega'} / (1 - persistence)`,
    tunedLoop: shared.isFirstOrder(spec) ? 'quadratic' : undefined,
  };
}

/** The weighted sum of the coefficients, to which GJR adds theta E[z^2; z < 0] at the weight of alpha. */
function weightedTerms({ variance }: ModelSpec, weights: ModelParameters, { formula }: Tools): ParameterFunction {
  const symmetricTerms = linear(0, weights);
  if (variance !== 'gjr') return symmetricTerms;
  const asymmetricTerm = rescaled(formula('theta * lowerSquare'), 0, weights.alpha);
  return (parameters) => {
    const { value, slopes } = asymmetricTerm(parameters);
    return { value: symmetricTerms(parameters).value + value, slopes: { ...weights, ...slopes } };
  };
}

/** The omega at which the equation holds with every term at its sample average. */
function targetedOmega({ spec, sample, scale }: Setting, tools: Tools): ParameterFunction {
  const { returns, regressor } = sample!;
  const weights = {
    ...eachOf(lagNames('alpha', spec.order.p), spec.squaredReturns ? tools.mean(returns.map((r) => r * r)) : scale),
    ...eachOf(lagNames('beta', spec.order.q), scale),
    ...(spec.regressor?.in === 'variance' && { gamma: tools.mean(regressor!.lagged) }),
  };
  return rescaled(weightedTerms(spec, weights, tools), scale, -1);
}

function part(setting: Setting, tools: Tools): Part {
  const { spec, sample, scale } = setting;
  const { variance, order } = spec;
  const [alphas, betas] = [lagNames('alpha', order.p), lagNames('beta', order.q)];
  const regressor = spec.regressor?.in === 'variance' ? spec.regressor.kind : undefined;
  // Historical variance is an average of past squared returns, so its gamma counts towards the persistence.
  const terms = [...alphas, ...betas, ...(regressor === 'historical' ? ['gamma'] : [])];
  const persistence = weightedTerms(spec, eachOf(terms, 1), tools);

  const conditions: Condition[] = [];
  const ties: Record<string, ParameterFunction> = {};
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
    const written = terms.join(' + ') + (variance === 'gjr' ? ' + theta × E[z²; z < 0]' : '');
    conditions.push(shared.stationarity(persistence, written, regressor !== undefined && regressor !== 'historical'));
  }
  if (variance === 'gjr') conditions.push({ slack: linear(0, { alpha: 1, theta: 1 }), ...shared.FALL_CONDITION });
  if (spec.estimator === 'variance-targeting' && sample && spec.parameters?.omega === undefined) {
    ties.omega = targetedOmega(setting, tools);
  }

  return {
    parameters: [
      shared.positiveOmega(scale),
      ...alphas.map((name) => shared.weight(name, variance === 'gjr' ? 2 : 1)),
      ...betas.map((name) => shared.weight(name)),
      ...(variance === 'gjr' ? [{ name: 'theta', lower: -2, upper: 4 }] : []),
      ...(regressor ? [shared.weight('gamma', Infinity)] : []),
    ],
    conditions,
    ties,
    persistence: variance === 'igarch' ? linear(1, {}) : persistence,
    starts: () =>
      STARTS.map(([shocks, total], index) => {
        // The low-persistence start gives the regressor most of the weight that alpha and beta leave.
        const regressorShare = regressor && index === 1 ? 0.35 : 0;
        const lags = order.q > 0 ? total - shocks : 0;
        return {
          omega: scale * (1 - shocks - lags - regressorShare),
          ...shared.spreadOver(alphas, shocks),
          ...shared.spreadOver(betas, lags),
          ...(variance === 'gjr' && { theta: 0 }),
          ...(regressor && { gamma: (regressorShare * scale) / tools.mean(sample!.regressor!.lagged) }),
        };
      }),
    nestings() {
      const nestings = shared.lowerOrders(spec, variance === 'igarch' ? 1 : 0);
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

const describe: VarianceModel['describe'] = (spec) => {
  const { variance, regressor } = spec;
  const u = spec.squaredReturns ? 'r' : 'e';
  const terms: shared.Term[] = [
    { name: 'omega', meaning: 'Constant of the variance' },
    ...shared.laggedTerms(spec, (at) => `${u}²${at}`, 'h'),
  ];
  if (variance === 'gjr') {
    terms.push({ name: 'theta', meaning: 'Extra weight of a fall', times: `${u}²_{t−1} [${u}_{t−1} < 0]` });
  }
  if (regressor?.in === 'variance') {
    terms.push({ name: 'gamma', meaning: `Weight of ${regressor.kind} variance`, times: 'v_{t−1}' });
  }
  const rule = variance === 'igarch' ? ', where the weights of past shocks and variances add up to 1' : '';
  return { parameters: terms, equations: [`h_{t} = ${shared.writtenSum(terms)}${rule}`] };
};

const FAMILY = { isDynamic: true, family: 'GARCH', describe, part, step: garchStep };
const OPTIONS = { order: { fewestVarianceTerms: 0 }, squaredReturns: true, regressor: true };

export const garch: VarianceModel = {
  ...FAMILY,
  name: 'GARCH',
  help: 'Volatility clusters, and returns to a long-run level.',
  takes: { ...OPTIONS, varianceTargeting: true, twoStep: true },
  levelParameter: 'omega',
  league: { usual: ['normal', 't', 'skew-t', 'ged'] },
};

export const igarch: VarianceModel = {
  ...FAMILY,
  name: 'IGARCH',
  help: 'Shocks never fade, so there is no long-run level.',
  takes: { ...OPTIONS, order: { fewestVarianceTerms: 1 } },
  league: { usual: ['normal'] },
};

export const gjr: VarianceModel = {
  ...FAMILY,
  name: 'GJR',
  help: 'GARCH in which a fall raises volatility more than a rise.',
  takes: { ...OPTIONS, varianceTargeting: true },
  levelParameter: 'omega',
  league: { usual: ['normal', 't', 'skew-t'] },
};
