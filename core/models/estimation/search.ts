// A model's free parameters as the coordinates of an optimisation.
import { dot, sandwich, zeroMatrix, zeros, type Matrix } from '../../math/cholesky.ts';
import { minimise, type Constraint, type Minimum, type Objective } from '../../math/optimiser.ts';
import { GeneralLikelihood } from '../likelihood/general.ts';
import { isPlainGarch, PlainGarchLikelihood } from '../likelihood/plain-garch.ts';
import { RegimeLikelihood } from '../likelihood/regimes.ts';
import type { Likelihood } from '../likelihood/types.ts';
import type { Model } from '../model.ts';
import type { ParameterFunction, ParameterDefinition } from '../parts/parameter.ts';
import type { Condition } from '../parts/types.ts';
import { derivedConstants } from '../step/constants.ts';
import type { ModelParameters } from '../types.ts';

export interface Peak extends Minimum {
  /** Fixed, tied and derived ones included. */
  parameters: ModelParameters;
}

/** Derivatives of the log-likelihood, in the order of `Likelihood.names`. */
interface Derivatives {
  scores: number[];
  information?: Matrix;
}

/** From a parameter to its coordinate, and back: the map is its own inverse. */
export function mapped({ reciprocal }: ParameterDefinition, value: number): number {
  return reciprocal ? 1 / value : value;
}

export class Search {
  readonly model: Model;
  /** Minus the log-likelihood, with the outer product of scores as its curvature. */
  readonly objective: Objective;
  /** The same with the exact Hessian, where the model has one. */
  readonly exactObjective?: Objective;
  private readonly ties: [string, ParameterFunction][];
  private readonly conditions: Condition[];
  private general?: Likelihood;
  private lastPoint?: number[];
  private lastParameters: ModelParameters = {};

  constructor(model: Model) {
    const { free, spec } = model;
    this.model = model;
    this.ties = [...Object.entries(model.ties), ...derivedConstants(model)];
    const anywhere = spec.parameters && { ...model.starts()[0], ...spec.parameters };
    this.conditions = model.conditions.filter(
      ({ slack }) => !anywhere || free.some(({ name }) => name in slack(anywhere).slopes),
    );
    const lower = free.map((each) => mapped(each, each.reciprocal ? each.upper : each.lower));
    const upper = free.map((each) => mapped(each, each.reciprocal ? each.lower : each.upper));
    const constraints = this.conditions.map(({ slack }) => this.constraintFor(slack));
    const over = (likelihood: () => Likelihood, curvature: Objective['curvature']): Objective => ({
      evaluate: (point, gradient, information) => this.evaluate(likelihood(), point, gradient, information),
      lower,
      upper,
      constraints,
      curvature,
    });
    const general = (): Likelihood =>
      spec.variance === 'rsln' ? new RegimeLikelihood(model.sample!.returns) : new GeneralLikelihood(model);
    this.objective = over(() => (this.general ??= general()), 'approximate');
    if (isPlainGarch(model)) {
      const plain = new PlainGarchLikelihood(model);
      this.exactObjective = over(() => plain, 'exact');
    }
  }

  parametersAt(point: number[]): ModelParameters {
    if (point === this.lastPoint) return this.lastParameters;
    const { free, spec } = this.model;
    const parameters: ModelParameters = { ...spec.parameters };
    for (let k = 0; k < free.length; k++) parameters[free[k].name] = mapped(free[k], point[k]);
    for (const [name, formula] of this.ties) parameters[name] = formula(parameters).value;
    this.lastPoint = point;
    return (this.lastParameters = parameters);
  }

  /** d parameter / d coordinate, for free parameter k. */
  parameterSlope(point: number[], k: number): number {
    return this.model.free[k].reciprocal ? -1 / point[k] ** 2 : 1;
  }

