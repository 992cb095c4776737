// Minimises a function within bounds and constraints, by Newton or BFGS steps that stay feasible.
// Steps and gradients are scaled by the curvature, so the units of the variables do not matter. Tolerances suit a
// negative log-likelihood, for which one scaled unit is about one standard error.
import { cholesky, dot, unitVector, zeroMatrix, zeros, type Matrix } from './cholesky.ts';
import { limitedStep, type Limit } from './optimiser-step.ts';

/** Returns a slack that must not be negative, and writes its gradient into an array of zeros. */
export type Constraint = (point: number[], gradient: number[]) => number;

export interface Objective {
  /** The value, or Infinity where there is none. Overwrites `gradient`, and `curvature` when that is passed. */
  evaluate(point: number[], gradient: number[], curvature?: Matrix): number;
  lower: number[];
  upper: number[];
  constraints?: Constraint[];
  /**
   * What `evaluate` writes to `curvature`: the Hessian, for Newton steps; or an approximation such as the outer product
   * of scores, which starts BFGS. Left out, it is never asked for, and BFGS starts from differences of the gradient.
   */
  curvature?: 'exact' | 'approximate';
}

export interface Minimum {
  point: number[];
  /** Infinity if the start had no value. */
  value: number;
  /** The largest component of the projected gradient, each over the root of its curvature. */
  gradientSize: number;
  /** Decided by `gradientSize` alone, however the search ended. */
  converged: boolean;
  /** The curvature at `point`, from the objective or by differences: not the BFGS approximation. */
  curvature: Matrix;
}

interface Position {
  point: number[];
  value: number;
  gradient: number[];
  curvature?: Matrix;
}

const GRADIENT_TOLERANCE = 1e-4;
/** The search ends when the predicted decrease of its next step is below this. */
const SMALLEST_GAIN = 1e-11;
const DESCENTS = 5;
const STEPS_PER_DESCENT = 80;

function positionAt(objective: Objective, point: number[], withCurvature: boolean): Position {
  const gradient = zeros(point.length);
  const curvature = withCurvature ? zeroMatrix(point.length) : undefined;
  const value = objective.evaluate(point, gradient, curvature);
  return { point, value: Number.isFinite(value + dot(gradient, gradient)) ? value : Infinity, gradient, curvature };
}

/** The Hessian by differences of the gradient: central ones, but one-sided beside a bound or an undefined value. */
export function differenceHessian(objective: Objective, point: number[], steps: number[]): Matrix {
  const rows = point.map((value, i) => {
    const shifted = (to: number): Position => {
      const moved = positionAt(objective, point.with(i, to), false);
      return moved.value < Infinity ? moved : positionAt(objective, point, false);
    };
    const above = shifted(Math.min(value + steps[i], objective.upper[i]));
    const below = shifted(Math.max(value - steps[i], objective.lower[i]));
    return above.gradient.map((slope, j) => (slope - below.gradient[j]) / (above.point[i] - below.point[i]));
  });
  return rows.map((row, i) => row.map((value, j) => (value + rows[j][i]) / 2));
}

function measuredAt(objective: Objective, point: number[]): Position {
  const position = positionAt(objective, point, objective.curvature !== undefined);
  if (position.curvature) return position;
  const steps = point.map((value) => 1e-6 * (Math.abs(value) || 1));
  return { ...position, curvature: differenceHessian(objective, point, steps) };
}

