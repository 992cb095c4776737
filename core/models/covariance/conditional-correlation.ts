// Correlation of the standardised residuals z, with each index keeping its own variance model.
import { bestMinimum, MOST_PERSISTENCE, namedElements, persistenceWarnings, type RecursiveModel } from './estimate.ts';
import { type Packed, sampleCorrelation, unpack } from './matrices.ts';
import { type Coefficients, lossFunction, type Shocks } from './recursion.ts';

/** Starting values of (a, b). The likelihood often has one maximum at slow decay and another at fast. */
const STARTS = [
  [0.02, 0.95],
  [0.004, 0.993],
  [0.05, 0.5],
];

/** Q = (1 - a - b) Qbar + a z_1 z_1' + b Q_1. */
function coefficientsOf(Qbar: Packed, [a, b]: number[]): Coefficients {
  return { W: Qbar.map((value) => (1 - a - b) * value), A: Qbar.map(() => a), B: Qbar.map(() => b) };
}

function shocksOf(series: Float64Array[]): Shocks {
  return { series, start: sampleCorrelation(series), standardised: true };
}

/** Bollerslev's model: R is the sample correlation of z. */
export function constantCorrelation(standardised: Float64Array[]): RecursiveModel {
  const shocks = shocksOf(standardised);
  const R = unpack(shocks.start);
  return {
    coefficients: coefficientsOf(shocks.start, [0, 0]),
    shocks,
    parameters: namedElements('R', R, false),
    converged: true,
    warnings: [],
    dependence: () => ({ kind: 'ccc', R }),
  };
}

/** Engle's model: Qbar is the sample correlation of z, and a and b maximise the normal likelihood. */
export function dynamicCorrelation(standardised: Float64Array[]): RecursiveModel {
  const shocks = shocksOf(standardised);
  const Qbar = shocks.start;
  const best = bestMinimum(
    {
      evaluate: lossFunction((point) => coefficientsOf(Qbar, point), shocks),
      lower: [0, 0],
      upper: [1, 1],
      constraints: [
        ([a, b], gradient) => {
          gradient.fill(-1);
          return MOST_PERSISTENCE - a - b;
        },
      ],
      curvature: 'approximate',
    },
    STARTS,
  );
  // With a = 0, Q never leaves Qbar: b has no effect, and its gradient is rounding alone.
  const isConstant = best.point[0] === 0;
  const [a, b] = isConstant ? [0, 0] : best.point;
  const message = 'The correlations show no movement over time (a is 0), so the fit is that of constant correlation.';
  return {
    coefficients: coefficientsOf(Qbar, [a, b]),
    shocks,
    parameters: { a, b },
    converged: best.converged || isConstant,
    warnings: isConstant ? [{ code: 'correlation-constant', message }] : persistenceWarnings(a + b, 'the correlations'),
    dependence: (next) => ({ kind: 'dcc', a, b, Qbar: unpack(Qbar), nextQ: unpack(next) }),
  };
}
