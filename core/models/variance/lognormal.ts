// A constant variance, which is GARCH with omega alone.
import { garchStep } from './garch.ts';
import type { VarianceModel } from './types.ts';

export const lognormal: VarianceModel = {
  name: 'Lognormal',
  subject: 'The lognormal model',
  help: 'One constant volatility.',
  isDynamic: false,
  takes: {},
  levelParameter: 'volatility',
  league: { usual: ['normal'] },

  describe: () => ({
    parameters: [{ name: 'volatility', meaning: 'Volatility a year', percent: true }],
    equations: ['h is constant, and comes to the given volatility over a year'],
  }),

  step: (spec) => ({
    ...garchStep(spec),
    implied: { omega: '10000 / stepsPerYear * (volatility * volatility)', alpha: '0', beta: '0' },
  }),

  part({ scale, sample, tradingDaysPerYear }) {
    const volatility = Math.sqrt(scale * (sample?.step === 'month' ? 12 : tradingDaysPerYear)) / 100;
    return {
      parameters: [{ name: 'volatility', lower: 1e-6 * volatility, upper: Infinity, domain: [0, 5] }],
      starts: () => [{ volatility }],
      nestings: () => [],
    };
  },
};
