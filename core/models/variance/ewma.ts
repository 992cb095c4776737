// h = lambda h_1 + (1 - lambda) e_1^2, which is GARCH(1,1) under other names.
import { linear } from '../parts/parameter.ts';
import { garchStep } from './garch.ts';
import { HIGHEST_PERSISTENCE } from './shared.ts';
import type { VarianceModel } from './types.ts';

export const ewma: VarianceModel = {
  name: 'EWMA',
  help: 'A fading average of squared returns, with no long-run level.',
  isDynamic: true,
  takes: { squaredReturns: true },
  league: { usual: ['normal'] },

  describe: ({ squaredReturns }) => ({
    parameters: [{ name: 'lambda', meaning: 'Daily decay' }],
    equations: [`h_{t} = lambda · h_{t−1} + (1 − lambda) · ${squaredReturns ? 'r' : 'e'}²_{t−1}`],
  }),

  step: (spec) => ({ ...garchStep(spec), implied: { omega: '0', alpha: '1 - lambda', beta: 'lambda' } }),

  part() {
    const atUpper = 'The variance is all but constant, so the lognormal model serves as well.';
    return {
      parameters: [{ name: 'lambda', lower: 0.01, upper: HIGHEST_PERSISTENCE, domain: [0, 1], atUpper }],
      persistence: linear(1, {}),
      starts: () => [{ lambda: 0.94 }, { lambda: 0.995 }],
      nestings: () => [],
    };
  },
};
