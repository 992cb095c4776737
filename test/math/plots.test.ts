import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correlogram, histogram, qqPoints } from '../../core/math/plots.ts';
import { seededRandom } from '../support/random.ts';
import { expectRelative, peerSeries } from './support.ts';

test('each bin counts the values between its edges, and none is lost', () => {
  const samples = fc.uniqueArray(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 2, maxLength: 300 });
  fc.assert(
    fc.property(samples, (values) => {
      const { binWidth, centres, counts } = histogram(values);
      const inside = (centre) => values.filter((x) => x >= centre - binWidth / 2 && x < centre + binWidth / 2).length;
      expect(counts).toEqual(centres.map(inside));
      expect(counts.reduce((a, b) => a + b)).toBe(values.length);
      expect(counts.length).toBeLessThanOrEqual(200);
    }),
  );
});

test('a normal sample follows the normal counts', () => {
  const { normal } = seededRandom(1);
  const { counts, normalCounts } = histogram(Array.from({ length: 20_000 }, () => 3 + 2 * normal()));
  counts.forEach((count, bin) => expect(Math.abs(count - normalCounts[bin])).toBeLessThan(4 * Math.sqrt(count + 1)));
});

test('thinned QQ points keep both tails whole, and each value keeps its own quantile', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 3000 }), (n) => {
      const ranks = [...Array(n).keys()];
      const points = qqPoints(ranks.toReversed(), (probability) => probability * n - 0.5);
      const observed = points.map((point) => point.observed);
      expect(new Set(observed).size).toBe(Math.min(n, 400));
      expect([observed.slice(0, 100), observed.slice(-100)]).toEqual([ranks.slice(0, 100), ranks.slice(-100)]);
      expect(points.every((point) => Math.abs(point.theoretical - point.observed) < 1e-9)).toBe(true);
    }),
  );
});

test("the correlogram has statsmodels' values, and a band of 1.96 over root n", () => {
  const { autocorrelations, band } = correlogram(peerSeries().values, 2);
  expectRelative([...autocorrelations, band], [0.094975918269, -0.158206224445, 1.95996398454 / Math.sqrt(300)]);
});
