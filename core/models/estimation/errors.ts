// With H minus the Hessian and G the outer product of scores, the three covariances are H^-1, G^-1 and H^-1 G H^-1.
import { invertPositiveDefinite, sandwich, zeroMatrix, zeros, type Matrix } from '../../math/cholesky.ts';
import { differenceHessian, type Objective } from '../../math/optimiser.ts';
import { meanPart } from '../parts/mean.ts';
import { SHOCK_FAMILIES } from '../shocks/index.ts';
import type { Fit, ModelParameters } from '../types.ts';
import { varianceModelOf } from '../variance/list.ts';
import type { Peak, Search } from './search.ts';

export type Uncertainty = Pick<Fit, 'standardErrors' | 'covariance'>;

export function noUncertainty(): Uncertainty {
  return { standardErrors: { hessian: {}, opg: {}, robust: {} }, covariance: null };
}

function curvatureOf(objective: Objective, point: number[]): Matrix {
  const curvature = zeroMatrix(point.length);
  objective.evaluate(point, zeros(point.length), curvature);
  return curvature;
}

function hessianAt(search: Search, point: number[], outer: Matrix): Matrix {
  const { model, exactObjective } = search;
  if (exactObjective) return curvatureOf(exactObjective, point);
  // |z| gives the likelihood a kink wherever a residual is 0. A wide difference step in the mean's parameters averages
  // over many kinks.
  const hasCorners =
    varianceModelOf(model.spec).hasCorners?.(search.parametersAt(point)) ||
    SHOCK_FAMILIES[model.spec.distribution].hasCorner;
  const wide = hasCorners ? meanPart(model).parameters.map(({ name }) => name) : [];
  const steps = model.free.map(({ name }, k) => (wide.includes(name) ? 0.5 : 1e-3) / Math.sqrt(outer[k][k] || 1));
  return differenceHessian(search.objective, point, steps);
}

/** A parameter on a bound is held there, and gets no error: its estimate is not normally distributed. */
export function uncertaintyAt(search: Search, peak: Peak): Uncertainty {
  const { free } = search.model;
  const { point } = peak;
  const inside = search.boundsAt(peak).flatMap((bound, k) => (bound ? [] : [k]));
  const fullOuter = search.exactObjective ? curvatureOf(search.objective, point) : peak.curvature;
  const forParameters = (matrix: Matrix): Matrix =>
    inside.map((i) =>
      inside.map((j) => matrix[i][j] / (search.parameterSlope(point, i) * search.parameterSlope(point, j))),
    );
  const outer = forParameters(fullOuter);
  const hessian = invertPositiveDefinite(forParameters(hessianAt(search, point, fullOuter)));
  const opg = invertPositiveDefinite(outer);
  const robust = hessian && opg && sandwich(hessian, outer);
  const errors = (covariance: Matrix | null): ModelParameters =>
    covariance ? Object.fromEntries(inside.map((k, row) => [free[k].name, Math.sqrt(covariance[row][row])])) : {};
  return {
    standardErrors: { hessian: errors(hessian), opg: errors(opg), robust: errors(robust) },
    covariance: robust && free.map((_, i) => free.map((_, j) => robust[inside.indexOf(i)]?.[inside.indexOf(j)] ?? 0)),
  };
}
