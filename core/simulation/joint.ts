// Several indices at once: each keeps its own recursion, and their shocks are correlated.
import type { Dependence } from '../models/covariance/types.ts';
import type { Fit } from '../models/types.ts';
import type { Correlation } from './recipe.ts';
import type { PathSettings } from './types.ts';

/** CCC, DCC and VECH as cases of M = W + A o v v' + B o M. */
function elementOf(dependence: Dependence, i: number, j: number): { weights: number[]; next: number } {
  switch (dependence.kind) {
    case 'ccc':
      return { weights: [dependence.R[i][j], 0, 0], next: dependence.R[i][j] };
    case 'dcc': {
      const { a, b, Qbar, nextQ } = dependence;
      return { weights: [(1 - a - b) * Qbar[i][j], a, b], next: nextQ[i][j] };
    }
    case 'vech': {
      const { W, A, B, nextS } = dependence;
      return { weights: [W[i][j], A[i][j], B[i][j]], next: nextS[i][j] };
    }
  }
}

export function correlationOf(dependence: Dependence, size: number, start: PathSettings['start']): Correlation {
  const elements = [];
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) elements.push(elementOf(dependence, i, j));
  return {
    weights: elements.flatMap(({ weights }) => weights),
    start: elements.map(({ weights: [w, a, b], next }) => (start === 'long-run' && a + b < 1 ? w / (1 - a - b) : next)),
    isCovariance: dependence.kind === 'vech',
  };
}

/** Under VECH an index keeps its own mean, but its variance is the normal GARCH(1,1) on the matrices' diagonal. */
export function marginalFit(fit: Fit, index: number, dependence?: Dependence): Fit {
  if (dependence?.kind !== 'vech') return fit;
  const { weights, next } = elementOf(dependence, index, index);
  const [omega, alpha, beta] = weights;
  const regressor = fit.spec.regressor?.in === 'mean' ? fit.spec.regressor : undefined;
  const order = { p: 1, q: 1 };
  return {
    ...fit,
    spec: {
      ...fit.spec,
      variance: 'garch',
      distribution: 'normal',
      order,
      regressor,
      squaredReturns: false,
      asymmetric: false,
    },
    parameters: { ...fit.parameters, omega, alpha, beta },
    nextVariance: next,
    persistence: alpha + beta,
    longRunVariance: alpha + beta < 1 ? omega / (1 - alpha - beta) : null,
  };
}
