// Engle and Lee's component GARCH. The variance returns quickly to a trend q, which itself returns slowly:
//   q = omega + rho q_1 + phi (e_1^2 - h_1)
//   h = q + alpha (e_1^2 - q_1) + beta (h_1 - q_1) + theta e_1^2 [e_1 < 0]
import { linear } from '../parts/parameter.ts';
import type { Condition, Nesting } from '../parts/types.ts';
import { VARIANCE } from './levels.ts';
import { FALL, FALL_CONDITION, positiveOmega, SQUARE, stationarity, weight } from './shared.ts';
import type { Structure, VarianceModel } from './types.ts';

/** Starting values of rho, phi, alpha and beta. */
const STARTS = [
  [0.995, 0.03, 0.05, 0.88],
  [0.98, 0.06, 0.05, 0.5],
  [0.999, 0.01, 0.08, 0.88],
];

const hasTheta = ({ asymmetric, parameters }: Structure): boolean => asymmetric || parameters?.theta !== undefined;

/** GARCH is the case in which the variance never leaves its trend. */
const AS_GARCH: Nesting = {
  change: { variance: 'garch' },
  at: { alpha: 0 },
  renamed: ({ alpha, beta }) => ({ rho: alpha + beta, phi: alpha, beta: alpha + beta / 2 }),
  ambiguous: true,
};

export const component: VarianceModel = {
  name: 'Component GARCH',
  help: 'Volatility returns quickly to a trend, which itself moves slowly.',
  isDynamic: true,
  takes: { asymmetric: true },
  levelParameter: 'omega',
  league: { further: ['normal', 't', 'skew-t'] },

  describe: (spec) => ({
    parameters: [
      { name: 'omega', meaning: 'Constant of the trend' },
      { name: 'rho', meaning: 'Trend of the day before' },
      { name: 'phi', meaning: 'Shock of the day before, in the trend' },
      { name: 'alpha', meaning: 'Shock of the day before, about the trend' },
      { name: 'beta', meaning: 'Variance of the day before, about the trend' },
      ...(hasTheta(spec) ? [{ name: 'theta', meaning: 'Extra weight of a fall' }] : []),
    ],
    equations: [
      'h_{t} = q_{t} + alpha · (e²_{t−1} − q_{t−1}) + beta · (h_{t−1} − q_{t−1})' +
        (hasTheta(spec) ? ' + theta · e²_{t−1} [e_{t−1} < 0]' : ''),
      'q_{t} = omega + rho · q_{t−1} + phi · (e²_{t−1} − h_{t−1}), the trend of the variance',
    ],
  }),

  step: (spec) => ({
    scale: VARIANCE,
    state: [
      {
        name: 'trend',
        formula: 'omega + rho * PREV(trend) + phi * (PREV(square) - PREV(level))',
        before: 'level',
        atRest: 'omega / (1 - rho)',
        heading: 'Trend of the variance',
      },
      {
        name: 'level',
        formula:
          'trend + alpha * (PREV(square) - PREV(trend)) + beta * (PREV(level) - PREV(trend))' +
          (hasTheta(spec) ? ' + theta * PREV(fall)' : ''),
      },
    ],
    news: hasTheta(spec) ? [SQUARE, FALL] : [SQUARE],
    steadyLevel:
      'omega / (1 - rho)' + (hasTheta(spec) ? ' * (1 - alpha - beta) / (1 - alpha - beta - theta * lowerSquare)' : ''),
  }),

  part({ spec, scale }, { formula }) {
    const isAsymmetric = hasTheta(spec);
    const persistence = linear(0, { rho: 1 });
    const quickTerms = `alpha + beta${isAsymmetric ? ' + theta × E[z²; z < 0]' : ''}`;
    const conditions: Condition[] = [
      stationarity(persistence, 'rho'),
      {
        slack: formula(`rho - alpha - beta${isAsymmetric ? ' - theta * lowerSquare' : ''} - 1e-8`),
        demand: `keep ${quickTerms} below rho, so that the trend is the slower part`,
        binding: `${quickTerms} has reached rho: the two parts fade alike, so GARCH serves as well.`,
      },
      {
        slack: linear(0, { beta: 1, phi: -1 }),
        demand: 'keep phi no larger than beta, or the variance could turn negative',
        binding: 'phi has reached beta. The history shows no clear second part, so GARCH may serve as well.',
      },
    ];
    if (isAsymmetric) {
      conditions.push({ slack: linear(0, { alpha: 1, theta: 1 }), ...FALL_CONDITION });
      conditions.push({
        slack: linear(0, { rho: 1, alpha: -1, beta: -1 }),
        demand: 'keep alpha + beta below rho, or the variance could turn negative',
        binding: 'alpha + beta has reached rho: the two parts fade alike, so GJR serves as well.',
      });
    }
    return {
      parameters: [
        positiveOmega(scale),
        weight('rho'),
        { ...weight('phi'), atLower: 'No shock moves the trend, so GARCH serves as well.' },
        weight('alpha'),
        weight('beta'),
        ...(isAsymmetric ? [{ name: 'theta', lower: -1, upper: 2 }] : []),
      ],
      conditions,
      persistence,
      starts: () =>
        STARTS.map(([rho, phi, alpha, beta]) => ({ omega: scale * (1 - rho), rho, phi, alpha, beta, theta: 0 })),
      nestings: () => [isAsymmetric ? { change: { asymmetric: undefined }, at: { theta: 0 } } : AS_GARCH],
    };
  },
};
