// Every kind of variance, and the smaller ones in full.
import { log } from '../../math/elementary.ts';
import { mean } from '../../math/sample.ts';
import { stepsPerYear } from '../spec.ts';
import type { ModelParameters, VarianceKind } from '../types.ts';
import { garchPart, HIGHEST_PERSISTENCE, lowerOrders, spreadOver, stationarity } from './garch.ts';
import { eachOf, lagNames, linear, unbounded, type Formula, type ParameterDefinition } from './parameter.ts';
import { stabilityConditions } from './stability.ts';
import type { Part, Setting } from './types.ts';

/** ln h = omega + sum alpha_i (|z_i| - E|z|) + theta z_1 + sum beta_j ln h_j */
function egarchPart({ spec, scale }: Setting): Part {
  const [alphas, betas] = [lagNames('alpha', spec.order.p), lagNames('beta', spec.order.q)];
  const persistence = linear(0, eachOf(betas, 1));
  const lowest = betas.length === 1 ? -HIGHEST_PERSISTENCE : -Infinity;
  const start = (shocks: number, lags: number): ModelParameters => ({
    omega: (1 - (betas.length > 0 ? lags : 0)) * log(scale),
    ...spreadOver(alphas, shocks),
    ...spreadOver(betas, lags),
    theta: 0,
  });
  return {
    parameters: [
      ...['omega', ...alphas].map(unbounded),
      ...betas.map((name) => ({ name, lower: lowest, upper: Infinity })),
      unbounded('theta'),
    ],
    conditions: [
      stationarity(persistence, betas.join(' + ')),
      ...stabilityConditions(betas, 1, 1 - 1e-11, 'stationary'),
    ],
    persistence,
    starts: () => [start(0.15, 0.97), start(0.25, 0.6), start(0.05, 0.995)],
    nestings: () => lowerOrders(spec),
  };
}

/** h = lambda h_1 + (1 - lambda) e_1^2 */
function ewmaPart(): Part {
  const atUpper = 'The variance is all but constant, so the lognormal model serves as well.';
  return {
    parameters: [{ name: 'lambda', lower: 0.01, upper: HIGHEST_PERSISTENCE, domain: [0, 1], atUpper }],
    persistence: linear(1, {}),
    starts: () => [{ lambda: 0.94 }, { lambda: 0.995 }],
    nestings: () => [],
  };
}

function lognormalPart(setting: Setting): Part {
  const volatility = Math.sqrt(setting.scale * stepsPerYear(setting)) / 100;
  return {
    parameters: [{ name: 'volatility', lower: 1e-6 * volatility, upper: Infinity, domain: [0, 5] }],
    starts: () => [{ volatility }],
    nestings: () => [],
  };
}

/** Two lognormal regimes. The part holds their means too, so the model has no other. */
function regimesPart({ sample, scale }: Setting): Part {
  const deviation = Math.sqrt(scale) / 100;
  const regime = (own: number, other: number): ParameterDefinition[] => [
    { ...unbounded(`mu${own}`), domain: [-1, 1] },
    {
      name: `sigma${own}`,
      // Without a floor, a regime could shrink on to one month and make the likelihood infinite.
      lower: 0.1 * deviation,
      upper: Infinity,
      domain: [0, 1],
      atLower: 'This regime has shrunk on to a few months. The history shows no clear second regime.',
    },
    {
      name: `p${own}${other}`,
      lower: 1e-6,
      upper: 1 - 1e-6,
      domain: [0, 1],
      atLower: 'This regime is never left.',
      atUpper: 'This regime never lasts a second month.',
    },
  ];
  const start = (calm: number, wild: number, p12: number, p21: number, gap: number): ModelParameters => {
    const centre = sample ? mean(sample.returns) / 100 : 0;
    const [mu1, mu2] = [centre + gap * deviation * (p12 / p21), centre - gap * deviation];
    return { mu1, sigma1: calm * deviation, p12, mu2, sigma2: wild * deviation, p21 };
  };
  return {
    parameters: [...regime(1, 2), ...regime(2, 1)],
    conditions: [
      {
        slack: linear(0, { sigma2: 1, sigma1: -1 }),
        demand: 'make regime 1 the calmer, with sigma1 no larger than sigma2',
        binding: 'sigma1 has reached sigma2: the regimes differ in their means only.',
      },
    ],
    starts: () => [
      start(0.7, 1.6, 0.04, 0.15, 0.3),
      start(0.6, 1.3, 0.03, 0.03, 0.1),
      start(0.8, 2.5, 0.03, 0.5, 1),
      start(0.5, 1.2, 0.3, 0.2, 0),
      start(1, 1, 0.1, 0.1, 0),
    ],
    nestings: () => [],
  };
}

export const VARIANCE_PARTS: Record<VarianceKind, (setting: Setting) => Part> = {
  garch: garchPart,
  igarch: garchPart,
  gjr: garchPart,
  egarch: egarchPart,
  ewma: ewmaPart,
  lognormal: lognormalPart,
  rsln: regimesPart,
};

/** The coefficients of the GARCH equation, for the kinds that are special cases of it under other names. */
export function impliedCoefficients(model: Omit<Setting, 'scale'>): Record<string, Formula> {
  if (model.spec.variance === 'ewma') {
    return { omega: linear(0, {}), alpha: linear(1, { lambda: -1 }), beta: linear(0, { lambda: 1 }) };
  }
  if (model.spec.variance !== 'lognormal') return {};
  const factor = 100 ** 2 / stepsPerYear(model);
  return {
    omega: ({ volatility }) => ({ value: factor * volatility ** 2, slopes: { volatility: 2 * factor * volatility } }),
  };
}

export function withImplied(model: Omit<Setting, 'scale'>, parameters: ModelParameters): ModelParameters {
  const implied = Object.entries(impliedCoefficients(model));
  if (implied.length === 0) return parameters;
  return { ...parameters, ...Object.fromEntries(implied.map(([name, formula]) => [name, formula(parameters).value])) };
}