  climb(start: ModelParameters): Peak {
    const point = this.model.free.map((each) => mapped(each, start[each.name]));
    let found = minimise(this.exactObjective ?? this.objective, point);
    if (!found.converged && this.exactObjective) found = minimise(this.objective, found.point);
    const { value, gradientSize, converged, curvature } = found;
    return {
      point: found.point,
      value,
      gradientSize,
      converged,
      curvature,
      parameters: this.parametersAt(found.point),
    };
  }

  /** Which bound each free parameter lies on, if any. */
  boundsAt({ point }: Peak): ('lower' | 'upper' | undefined)[] {
    const { lower, upper } = this.objective;
    return this.model.free.map(({ reciprocal = false }, k) => {
      if (point[k] > lower[k] && point[k] < upper[k]) return undefined;
      return point[k] <= lower[k] === reciprocal ? 'upper' : 'lower';
    });
  }

  bindingConditions({ parameters }: Peak): Condition[] {
    return this.conditions.filter(({ slack }) => {
      const { value, slopes } = slack(parameters);
      return value <= 1e-9 * Math.max(...Object.values(slopes).map(Math.abs));
    });
  }

  isInterior(peak: Peak): boolean {
    return !this.boundsAt(peak).some(Boolean) && this.bindingConditions(peak).length === 0;
  }

  private constraintFor(slack: ParameterFunction): Constraint {
    const { free, ties } = this.model;
    return (point, gradient) => {
      const parameters = this.parametersAt(point);
      const { value, slopes } = slack(parameters);
      for (let k = 0; k < free.length; k++) gradient[k] = (slopes[free[k].name] ?? 0) * this.parameterSlope(point, k);
      for (const tied in ties) {
        if (!slopes[tied]) continue;
        const inner = ties[tied](parameters).slopes;
        free.forEach(
          ({ name }, k) => (gradient[k] += slopes[tied] * (inner[name] ?? 0) * this.parameterSlope(point, k)),
        );
      }
      return value;
    };
  }

  private evaluate(likelihood: Likelihood, point: number[], gradient: number[], curvature?: Matrix): number {
    const { names } = likelihood;
    const parameters = this.parametersAt(point);
    const scores = zeros(names.length);
    const information = curvature && zeroMatrix(names.length);
    const logLikelihood = likelihood.evaluate(parameters, scores, information);
    if (!Number.isFinite(logLikelihood)) return Infinity;
    if (this.ties.length > 0) this.throughTies(names, point, { scores, information }, gradient, curvature);
    else this.withoutTies(names, point, { scores, information }, gradient, curvature);
    return -logLikelihood;
  }

  /** Without ties, each coordinate is one of the likelihood's parameters, so its derivatives are read off directly. */
  private withoutTies(
    names: string[],
    point: number[],
    { scores, information }: Derivatives,
    gradient: number[],
    curvature?: Matrix,
  ): void {
    const { free } = this.model;
    for (let k = 0; k < free.length; k++) {
      const row = names.indexOf(free[k].name);
      const slope = this.parameterSlope(point, k);
      gradient[k] = row < 0 ? 0 : -slope * scores[row];
      for (let j = 0; curvature && j < free.length; j++) {
        const column = names.indexOf(free[j].name);
        curvature[k][j] = row < 0 || column < 0 ? 0 : slope * information![column][row] * this.parameterSlope(point, j);
      }
    }
  }

  private throughTies(
    names: string[],
    point: number[],
    { scores, information }: Derivatives,
    gradient: number[],
    curvature?: Matrix,
  ): void {
    const parameters = this.parametersAt(point);
    const tieSlopes = this.ties.map(([, formula]) => formula(parameters).slopes);
    const jacobian = this.model.free.map(({ name }, k) => {
      const row = zeros(names.length);
      const slope = this.parameterSlope(point, k);
      if (names.includes(name)) row[names.indexOf(name)] = slope;
      this.ties.forEach(([tied], index) => (row[names.indexOf(tied)] = slope * (tieSlopes[index][name] ?? 0)));
      gradient[k] = -dot(row, scores);
      return row;
    });
    if (curvature) sandwich(jacobian, information!).forEach((row, k) => (curvature[k] = row));
  }
}
