// The optimiser's step: minimises a quadratic model under linear inequality constraints, by an active-set method.
import { cholesky, choleskySolve, dot, zeros, type Matrix } from './cholesky.ts';

/** A step d must keep `slack + normal . d >= 0`. */
export interface Limit {
  normal: number[];
  slack: number;
  /** Where the limit is a simple bound: the variable's index. The normal is 1 or -1 at that index. */
  variable?: number;
}

/** Minimises g . d + d' B d / 2, given the Cholesky factor of B. The step d = 0 must be within the limits. */
export function limitedStep(factor: Matrix, gradient: number[], limits: Limit[]): number[] {
  const free = choleskySolve(factor, gradient);
  for (let i = 0; i < free.length; i++) free[i] = -free[i];
  if (limits.every(({ normal, slack }) => slack + dot(normal, free) >= 0)) return free;

  let step = zeros(free.length);
  const held: Limit[] = [];
  for (let round = 0; round < 4 * limits.length; round++) {
    const responses = held.map(({ normal }) => choleskySolve(factor, normal));
    const coupling = cholesky(held.map(({ normal }) => responses.map((response) => dot(normal, response))));
    if (!coupling) break;
    const shortfalls = held.map(({ normal, slack }) => -slack - dot(normal, free));
    const multipliers = choleskySolve(coupling, shortfalls);
    const target = free.map((value, i) =>
      responses.reduce((total, response, k) => total + multipliers[k] * response[i], value),
    );

    let share = 1;
    let blocking: Limit | undefined;
    for (const limit of held.length < free.length ? limits : []) {
      const after = limit.slack + dot(limit.normal, target);
      if (after >= 0 || held.includes(limit)) continue;
      const before = Math.max(0, limit.slack + dot(limit.normal, step));
      if (before / (before - after) < share) [share, blocking] = [before / (before - after), limit];
    }
    step = step.map((value, i) => value + share * (target[i] - value));
    const pulling = multipliers.findIndex((multiplier) => multiplier < 0);
    if (blocking) held.push(blocking);
    else if (pulling >= 0) held.splice(pulling, 1);
    else break;
  }
  // Rounding must not lift a variable off its bound.
  for (const { normal, slack, variable } of held)
    if (variable !== undefined) step[variable] = -slack * normal[variable];
  return step;
}
