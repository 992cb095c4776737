// Ding, Granger and Engle's asymmetric power ARCH, on the deviation s:
//   s^power = omega + alpha (|e_1| - asymmetry e_1)^power + beta s_1^power
import type { ModelParameters } from '../types.ts';
import { powerOfDeviation } from './levels.ts';
import { positiveOmega, stationarity, weight } from './shared.ts';
import type { VarianceModel } from './types.ts';

const LARGEST_ASYMMETRY = 0.9999;

const sizeOf = (shock: string): string => `(ABS(${shock}) - asymmetry * ${shock}) ^ power`;

/** At a power of 2, a rise weighs alpha (1 - asymmetry)^2, and a fall alpha (1 + asymmetry)^2. */
function fromGjr({ alpha, theta }: ModelParameters): ModelParameters {
  const [rise, fall] = [Math.sqrt(alpha), Math.sqrt(Math.max(0, alpha + theta))];
  return { alpha: (rise + fall) ** 2 / 4, asymmetry: (fall - rise) / (fall + rise) || 0 };
}

export const aparch: VarianceModel = {
  name: 'APARCH',
  help: 'A fitted power of volatility, with falls and rises apart.',
  isDynamic: true,
  takes: {},
  levelParameter: 'omega',
  league: { further: ['normal', 't', 'skew-t'] },

  describe: () => ({
    parameters: [
      { name: 'omega', meaning: 'Constant' },
      { name: 'alpha', meaning: 'Shock of the day before' },
      { name: 'beta', meaning: 'Volatility of the day before' },
      { name: 'asymmetry', meaning: 'Above 0, falls count more' },
      { name: 'power', meaning: 'Power of the volatility: 2 is the variance' },
    ],
    equations: [
      's_{t}^power = omega + alpha · (|e_{t−1}| − asymmetry · e_{t−1})^power + beta · s_{t−1}^power, where s = √h',
    ],
  }),

  step: () => ({
    scale: powerOfDeviation('power'),
    state: [{ name: 'level', formula: 'omega + alpha * PREV(size) + beta * PREV(level)' }],
    news: [{ name: 'size', formula: sizeOf('e'), before: 'meanSize', expected: 'shockSize * level' }],
    averages: { meanSize: sizeOf('e') },
    moments: { shockSize: sizeOf('z') },
    steadyLevel: 'omega / (1 - persistence)',
  }),

  part({ scale }, { formula }) {
    const persistence = formula('alpha * shockSize + beta');
    const deviation = Math.sqrt(scale);
    return {
      parameters: [
        positiveOmega(Math.min(1, scale * scale)),
        weight('alpha', 2),
        weight('beta'),
        {
          name: 'asymmetry',
          lower: -LARGEST_ASYMMETRY,
          upper: LARGEST_ASYMMETRY,
          domain: [-1, 1],
          atLower: 'Only rises add to the variance.',
          atUpper: 'Only falls add to the variance.',
        },
        { name: 'power', lower: 0.25, upper: 4 },
      ],
      conditions: [stationarity(persistence, 'beta + alpha × E(|z| − asymmetry × z)^power')],
      persistence,
      starts: () => [
        { omega: 0.025 * deviation, alpha: 0.09, beta: 0.91, asymmetry: 0.3, power: 1 },
        { omega: 0.02 * scale, alpha: 0.07, beta: 0.91, asymmetry: 0, power: 2 },
        { omega: 0.4 * scale, alpha: 0.15, beta: 0.45, asymmetry: 0, power: 2 },
      ],
      nestings: () => [{ change: { variance: 'gjr' }, at: { power: 2 }, renamed: fromGjr }],
    };
  },

  hasCorners: ({ power }) => power < 1.2,
  whyNotConverged: ({ power }) =>
    power < 1
      ? 'With a power below 1 the likelihood has a spike at every return. Fix the power at 1 or more, or use GJR.'
      : undefined,
};
