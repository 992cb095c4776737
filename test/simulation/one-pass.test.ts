// The loop that draws its own shocks, and blocks that leave out paths or dates, against the plain way of making a block.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROW_BYTES, ROWS } from '../../core/simulation/assembly/layout.ts';
import { PathMemory } from '../../core/simulation/kernel.ts';
import { blockMaker, simulateBlock } from '../../core/simulation/simulate.ts';
import { ACADEMY } from '../support/academy.ts';
import { GARCH, given, MODELS, months, onHistory, sourceOf } from './fits.ts';

/** Up to 64 paths, a day at a time in the separate passes, which watch the cap at every step. */
function stepByStep({ recipe }, first, count) {
  const [{ tuned, shocks, start }] = recipe.recursions;
  const { loop, coefficients } = tuned;
  const space = new PathMemory();
  const { kernel } = space;
  const [table, model, startAt] = [space.placeTable(shocks), space.place(coefficients), space.place(start)];
  const [rows, state, buffer, row] = [ROWS * ROW_BYTES, 1024, ROW_BYTES, ROW_BYTES].map((bytes) =>
    space.reserve(bytes),
  );
  const levels = new Float64Array(recipe.steps.length * count);
  kernel.seedStream(state, 64, recipe.seed, first, 0);
  kernel.fillRows(rows, 64, startAt, start.length);
  for (let day = 1; day <= Math.max(...recipe.steps); day++) {
    kernel.draw(state, 64, 1, table, buffer);
    kernel.invert(64, buffer);
    kernel[loop](model, rows, 64, 1, buffer);
    recipe.steps.forEach((step, date) => {
      if (step !== day) return;
      kernel.observe(rows, count, rows, recipe.drifts[0][date], 0, recipe.volatilityScale / 100, row);
      levels.set(space.view(row, count), date * count);
    });
  }
  return { count, levels, capped: kernel.countCapped(rows, count, 1, 0) };
}

const anyHorizon = fc.record({
  months: fc.integer({ min: 1, max: 30 }),
  // 21 and 247 fall on month ends.
  days: fc.subarray([1, 21, 22, 23, 100, 247, 700]),
});

test('one pass gives the bits of the separate passes, on calm paths and on those that touch the cap', () => {
  const anyModel = fc.record({
    beta: fc.constantFrom(0, 0.5, 0.8, 0.9, 0.97),
    isAsymmetric: fc.boolean(),
    omega: fc.constantFrom(0.05, 30, 300),
    nextVariance: fc.constantFrom(1, 400, 9000),
    nu: fc.constantFrom(2.5, 8),
    drift: fc.constantFrom('fitted', 'risk-neutral'),
  });
  const cappedShares = [];
  fc.assert(
    fc.property(anyModel, anyHorizon, fc.nat(1e6), fc.integer({ min: 1, max: 64 }), (model, horizon, first, count) => {
      const { beta, isAsymmetric, omega, nextVariance, nu, drift } = model;
      const weights = isAsymmetric ? { alpha: 0.3 * (1 - beta), theta: 1.2 * (1 - beta) } : { alpha: 0.9 * (1 - beta) };
      const fit = given(
        isAsymmetric ? 'gjr' : 'garch',
        { omega, beta, nu, ...weights },
        { distribution: 't', nextVariance },
      );
      const source = sourceOf(fit, horizon, { drift });
      const expected = stepByStep(source, first, count);
      expect(simulateBlock(source, first, count)).toEqual(expected);
      cappedShares.push(expected.capped / count);
    }),
    { numRuns: 300 },
  );
  expect(cappedShares.filter((share) => share === 0).length).toBeGreaterThan(30);
  expect(cappedShares.filter((share) => share > 0 && share < 1).length).toBeGreaterThan(30);
});

test('a variance that reaches the cap only after the last date is not counted, when two dates share that day', () => {
  const fit = given('garch', { omega: 400, alpha: 0.5, beta: 0.45 }, { nextVariance: 400 });
  const source = sourceOf(fit, { months: 1, days: [21] });
  for (let first = 0; first < 1280; first += 64) {
    expect(simulateBlock(source, first, 64).capped).toBe(stepByStep(source, first, 64).capped);
  }
});

const FITS = {
  'one pass': given('garch', GARCH),
  'separate passes': onHistory(MODELS['realized variance in the variance']),
  'two regimes': given('rsln', ACADEMY),
};

test.each(Object.keys(FITS))('chosen paths at chosen dates are those of the whole block: %s', (name) => {
  const source = sourceOf(FITS[name], { months: 14, days: [5] });
  const all = simulateBlock(source, 0, 300).levels;
  const anyPaths = fc.subarray([...Array(300).keys()], { minLength: 1 });
  fc.assert(
    fc.property(anyPaths, fc.subarray([...Array(15).keys()], { minLength: 1 }), (paths, dates) => {
      const { levels } = blockMaker(source, paths.length, dates)(Uint32Array.from(paths));
      for (const date of dates) {
        const row = levels.subarray(date * paths.length, (date + 1) * paths.length);
        expect([...row]).toEqual(paths.map((path) => all[date * 300 + path]));
      }
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['one pass', given('garch', { mu: 0, omega: 500, alpha: 0.01, beta: 0.01 })],
  ['monthly', given('lognormal', { mu: 0, volatility: 4.5 })],
])('a level that reaches its cap counts at a date that is not read: %s', (_, fit) => {
  const source = sourceOf(fit, months(600));
  const { levels, capped } = simulateBlock(source, 0, 400);
  const cappedAtTheEnd = levels.subarray(599 * 400).filter((level) => Math.abs(Math.log10(level)) > 29.999).length;
  expect(capped).toBeGreaterThan(cappedAtTheEnd);
  expect(blockMaker(source, 400, [599])({ first: 0, count: 400 }).capped).toBe(capped);
});
