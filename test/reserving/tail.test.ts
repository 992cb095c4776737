import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lossHistogram } from '../../core/reserving/histogram.ts';
import { largest, positionsOf, positivesAtRanks, select } from '../../core/reserving/selection.ts';
import { plainLosses } from '../../core/reserving/sampling/distribution.ts';
import {
  checkTail,
  curveLevels,
  pathsNeeded,
  rankTail,
  reserveCurve,
  fallsOf,
  reservesOf,
  tailCount,
} from '../../core/reserving/tail.ts';
import { seededRandom } from '../support/random.ts';
import { total } from './support.ts';

const reserveOf = (losses, confidence, levels = losses) =>
  reservesOf(plainLosses(losses, [confidence]), fallsOf(levels, [confidence]), [confidence], 10)[0];

const shuffled = (count) => Float64Array.from({ length: count }, (_, i) => ((i * 761) % count) + 1);

test('the tail count is that of whole-number arithmetic, however the confidence was rounded', () => {
  expect([tailCount(2000, 0.95), tailCount(2000, 0.9), tailCount(10_000, 99.9 / 100)]).toEqual([100, 200, 10]);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 1, max: 99_999 }), (size, units) => {
      for (const paths of [size, 10_000 * size]) {
        const expected = Math.floor((paths * (100_000 - units)) / 100_000);
        expect([tailCount(paths, units / 100_000), tailCount(paths, units / 1000 / 100)]).toEqual([expected, expected]);
      }
      const needed = pathsNeeded(units / 100_000);
      expect([tailCount(needed - 1, units / 100_000), tailCount(needed, units / 100_000)]).toEqual([9, 10]);
    }),
    { numRuns: 1000 },
  );
});

test('too few paths, or an impossible confidence, is refused with the remedy', () => {
  expect(() => checkTail(999, [0.95, 0.99], false)).toThrow(/99% confidence.*at least 1,000 paths/);
  expect(() => checkTail(1000, [0.95, 0.99], false)).not.toThrow();
  expect(() => checkTail(1e7, [1 - 1e-16], false)).toThrow(/limit of 10,000,000 paths/);
  for (const levels of [[], [0], [1], [95], [NaN], [1e-300]])
    expect(() => checkTail(1e6, levels, false)).toThrow(/above 0%/);
});

test('the measures of the losses 1 to 2,000, by hand', () => {
  // n = 100 and 1.96 sqrt(95) = 19.1, so the interval runs from rank 80 to rank 120.
  const { cte, ...reserve } = reserveOf(shuffled(2000), 0.95);
  expect(reserve).toEqual({
    confidence: 0.95,
    adverseFactor: 101,
    adverseFactorInterval: { low: 80, high: 120 },
    adverseIndex: 1010,
    quantile: { value: 1900, low: 1881, high: 1921 },
  });
  expect(cte.value).toBe(1950.5);
  expect(cte.standardError).toBeCloseTo(Math.sqrt(((100 * 101) / 12 + 0.95 * 50.5 ** 2) / 100), 12);
});

test('the CTE counts zeros, and reserves are floored at 0', () => {
  const losses = new Float64Array(2000).fill(50, 0, 10);
  expect(reserveOf(losses, 0.95)).toMatchObject({ quantile: { value: 0 }, cte: { value: 5 } });
  const gains = shuffled(2000).map((loss) => -loss);
  expect(reserveOf(gains, 0.95)).toMatchObject({ quantile: { value: 0, low: 0, high: 0 }, cte: { value: 0 } });
});

test("the intervals cover an exponential's quantile, ln 20, and CTE, 1 + ln 20, about 95% of the time", () => {
  const { uniform } = seededRandom(3);
  const reserves = Array.from({ length: 400 }, () =>
    reserveOf(
      new Float64Array(2000).map(() => -Math.log(uniform())),
      0.95,
    ),
  );
  const quantiles = reserves.filter(({ quantile }) => quantile.low < Math.log(20) && Math.log(20) < quantile.high);
  const ctes = reserves.filter(({ cte }) => Math.abs(cte.value - 1 - Math.log(20)) < 1.96 * cte.standardError);
  for (const covering of [quantiles, ctes]) expect(Math.abs(covering.length / 400 - 0.95)).toBeLessThan(0.033);
});

