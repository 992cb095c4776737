import type { ParameterFunction } from './parameter.ts';
import type { Condition } from './types.ts';

/**
 * y_t = sign (c_1 y_1 + ... + c_m y_m) dies away exactly when each partial autocorrelation is within (-1, 1). They come
 * from Levinson's recursion run downwards: k = phi_m, then phi_i becomes (phi_i + k phi_(m - i)) / (1 - k^2).
 */
function partialAutocorrelationSlack(names: string[], sign: number, lag: number, limit: number): ParameterFunction {
  return (parameters) => {
    let phi = names.map((name) => sign * parameters[name]);
    let slopes = names.map((_, i) => names.map((_, j) => (i === j ? sign : 0)));
    for (let m = names.length - 1; m > lag; m--) {
      const [k, bySlope, upper, upperSlopes] = [phi[m], slopes[m], phi, slopes];
      const divisor = 1 - k * k;
      phi = upper.slice(0, m).map((value, i) => (value + k * upper[m - 1 - i]) / divisor);
      slopes = phi.map((value, i) =>
        upperSlopes[i].map(
          (slope, j) =>
            (slope + k * upperSlopes[m - 1 - i][j] + (upper[m - 1 - i] + 2 * k * value) * bySlope[j]) / divisor,
        ),
      );
    }
    return {
      value: limit - Math.abs(phi[lag]),
      slopes: Object.fromEntries(names.map((name, j) => [name, -Math.sign(phi[lag]) * slopes[lag][j]])),
    };
  };
}

/** Keeps a recursion of order 2 or more stable. For order 1, the bounds of its one coefficient do that. */
export function stabilityConditions(names: string[], sign: number, limit: number, quality: string): Condition[] {
  if (names.length < 2) return [];
  const terms = names.join(', ');
  return names.map((_, index) => ({
    slack: partialAutocorrelationSlack(names, sign, names.length - 1 - index, limit),
    demand: `keep the terms ${terms} ${quality}`,
    binding: `The terms ${terms} are on the edge of being ${quality}. Try a lower order.`,
  }));
}
