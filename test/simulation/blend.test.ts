import { expect, test } from 'vitest';
import { normalCdf } from '../../core/math/distributions.ts';
import { mean, sampleDeviation } from '../../core/math/sample.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { EGARCH, finalLevels, GARCH, given, months, sourceOf } from './fits.ts';

const drift = { prior: 0.04, priorDeviation: 0.02 };
const REGIMES = { mu1: 0.01, sigma1: 0.04, p12: 0.04, mu2: -0.01, sigma2: 0.09, p21: 0.2 };

/** What each path's annual log drift adds to that of a stated 4%, on the same seed. */
function ownDrifts(fit, term, paths) {
  const [blended, stated] = [drift, { annualReturn: 0.04 }].map((each) =>
    finalLevels(sourceOf(fit, months(term), { drift: each }), paths),
  );
  return blended.map((level, path) => (12 * Math.log(level / stated[path])) / term);
}

test('the drift of a path is normal about the prior, without prices', () => {
  const drifts = ownDrifts(given('lognormal', { volatility: 0.25 }), 12, 20_000);
  expect(Math.abs(mean(drifts))).toBeLessThan((3 * 0.02) / Math.sqrt(20_000));
  expect(sampleDeviation(drifts)).toBeCloseTo(0.02, 3);
  expect(drifts.filter((value) => value < -0.04).length / 20_000).toBeCloseTo(normalCdf(-2), 2);
});

test.each([
  ['garch', GARCH],
  ['egarch', EGARCH],
  ['rsln', REGIMES],
])('%s keeps the shocks of the seed, and each path keeps its drift', (variance, parameters) => {
  const expected = ownDrifts(given('lognormal', { volatility: 0.25 }), 12, 70);
  for (const term of [12, 60]) {
    ownDrifts(given(variance, parameters), term, 70).forEach((value, path) =>
      expect(value).toBeCloseTo(expected[path], 12),
    );
  }
});

test('a path is the same in any block, and the next source inherits no draw', () => {
  const fit = given('garch', GARCH);
  const before = finalLevels(sourceOf(fit, months(1)), 100);
  const source = sourceOf(fit, months(1), { drift });
  expect(simulateBlock(source, 67, 1).levels[0]).toBe(finalLevels(source, 100)[67]);
  expect(finalLevels(sourceOf(fit, months(1)), 100)).toEqual(before);
});