/** Brings a point within the bounds, then back along the normal of any constraint that it breaks. */
function admissible(objective: Objective, trial: number[]): number[] | null {
  const { lower, upper, constraints = [] } = objective;
  let point = trial;
  for (let round = 0; round < 12; round++) {
    point = point.map((value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
    const broken = constraints.find((constraint) => !(constraint(point, zeros(point.length)) > -1e-13));
    if (!broken) return point;
    const normal = zeros(point.length);
    const slack = broken(point, normal);
    const way = normal.map((slope, i) => (point[i] === (slope > 0 ? upper[i] : lower[i]) ? 0 : slope));
    const length = -slack / dot(way, way);
    if (!Number.isFinite(length)) return null;
    point = point.map((value, i) => value + length * way[i]);
  }
  return null;
}

/** Cached by the number of variables: the normals of each variable's lower and upper bound. */
const boundNormals: number[][][][] = [];

function limitsAt({ lower, upper, constraints = [] }: Objective, point: number[]): Limit[] {
  const size = point.length;
  const limits: Limit[] = [];
  const normals = (boundNormals[size] ??= point.map((_, i) => [unitVector(size, i), unitVector(size, i, -1)]));
  for (let i = 0; i < size; i++) {
    if (lower[i] > -Infinity) limits.push({ normal: normals[i][0], slack: point[i] - lower[i], variable: i });
    if (upper[i] < Infinity) limits.push({ normal: normals[i][1], slack: upper[i] - point[i], variable: i });
  }
  for (const constraint of constraints) {
    const normal = zeros(size);
    limits.push({ normal, slack: Math.max(0, constraint(point, normal)), variable: undefined });
  }
  return limits;
}

const diagonalSize = (curvature: Matrix, i: number): number => Math.abs(curvature[i][i]) || 1;

/**
 * The Cholesky factor of the curvature. If that is not positive definite, variables at a bound are decoupled and a
 * ridge is added.
 */
function usableFactor({ lower, upper }: Objective, { point, gradient }: Position, curvature: Matrix): Matrix | null {
  let factor = cholesky(curvature);
  if (factor) return factor;
  const pressed = point.map((value, i) => value === (gradient[i] > 0 ? lower[i] : upper[i]));
  const repaired = curvature.map((row, i) =>
    row.map((value, j) => (i === j ? diagonalSize(curvature, i) : pressed[i] || pressed[j] ? 0 : value)),
  );
  for (let ridge = 1e-10; !factor && ridge < 1e10; ridge *= 10) factor = cholesky(repaired, ridge);
  return factor;
}

/** BFGS, with Powell's damping to keep the matrix positive definite. */
function learnCurvature(curvature: Matrix, from: Position, to: Position): void {
  const step = to.point.map((value, i) => value - from.point[i]);
  const expected = curvature.map((row) => dot(row, step));
  const expectedRise = dot(step, expected);
  if (!(expectedRise > 0)) return;
  const seen = to.gradient.map((slope, i) => slope - from.gradient[i]);
  const seenRise = dot(step, seen);
  const trust = seenRise >= 0.2 * expectedRise ? 1 : (0.8 * expectedRise) / (expectedRise - seenRise);
  const change = seen.map((value, i) => trust * value + (1 - trust) * expected[i]);
  const rise = dot(step, change);
  for (let i = 0; i < step.length; i++) {
    for (let j = 0; j < step.length; j++) {
      curvature[i][j] += (change[i] * change[j]) / rise - (expected[i] * expected[j]) / expectedRise;
    }
  }
}

/** Backtracks until the value falls. Also gives the nearest point that failed, if the step had to shrink a lot. */
function lineSearch(objective: Objective, from: Position, step: number[]): { next?: Position; beyond?: Position } {
  const { lower, upper } = objective;
  const slope = dot(from.gradient, step);
  const rounding = 2e-14 * Math.abs(from.value);
  let beyond: Position | undefined;
  for (let share = 1; share > 1e-12 && -slope * share > SMALLEST_GAIN / 10;) {
    const moved = from.point.map((value, i) => {
      // A step that was meant to end on a bound ends exactly on it.
      const to = value + share * step[i];
      const near = 1e-9 * Math.abs(share * step[i]) + 1e-15 * Math.abs(value);
      return to - lower[i] <= near ? lower[i] : upper[i] - to <= near ? upper[i] : to;
    });
    const point = admissible(objective, moved);
    const trial = point && positionAt(objective, point, objective.curvature === 'exact');
    if (!trial || trial.value === Infinity) {
      share *= 0.25;
      continue;
    }
    const rise = trial.value - from.value;
    if (rise <= 1e-4 * share * slope + rounding) return { next: trial, beyond: share < 0.02 ? beyond : undefined };
    beyond = trial;
    share *= Math.min(0.5, Math.max(0.1, (-slope * share) / (2 * (rise - slope * share))));
  }
  return { beyond };
}

function descend(objective: Objective, start: Position): Position {
  const exact = objective.curvature === 'exact';
  let position = start;
  let curvature = start.curvature!;
  for (let count = 0, stalls = 0; count < STEPS_PER_DESCENT && stalls < 4; count++) {
    const factor = usableFactor(objective, position, curvature);
    if (!factor) break;
    const step = limitedStep(factor, position.gradient, limitsAt(objective, position.point));
    if (!(-dot(position.gradient, step) > SMALLEST_GAIN)) break;
    const { next, beyond } = lineSearch(objective, position, step);
    if (!next && (exact || !beyond)) break;
    if (exact) curvature = next!.curvature!;
    else {
      curvature = factor.map((row) => factor.map((other) => dot(row, other)));
      // A BFGS update from a point beyond a kink turns later steps along the kink.
      learnCurvature(curvature, position, beyond ?? next!);
    }
    stalls = next ? 0 : stalls + 1;
    position = next ?? position;
  }
  return position;
}

/** At a kink the gradient never vanishes, so a component also counts as 0 if a tiny move reverses its sign. */
function projectedGradientSize(objective: Objective, { point, gradient, curvature }: Position): number {
  const roots = point.map((_, i) => Math.sqrt(diagonalSize(curvature!, i)));
  const diagonal = roots.map((root, i) => unitVector(roots.length, i, root));
  const step = limitedStep(diagonal, gradient, limitsAt(objective, point));
  let largest = 0;
  for (let i = 0; i < point.length; i++) {
    const size = Math.abs(step[i]) * roots[i];
    if (size > GRADIENT_TOLERANCE && size < 0.2) {
      const probe = positionAt(objective, point.with(i, point[i] + (step[i] * GRADIENT_TOLERANCE) / size), false);
      if (probe.value < Infinity && probe.gradient[i] * gradient[i] < 0) continue;
    }
    largest = Math.max(largest, size);
  }
  return largest;
}

export function minimise(objective: Objective, start: number[]): Minimum {
  const point = admissible(objective, start);
  let position = point && measuredAt(objective, point);
  if (!position || position.value === Infinity) {
    return {
      point: start,
      value: Infinity,
      gradientSize: Infinity,
      converged: false,
      curvature: zeroMatrix(start.length),
    };
  }
  let gradientSize = Infinity;
  for (let descent = 0; descent < DESCENTS && !(gradientSize <= GRADIENT_TOLERANCE); descent++) {
    const reached: Position = descend(objective, position);
    const stuck: boolean = position.value - reached.value < SMALLEST_GAIN;
    position = reached.curvature ? reached : measuredAt(objective, reached.point);
    gradientSize = projectedGradientSize(objective, position);
    if (stuck) break;
  }
  return {
    point: position.point,
    value: position.value,
    gradientSize,
    converged: gradientSize <= GRADIENT_TOLERANCE,
    curvature: position.curvature!,
  };
}
