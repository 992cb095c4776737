// ln h = omega + sum alpha_i (|z_i| - E|z|) + theta z_1 + sum beta_j ln h_j
import { eachOf, lagNames, linear, unbounded } from '../parts/parameter.ts';
import { stabilityConditions } from '../parts/stability.ts';
import type { ModelParameters } from '../types.ts';
import { LOG_VARIANCE } from './levels.ts';
import * as shared from './shared.ts';
import type { VarianceModel } from './types.ts';

export const egarch: VarianceModel = {
  name: 'EGARCH',
  help: 'The log of the variance, with falls and rises apart.',
  isDynamic: true,
  takes: { order: { fewestVarianceTerms: 0 } },
  levelParameter: 'omega',
  league: { usual: ['normal', 't', 'skew-t'] },

  describe(spec) {
    const parameters = [
      { name: 'omega', meaning: 'Constant of the log variance' },
      ...shared.laggedTerms(spec, (at) => `(|z${at}| − E|z|)`, 'ln h'),
      { name: 'theta', meaning: 'Asymmetry: below 0, falls count more', times: 'z_{t−1}' },
    ];
    return { parameters, equations: [`ln h_{t} = ${shared.writtenSum(parameters)}`] };
  },

  step: (spec) => ({
    scale: LOG_VARIANCE,
    state: shared.laggedState(spec, 'size', 'shock'),
    news: [
      { name: 'size', formula: 'ABS(z) - meanAbsolute', before: '0', expected: '0' },
      { name: 'shock', formula: 'z', before: '0', expected: '0' },
    ],
    steadyLevel: 'omega / (1 - persistence)',
    tunedLoop: shared.isFirstOrder(spec) ? 'logarithmic' : undefined,
  }),

  part({ spec, scale }, { log }) {
    const [alphas, betas] = [lagNames('alpha', spec.order.p), lagNames('beta', spec.order.q)];
    const persistence = linear(0, eachOf(betas, 1));
    const lowest = betas.length === 1 ? -shared.HIGHEST_PERSISTENCE : -Infinity;
    const start = (shocks: number, lags: number): ModelParameters => ({
      omega: (1 - (betas.length > 0 ? lags : 0)) * log(scale),
      ...shared.spreadOver(alphas, shocks),
      ...shared.spreadOver(betas, lags),
      theta: 0,
    });
    return {
      parameters: [
        ...['omega', ...alphas].map(unbounded),
        ...betas.map((name) => ({ name, lower: lowest, upper: Infinity })),
        unbounded('theta'),
      ],
      conditions: [
        shared.stationarity(persistence, betas.join(' + ')),
        ...stabilityConditions(betas, 1, 1 - 1e-11, 'stationary'),
      ],
      persistence,
      starts: () => [start(0.15, 0.97), start(0.25, 0.6), start(0.05, 0.995)],
      nestings: () => shared.lowerOrders(spec),
    };
  },

  hasCorners: () => true,
  canRunAway: true,
  whyNotConverged: ({ alpha, beta }) =>
    alpha < 0 || beta < 0
      ? 'A negative alpha or beta makes the EGARCH recursion unstable on this sample. Use GJR, or a longer sample.'
      : undefined,
};