const anyLosses = fc
  .array(
    fc.oneof(
      fc.constant(0),
      fc.constant(0.1),
      fc.integer({ min: -1e6, max: 1e6 }).map((cents) => cents / 100),
    ),
    {
      minLength: 20,
      maxLength: 1500,
      size: 'max',
    },
  )
  .map((values) => Float64Array.from(values));

test('selection agrees with a full sort, and ties go by position', () => {
  fc.assert(
    fc.property(anyLosses, fc.integer({ min: 1, max: 20 }), (losses, count) => {
      expect(largest(losses, losses.length)).toEqual(losses.toSorted().reverse());
      const order = [...losses.keys()].sort((a, b) => losses[b] - losses[a]);
      expect([...positionsOf(losses, largest(losses, count))]).toEqual(order.slice(0, count));
      const ranks = [0, 0, count - 1, 19, losses.length - 1];
      expect(ranks.map((rank) => select(losses.slice(), rank))).toEqual(
        ranks.map((rank) => losses[order.at(-1 - rank)]),
      );
    }),
  );
});

test('the largest values agree with a full sort at any size and sign, and for more than the kernel first has room', () => {
  const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
  fc.assert(
    fc.property(fc.array(anyNumber, { minLength: 1, maxLength: 200, size: 'max' }), fc.nat(210), (list, count) => {
      const values = Float64Array.from(list);
      expect(largest(values, count)).toEqual(values.toSorted().reverse().slice(0, count));
      expect(largest(values, count, -1)).toEqual(
        values
          .toSorted()
          .slice(0, count)
          .map((value) => -value),
      );
    }),
  );
  const many = Float64Array.from({ length: 600_000 }, (_, i) => Math.sin(i));
  const expected = many.toSorted().reverse();
  expect(largest(many, 300_000).every((value, rank) => value === expected[rank])).toBe(true);
});

test("the fan's ranks agree with a full sort, for levels far apart, close together or equal", () => {
  const level = fc.oneof(
    fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
    fc.double({ min: 1, max: 1 + 1e-9, noNaN: true }),
  );
  const lists = [level, fc.constantFrom(0.5, 1)].map((item) =>
    fc.array(item, { minLength: 1, maxLength: 300, size: 'max' }),
  );
  fc.assert(
    fc.property(fc.oneof(...lists), (list) => {
      const levels = Float64Array.from([7, ...list]).subarray(1);
      expect(positivesAtRanks(levels, [...list.keys()])).toEqual([...levels.toSorted()]);
    }),
  );
});

test('the curve passes through the reserves, and the histogram holds every path once', () => {
  fc.assert(
    fc.property(anyLosses, (losses) => {
      const levels = curveLevels(losses.length, [0.42]);
      for (const { confidence, quantile, cte } of reserveCurve(rankTail(losses, levels), losses.length, levels).slice(
        0,
        3,
      )) {
        expect(reserveOf(losses, confidence)).toMatchObject({ quantile: { value: quantile }, cte: { value: cte } });
      }
      const { edges, shares, zero, below, above } = lossHistogram(losses, largest(losses, 10), 0);
      expect(total([...shares, zero, below, above])).toBeCloseTo(1, 12);
      expect(edges).toContain(0);
      const inBin = (bin) => losses.filter((loss) => loss !== 0 && loss >= edges[bin] && loss < edges[bin + 1]).length;
      expect(shares).toEqual(shares.map((_, bin) => inBin(bin) / losses.length));
    }),
    { numRuns: 40 },
  );
});

test('the histogram keeps zeros and wild paths out of its bins', () => {
  const losses = shuffled(10_000).map((rank) => (rank === 1 ? -1e20 : rank <= 5000 ? rank / 100 : 0));
  const { edges, zero, below } = lossHistogram(losses, largest(losses, 10), 55);
  expect([edges[0], edges.at(-1), zero, below]).toEqual([0, 56, 0.5, 1e-4]);
  expect(lossHistogram(new Float64Array(20), new Float64Array(10), 0)).toEqual({
    edges: [],
    shares: [],
    zero: 1,
    below: 0,
    above: 0,
  });
});
