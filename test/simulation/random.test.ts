import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { chiSquaredTail, normalCdf } from '../../core/math/distributions.ts';
import { mean, sampleVariance } from '../../core/math/sample.ts';
import { shockDistribution } from '../../core/models/shocks/index.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { PathMemory } from '../../core/simulation/kernel.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { simulateLevels } from '../../core/simulation/levels.ts';
import { ACADEMY } from '../support/academy.ts';
import { everyDay, finalLevels, GARCH, given, MODELS, months, onHistory, pathReturns, sourceOf } from './fits.ts';

const NORMAL = { kind: 'normal', parameters: {} };

/** The kernel's shock for each draw: its generator is set so that the draw comes next. */
function shocksFor(shape, draws) {
  const space = new PathMemory();
  const [table, state, buffer] = [space.placeTable(shape), space.reserve(64), space.reserve(32)];
  return draws.map((draw) => {
    new Uint32Array(space.kernel.memory.buffer, state, 16).fill(0).fill(draw, 0, 4);
    space.kernel.draw(state, 4, 1, table, buffer);
    space.kernel.invert(4, buffer);
    return space.view(buffer, 1)[0];
  });
}

/** Hands over 64 paths' normal shocks, 64 steps at a time. */
function eachBatch(seed, firstPath, batches, use) {
  const space = new PathMemory();
  const [table, state, buffer] = [space.placeTable(NORMAL), space.reserve(1024), space.reserve(64 * 64 * 8)];
  space.kernel.seedStream(state, 64, seed, firstPath, 0);
  for (let batch = 0; batch < batches; batch++) {
    space.kernel.draw(state, 64, 64, table, buffer);
    space.kernel.invert(64 * 64, buffer);
    use(space.view(buffer, 64 * 64));
  }
}

describe('the quantile tables', () => {
  const lower = Array.from({ length: 700 }, (_, i) => 2 * Math.floor(2 ** ((30 * i) / 700)) - 1).concat(2 ** 31 - 1);
  const draws = [...lower, ...lower.map((draw) => 2 ** 32 - draw)];

  test('match SciPy in the farthest tails', () => {
    // norm.ppf(p), then t.ppf(p, 4) * sqrt(2 / 4), each at p = 1 / 2**32 and 4295 / 2**32.
    const [normal, t] = [NORMAL, { kind: 't', parameters: { nu: 4 } }].map((shape) => shocksFor(shape, [1, 4295]));
    [-6.230260138, -4.75342277, -238.231345963, -29.399926543].forEach((expected, i) =>
      expect([...normal, ...t][i] / expected).toBeCloseTo(1, 7),
    );
  });

  // The looser bounds are for densities with a corner or a kink, beside which a cubic fits less well.
  test.each([
    ['normal', {}, 2e-8],
    ['t', { nu: 2.05 }, 1e-7],
    ['t', { nu: 6.5 }, 3e-8],
    ['t', { nu: 1e6 }, 3e-8],
    ['skew-t', { nu: 5, skew: -0.3 }, 1e-6],
    ['skew-t', { nu: 3, skew: 0.9 }, 1e-5],
    ['ged', { nu: 1 }, 1e-7],
    ['ged', { nu: 1.4 }, 1e-5],
    ['ged', { nu: 0.5 }, 1e-5],
    ['ged', { nu: 20 }, 1e-6],
  ])('follow the exact quantiles of %s %o from 2^-32 to 1 - 2^-32', (kind, parameters, bound) => {
    const { quantile } = shockDistribution(kind, parameters);
    const errors = shocksFor({ kind, parameters }, draws).map((z, i) => {
      const exact = quantile(draws[i] / 2 ** 32);
      return Math.abs(z - exact) / Math.max(1, Math.abs(exact));
    });
    expect(Math.max(...errors)).toBeLessThan(bound);
  });
});

