// The covariance models with no likelihood to maximise. They describe the past, and cannot be simulated.
import { mean, varies } from '../../math/sample.ts';
import { whole } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import type { RecursiveModel } from './estimate.ts';
import { meanProducts, pack, type Packed, place, sampleCorrelation } from './matrices.ts';
import type { FittedIndex } from './types.ts';

/** The correlations of each run of `window` returns. NaN for a series that stood still throughout. */
export function movingCorrelations(returns: Float64Array[], window: number): Packed[] {
  const days = returns[0].length;
  const shortest = returns.length + 1;
  if (!Number.isInteger(window) || window < shortest || window > days) {
    throw new InputError(
      `The moving window is ${window} days. With ${returns.length} indices and ${whole(days)} shared returns, it must ` +
        `be a whole number from ${shortest} to ${whole(days)}.`,
      { field: 'indices.window' },
    );
  }
  return Array.from({ length: days - window + 1 }, (_, start) => {
    const runs = returns.map((values) => values.subarray(start, start + window));
    const moves = runs.map(varies);
    const correlation = sampleCorrelation(runs);
    return pack(runs.length, (i, j) => (moves[i] && moves[j] ? correlation[place(i, j)] : NaN));
  });
}

/** c = omega + alpha x_1 y_1 + beta c_1, for every variance and covariance alike. */
function sharedWeights(
  residuals: Float64Array[],
  [omega, alpha, beta]: number[],
): Pick<RecursiveModel, 'coefficients' | 'shocks' | 'converged'> {
  const start = meanProducts(residuals);
  return {
    coefficients: { W: start.map(() => omega), A: start.map(() => alpha), B: start.map(() => beta) },
    shocks: { series: residuals, start, standardised: false },
    converged: true,
  };
}

export function ewmaCovariance(residuals: Float64Array[], lambda: number): RecursiveModel {
  if (!(lambda > 0 && lambda < 1)) {
    throw new InputError(`The EWMA's decay is ${lambda}. It must lie between 0 and 1; 0.94 is usual.`, {
      field: 'indices.lambda',
    });
  }
  return { ...sharedWeights(residuals, [0, 1 - lambda, lambda]), parameters: { lambda }, warnings: [] };
}

export function commonGarch(indices: FittedIndex[]): RecursiveModel {
  const other = indices.find(({ fit: { spec } }) => {
    const isGarch = spec.variance === 'garch' || spec.variance === 'igarch';
    return !isGarch || spec.order.p !== 1 || spec.order.q !== 1 || spec.regressor?.in === 'variance';
  });
  if (other) {
    throw new InputError(
      `The common GARCH covariance averages plain GARCH(1,1) parameters, and "${other.name}" has another model. Fit ` +
        'GARCH(1,1), or choose constant or dynamic correlation, which suit any model.',
      { field: 'indices.covariance' },
    );
  }
  const fits = indices.map(({ fit }) => fit);
  const averages = ['omega', 'alpha', 'beta'].map((name) => mean(fits.map((fit) => fit.parameters[name])));
  const [omega, alpha, beta] = averages;
  const residuals = fits.map((fit) => fit.residuals);
  const message =
    'The common GARCH covariance adds the same constant to every variance and covariance, which pulls all its ' +
    'correlations towards 1. Compare them with dynamic correlation.';
  return {
    ...sharedWeights(residuals, averages),
    parameters: { omega, alpha, beta },
    converged: fits.every((fit) => fit.converged),
    warnings: [{ code: 'common-garch-bias', message }],
  };
}
