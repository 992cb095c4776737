// Two lognormal regimes, by month. Its filter is in ../likelihood/regimes.ts.
import { linear, type ParameterDefinition, unbounded } from '../parts/parameter.ts';
import type { Part, Setting } from '../parts/types.ts';
import type { ModelParameters } from '../types.ts';
import type { Tools, VarianceModel } from './types.ts';

/** The regimes' means are among these parameters, so the model has no separate mean part. */
function part({ sample, scale }: Setting, { mean }: Tools): Part {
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
  const start = (calm: number, turbulent: number, p12: number, p21: number, gap: number): ModelParameters => {
    const centre = sample ? mean(sample.returns) / 100 : 0;
    const [mu1, mu2] = [centre + gap * deviation * (p12 / p21), centre - gap * deviation];
    return { mu1, sigma1: calm * deviation, p12, mu2, sigma2: turbulent * deviation, p21 };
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

export const rsln: VarianceModel = {
  name: 'Two-regime lognormal',
  subject: 'The two-regime model',
  help: 'Months are calm or turbulent, each with its own mean and volatility.',
  isDynamic: false,
  takes: {},
  levelParameter: 'sigma2',
  league: { usual: ['normal'] },
  part,

  describe: () => ({
    parameters: [
      { name: 'mu1', meaning: 'Calm: mean log return a month' },
      { name: 'sigma1', meaning: 'Calm: volatility a month' },
      { name: 'p12', meaning: 'Monthly chance of turning turbulent' },
      { name: 'mu2', meaning: 'Turbulent: mean log return a month' },
      { name: 'sigma2', meaning: 'Turbulent: volatility a month' },
      { name: 'p21', meaning: 'Monthly chance of turning calm' },
    ].map((parameter) => ({ ...parameter, percent: true })),
    equations: ['r_{t} = mu1 + sigma1 · z_{t} in a calm month, and mu2 + sigma2 · z_{t} in a turbulent one'],
  }),
};
