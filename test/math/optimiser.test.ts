import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky, invertPositiveDefinite } from '../../core/math/cholesky.ts';
import { minimise } from '../../core/math/optimiser.ts';

const open = { lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };

/** Rosenbrock's valley, whose lowest point is (1, 1), with y measured in other units. */
const valley = (unit) => (point, gradient, curvature?) => {
  const [x, y] = [point[0], point[1] / unit];
  gradient[0] = -400 * x * (y - x * x) - 2 * (1 - x);
  gradient[1] = (200 * (y - x * x)) / unit;
  if (curvature) {
    curvature[0] = [1200 * x * x - 400 * y + 2, (-400 * x) / unit];
    curvature[1] = [(-400 * x) / unit, 200 / unit ** 2];
  }
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
};

const distanceFrom = (target) => (point, gradient) => {
  point.forEach((value, i) => (gradient[i] = 2 * (value - target[i])));
  return point.reduce((total, value, i) => total + (value - target[i]) ** 2, 0);
};

test.each([undefined, 'exact', 'approximate'] as const)('finds the foot of a valley in any units: %s', (curvature) => {
  for (const unit of [1, 1e-6, 1e6]) {
    const { point, converged } = minimise({ evaluate: valley(unit), ...open, curvature }, [-1.2, unit]);
    expect(converged).toBe(true);
    expect(point[0]).toBeCloseTo(1, 4);
    expect(point[1] / unit).toBeCloseTo(1, 4);
  }
});

test('ends exactly on a bound that binds', () => {
  const { point, converged } = minimise({ evaluate: valley(1), lower: [-2, -2], upper: [0.5, 2] }, [-1.2, 1]);
  expect([point[0], converged]).toEqual([0.5, true]);
  expect(point[1]).toBeCloseTo(0.25, 6);
});

test('projects on the simplex as the sorting formula does', () => {
  const withinOne = (point, gradient) => (gradient.fill(-1), 1 - point.reduce((a, b) => a + b));
  const coordinates = fc.array(fc.integer({ min: -200, max: 200 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(coordinates, (whole) => {
      const target = whole.map((value) => value / 100);
      let total = 0;
      const shifts = target.toSorted((a, b) => b - a).map((value, k) => ((total += value) - 1) / (k + 1));
      const shift = Math.max(0, ...shifts);
      const bounds = { lower: target.map(() => 0), upper: target.map(() => 1), constraints: [withinOne] };
      const found = minimise({ evaluate: distanceFrom(target), ...bounds }, bounds.upper);
      expect(found.converged).toBe(true);
      found.point.forEach((value, i) => expect(value).toBeCloseTo(Math.max(0, target[i] - shift), 5));
    }),
  );
});

test('follows a curved constraint: the nearest point of the unit disc', () => {
  const disc = ([x, y], gradient) => (gradient.splice(0, 2, -2 * x, -2 * y), 1 - x * x - y * y);
  const found = minimise({ evaluate: distanceFrom([3, 4]), ...open, constraints: [disc] as never }, [-0.5, 0.1]);
  expect(found.converged).toBe(true);
  expect(found.point[0]).toBeCloseTo(0.6, 4);
  expect(found.point[1]).toBeCloseTo(0.8, 4);
});

test('accepts a minimum on a corner', () => {
  const evaluate = (point, gradient) => {
    const value = distanceFrom([0.31, 2])(point, gradient) + 0.1 * Math.abs(point[0] - 0.3);
    gradient[0] += point[0] < 0.3 ? -0.1 : 0.1;
    return value;
  };
  const { point, converged } = minimise({ evaluate, ...open }, [5, 5]);
  expect(converged).toBe(true);
  expect(point[0]).toBeCloseTo(0.3, 4);
  expect(point[1]).toBeCloseTo(2, 4);
});

test('does not claim convergence at the edge of a gap, or from a start without a value', () => {
  const evaluate = (point, gradient) => (point[0] > 1 ? Infinity : distanceFrom([3, 0])(point, gradient));
  expect(minimise({ evaluate, ...open }, [0, 0]).converged).toBe(false);
  expect(minimise({ evaluate, ...open }, [2, 0])).toMatchObject({ value: Infinity, converged: false });
});

test('inverts a badly scaled matrix, and refuses a singular one', () => {
  const square = (a, b, d) => [Array.of(a, b), Array.of(b, d)];
  const inverse = invertPositiveDefinite(square(2e20, 1, 1e-20))!;
  square(1e-20, -1, 2e20).forEach((row, i) =>
    row.forEach((value, j) => expect(inverse[i][j] / value).toBeCloseTo(1, 12)),
  );
  expect(cholesky(square(1, 2, 4))).toBeNull();
});
