// Least squares for the mean, then Kristensen and Linton's moment estimator for GARCH(1,1).
import { autocorrelations, mean } from '../../math/sample.ts';
import { fixed } from '../../runtime/format.ts';
import { buildModel, type Model } from '../model.ts';
import { HIGHEST_PERSISTENCE } from '../variance/shared.ts';
import { regressMean } from '../parts/mean.ts';
import { refuse } from '../spec.ts';
import type { ModelParameters } from '../types.ts';
import { likelihoodEstimate, type Estimate } from './likelihood-estimate.ts';

/** From the first two autocorrelations of squared residuals, which follow an ARMA(1,1). Null if no GARCH has them. */
export function momentEstimate(rho1: number, rho2: number): { alpha: number; beta: number } | null {
  const phi = rho2 / rho1;
  if (!(rho1 > 0 && phi > rho1 && phi < HIGHEST_PERSISTENCE)) return null;
  const b = (phi ** 2 + 1 - 2 * rho1 * phi) / (phi - rho1);
  const beta = (b - Math.sqrt(b ** 2 - 4)) / 2;
  return { alpha: phi - beta, beta };
}

export function twoStepEstimate(model: Model): Estimate {
  const { spec } = model;
  const { names, coefficients, standardErrors, whiteErrors, residuals } = regressMean(spec, model.sample!);
  const own = [...names, 'omega', 'alpha', 'beta'];
  const held = own.find((name) => spec.parameters?.[name] !== undefined);
  if (held) {
    refuse(`parameters.${held}`, `The two-step estimator cannot hold ${held} fixed. Choose maximum likelihood.`);
  }
  const squares = residuals.map((residual) => residual * residual);
  const [rho1, rho2] = autocorrelations(squares, 2);
  const { alpha, beta } =
    momentEstimate(rho1, rho2) ??
    refuse(
      'estimator',
      `The two-step estimator has no solution here: the squared residuals have autocorrelations of ${fixed(rho1, 3)} ` +
        `and ${fixed(rho2, 3)}, and GARCH needs a positive first, with the second between it and its square. ` +
        'Choose maximum likelihood.',
    );
  const named = (values: number[]): ModelParameters => Object.fromEntries(names.map((name, k) => [name, values[k]]));
  const omega = mean(squares) * (1 - alpha - beta);
  const parameters = { ...spec.parameters, ...named(coefficients), omega, alpha, beta };
  const shapeModel = buildModel({ ...model, spec: { ...spec, parameters } });
  const shape = shapeModel.free.length > 0 ? likelihoodEstimate(shapeModel, { standardErrors: false }) : undefined;
  const message = "The two-step estimator gives standard errors for the mean only. The robust ones are White's.";
  return {
    parameters: shape?.parameters ?? parameters,
    estimated: model.free.map(({ name }) => name),
    converged: shape?.converged ?? true,
    standardErrors: { hessian: named(standardErrors), opg: {}, robust: named(whiteErrors) },
    covariance: null,
    warnings: [...(shape?.warnings ?? []), { code: 'two-step-errors', message }],
  };
}