describe('the generator', () => {
  test('fills the normal tails as it should, out to five deviations', () => {
    const counts = new Float64Array(22);
    eachBatch(1, 0, 25_000, (shocks) => {
      for (let i = 0; i < shocks.length; i++) counts[Math.max(0, Math.min(21, Math.floor(2 * shocks[i]) + 11))]++;
    });
    const below = (bin) => (bin === 0 ? 0 : bin === 22 ? 1 : normalCdf((bin - 11) / 2));
    const scores = counts.map((count, bin) => {
      const expected = 25_000 * 4096 * (below(bin + 1) - below(bin));
      return (count - expected) ** 2 / expected;
    });
    expect(chiSquaredTail(22 * mean(scores), 21)).toBeGreaterThan(0.001);
  });

  /** The chance of so uneven an 8 by 8 table, if the two normal series are independent. */
  function independence(first, second) {
    const counts = new Float64Array(64);
    const bin = (z) => Math.floor(8 * normalCdf(z));
    first.forEach((z, i) => counts[8 * bin(z) + bin(second[i])]++);
    return chiSquaredTail((63 * sampleVariance(counts)) / mean(counts), 63);
  }

  /** The first 64 shocks of each of 1,280 paths, path after path. */
  function openings(seed) {
    const shocks = [];
    for (let first = 0; first < 1280; first += 64) {
      eachBatch(seed, first, 1, (batch) => {
        for (let lane = 0; lane < 64; lane++)
          for (let step = 0; step < 64; step++) shocks.push(batch[64 * step + lane]);
      });
    }
    return shocks;
  }

  test('gives neighbouring steps, paths and seeds independent shocks', () => {
    const [one, two, far] = [1, 2, 2 ** 32 + 1].map(openings);
    const shifted = (by) => [...one.slice(by), ...one.slice(0, by)];
    for (const other of [...[1, 2, 3, 64, 65, 128, 256, 4096].map(shifted), two, far]) {
      expect(independence(one, other)).toBeGreaterThan(0.0005);
    }
    expect(independence(shifted(64), two)).toBeGreaterThan(0.0005);
    expect(independence(one, one)).toBeLessThan(1e-100);
  });

  test('shares its numbers between distributions: the shocks rank alike', () => {
    const order = (fit, settings) => {
      const levels = finalLevels(sourceOf(fit, everyDay(1), settings), 50);
      return [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
    };
    const normal = order(given('garch', GARCH));
    expect(order(onHistory(MODELS['gjr(2,1), skewed t']))).toEqual(normal);
    expect(order(given('lognormal', { mu: 0, volatility: 0.2 }))).toEqual(normal);
  });
});

describe('a path depends on the seed and its number alone', () => {
  const fits = [given('rsln', ACADEMY), ...Object.values(MODELS).map(onHistory)];

  test('not on its block, nor on the horizon', () => {
    const cases = fc.record({
      fit: fc.nat(fits.length - 1).map((i) => fits[i]),
      first: fc.nat(100),
      count: fc.integer({ min: 1, max: 70 }),
      length: fc.integer({ min: 1, max: 11 }),
      day: fc.integer({ min: 1, max: 246 }),
    });
    const property = fc.property(cases, ({ fit, first, count, length, day }) => {
      const [long, short] = [
        { months: 12, days: [day, 247] },
        { months: length, days: [day] },
      ].map((horizon) => sourceOf(fit, horizon));
      const [all, part] = [simulateBlock(long, 0, 170).levels, simulateBlock(short, first, count).levels];
      expect(short.key).toBe(long.key);
      for (let date = 0; date <= length; date++) {
        const from = (date < length ? date : 12) * 170 + first;
        expect(part.slice(date * count, (date + 1) * count)).toEqual(all.slice(from, from + count));
      }
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('and month k ends on trading day round(k D / 12)', () => {
    const { levels } = simulateBlock(sourceOf(fits[1], { months: 6, days: [21, 41, 124] }), 0, 1);
    expect([levels[0], levels[1], levels[5]]).toEqual([...levels.slice(6)]);
  });

  test('and a different seed gives a different path', () => {
    const [one, two] = [1, 2].map((seed) => pathReturns(sourceOf(fits[1], months(1), { seed }), 0)[0][0]);
    expect(one).not.toBe(two);
  });

  const pools = [new WorkerPool(1), new WorkerPool(2)];
  afterAll(() => Promise.all(pools.map((pool) => pool.close())));

  test.each(['gjr, t', 'realized variance in the variance'])('not on the number of threads: %s', async (name) => {
    const source = sourceOf(onHistory(MODELS[name]), months(60));
    const [one, two] = await Promise.all(pools.map((pool) => simulateLevels(source, 14_001, [59, 0], { pool })));
    const bits = (levels) => Buffer.from(levels.buffer);
    expect(bits(one.levels[0]).equals(bits(two.levels[0])) && bits(one.levels[1]).equals(bits(two.levels[1]))).toBe(
      true,
    );
    expect(bits(one.levels[0]).equals(bits(finalLevels(source, 14_001)))).toBe(true);
  });

  test('and a run can be cancelled', async () => {
    const stop = new AbortController();
    const job = { pool: pools[1], signal: stop.signal, onProgress: () => stop.abort() };
    await expect(simulateLevels(sourceOf(fits[1], months(120)), 1_000_000, [119], job)).rejects.toThrow(/abort/);
  });
});
