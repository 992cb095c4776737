import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtestVerdict } from '../../core/validation/backtest-verdict.ts';
import { coverageTests, shortfallTest } from '../../core/validation/coverage.ts';
import { sampleTails, simulatedTails } from '../../core/validation/tails.ts';

const spread = (count, days) => Array.from({ length: count }, (_, index) => Math.floor((index * days) / count));
const testsOf = (count, days, confidence) => coverageTests(spread(count, days), days, confidence);
const untested = shortfallTest([], [], []);

test('binomial p-values and the acceptance range are the published ones for 500 days at 95%', () => {
  expect([16, 17, 18].map((count) => testsOf(count, 500, 0.95).binomialP.toFixed(4))).toEqual([
    '0.0648',
    '0.1007',
    '0.1509',
  ]);
  const { low, high } = testsOf(16, 500, 0.95).acceptanceRange;
  expect([low.toFixed(1), high.toFixed(1)]).toEqual(['15.4', '34.6']);
});

test.each([
  [64, 0.9, 4.04],
  [29, 0.95, 0.64],
  [42, 0.95, 10.19],
  [13, 0.99, 8.97],
  [4, 0.99, 0.22],
])('Kupiec: %i exceptions in 500 days at %f, as in Naimy and Bou Zeidan (2019)', (count, confidence, statistic) => {
  expect(testsOf(count, 500, confidence).kupiecStatistic).toBeCloseTo(statistic, 2);
});

test.each([
  [16, 500, 0.95, 0.06455050004401247],
  [42, 500, 0.95, 0.0013232944548849275],
  [0, 250, 0.99, 0.18887088925855633],
  [1100, 20000, 0.95, 0.0013911168517168897],
  [3, 10, 0.5, 0.34375],
])("the exact binomial test of %i in %i at %f is SciPy's binomtest", (count, days, confidence, p) => {
  expect(testsOf(count, days, confidence).exactBinomialP / p).toBeCloseTo(1, 9);
});

test("Christoffersen's statistic is SciPy's G test of the table of transitions", () => {
  const tests = coverageTests([0, 3, 4, 5, 17, 40, 41, 77, 99], 100, 0.95);
  expect(tests.consecutiveExceptions).toBe(3);
  expect(tests.independenceStatistic).toBeCloseTo(6.266907557054619, 10);
  expect(tests.independenceP).toBeCloseTo(0.012301365633687148, 12);
  // The tail of a chi-squared with two degrees is exp(-x / 2).
  expect(tests.jointP).toBeCloseTo(Math.exp(-(tests.kupiecStatistic + 6.266907557054619) / 2), 12);
});

test("the traffic light has the Basel Committee's zones in 250 days at 99%", () => {
  const lights = [0, 4, 5, 9, 10].map((count) => testsOf(count, 250, 0.99).trafficLight);
  expect(lights).toEqual(['green', 'green', 'yellow', 'yellow', 'red']);
  expect(testsOf(4, 250, 0.99).cumulativeProbability).toBeCloseTo(0.8922, 4);
  expect(testsOf(0, 3, 0.99).trafficLight).toBe('green');
});

test("the shortfall test is SciPy's one-sided t test of the residuals", () => {
  const result = shortfallTest(
    [-3.1, -2.2, -5.4, -2.9, -4],
    [-2.6, -2.5, -3.1, -2.4, -3.3],
    [1.2, 1.1, 1.5, 1.15, 1.6],
  );
  expect(result.shortfallStatistic).toBeCloseTo(1.759623206951837, 12);
  expect(result.shortfallP).toBeCloseTo(0.07664210551435152, 12);
  expect(result.meanExceptionReturn).toBeCloseTo(-3.52, 12);
  expect(result.meanExpectedShortfall).toBeCloseTo(-2.78, 12);
  expect(Object.values(untested)).toEqual([null, null, null, null]);
  expect(shortfallTest([-3, -3, -3], [-2, -2, -2], [1, 1, 1]).shortfallP).toBeNull();
});

test('every statistic is finite with no exception, with nothing else, and over 20,000 days', () => {
  const days = fc.oneof(fc.constantFrom(1, 2, 20_000), fc.integer({ min: 1, max: 3000 }));
  const share = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0, max: 1, noNaN: true }));
  fc.assert(
    fc.property(days, share, fc.constantFrom(0.5, 0.95, 0.9999), (days, share, confidence) => {
      const tests = testsOf(Math.round(share * days), days, confidence);
      expect(JSON.parse(JSON.stringify(tests))).toEqual(tests);
      const probabilities = Object.entries(tests).filter(([name]) => /P$|Probability$/.test(name));
      expect(probabilities.filter(([, p]) => p >= 0 && p <= 1)).toHaveLength(6);
    }),
  );
  expect(testsOf(0, 20_000, 0.99).kupiecStatistic).toBeCloseTo(-40_000 * Math.log(0.99), 8);
  expect(testsOf(20_000, 20_000, 0.99).kupiecStatistic).toBeCloseTo(-40_000 * Math.log(0.01), 6);
});

test('the verdict names each fault, and says when a pass is weak', () => {
  const judge = (tests, confidence, shortfall = untested) => backtestVerdict({ ...tests, ...shortfall }, confidence);
  expect(judge(testsOf(19, 500, 0.95), 0.95)).toEqual({
    passed: true,
    verdict: 'The 95% VaR had 19 exceptions in 500 days, against 25 expected: chance can explain that.',
  });
  expect(judge(testsOf(1, 100, 0.99), 0.99).verdict).toContain('say little');
  const faults = [
    [judge(testsOf(13, 500, 0.99), 0.99), 'understates'],
    [judge(testsOf(8, 500, 0.95), 0.95), 'overstates'],
    [judge(coverageTests([7, 8, 9, 10, 11], 500, 0.99), 0.99), 'in runs'],
    [judge(testsOf(250, 5000, 0.95), 0.95), 'less often'],
    [judge(testsOf(5, 500, 0.99), 0.99, { ...untested, shortfallP: 0.01 }), 'deeper'],
  ];
  for (const [result, words] of faults)
    expect(result).toEqual({ passed: false, verdict: expect.stringContaining(words) });
});

test("a window's tails are those of a full sort", () => {
  const values = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(values, fc.shuffledSubarray([50, 90, 95, 99], { minLength: 1 }), (values, points) => {
      const sorted = values.toSorted((a, b) => a - b);
      const tails = sampleTails(
        Float64Array.from(values),
        points.map((point) => point / 100),
      );
      points.forEach((point, index) => {
        const position = ((sorted.length - 1) * (100 - point)) / 100;
        const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
        const tail = sorted.slice(0, Math.floor(position) + 1);
        expect(tails[index].quantile).toBeCloseTo(below + (position % 1) * (above - below), 9);
        expect(tails[index].shortfall).toBeCloseTo(tail.reduce((a, b) => a + b) / tail.length, 9);
      });
    }),
  );
});

test('a simulated tail at 95% of 2,000 paths is the 101st lowest, and the mean of the 100 below it', () => {
  const [{ quantile, shortfall }] = simulatedTails(
    Float64Array.from({ length: 2000 }, (_, path) => 2000 - path),
    [0.95],
  );
  expect(quantile).toEqual({ value: 101, low: 80, high: 120 });
  expect(shortfall.value).toBe(50.5);
});
