import { describe, expect, test } from 'vitest';
import { normalCdf, normalQuantile } from '../../core/math/distributions.ts';
import { explainBook, PathCache, sensitivities, tracePolicy, valueBook } from '../../core/reserving/index.ts';
import { measureBook } from '../../core/reserving/measure.ts';
import { sourceOf } from '../../core/reserving/plan.ts';
import { bandsOf, pickPaths } from '../../core/reserving/sampling/strata.ts';
import { pathNumberAt, quantileRank, samePaths, shareBelow } from '../../core/reserving/sampling/valued-paths.ts';
import { positionsFalling } from '../../core/reserving/selection.ts';
import { roughTime, timeLeft } from '../../core/runtime/time-left.ts';
import { pathsFromFactors } from '../../core/simulation/path-file.ts';
import { CELLS, cellStart } from '../../core/simulation/quantile-table.ts';
import { mixtureWeight } from '../../core/simulation/shift.ts';
import { logRatiosUnder } from '../../core/simulation/shifted-source.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { seededRandom } from '../support/random.ts';
import * as cases from '../support/sampling-cases.ts';
import { jobOn, total } from '../reserving/support.ts';

const { MODELS, guarantee, mixedBook, modelOf, requestWith, risingGuarantee, twoSidedBook } = cases;
const [one, two] = [jobOn(1), jobOn(2)];
const plainly = (request) => ({ ...request, sampling: 'plain' });
const longer = (request) => ({ ...request, paths: 21_000 });
const expectNear = (value, expected, share = 1e-9) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(share * Math.abs(expected));

/** Of options on 100 for one year, when the log level is normal with median 1.05 and deviation 0.25. */
function closedForm(side, strikes) {
  return [0.95, 0.99].map((confidence) => {
    const z = side * normalQuantile(1 - confidence);
    const level = 105 * Math.exp(0.25 * z);
    const tailLevel = (105 * Math.exp(0.25 ** 2 / 2) * normalCdf(side * (z - 0.25))) / (1 - confidence);
    const lossAt = (fund) => total(strikes.map((strike) => side * (strike - fund)));
    return { confidence, quantile: { value: lossAt(level) }, cte: { value: lossAt(tailLevel), standardError: 0 } };
  });
}

describe('stated errors are honest', () => {
  const strikes = Array.from({ length: 400 }, (_, row) => 80 + row / 10);
  const puts = requestWith(
    MODELS.lognormal,
    strikes.map((maturityBenefit) => ({ maturityBenefit, termMonths: 12 })),
  );
  const hidden = twoSidedBook(MODELS.lognormal, 300);
  test.each([
    ['a book, by proxy', puts, async () => closedForm(1, strikes)],
    ['a book whose proxy is blind to one side', hidden, () => cases.referenceOf(hidden, 1e6, two)],
    ['a guarantee, by shifting down', longer(guarantee(MODELS.lognormal, 12)), async () => closedForm(1, [100])],
    ['a rising loss, by shifting up', longer(risingGuarantee(MODELS.lognormal, 12)), async () => closedForm(-1, [100])],
  ])('%s', { timeout: 120_000 }, async (_, request, reference) => {
    for (const level of await cases.coverageOf(request, await reference(), 40, two)) {
      expect(level.weighted).toBeGreaterThan(0.9);
      // Of 40 honest intervals, seven miss one time in 300.
      expect(Math.min(level.cte, level.quantile)).toBeGreaterThanOrEqual(34 / 40);
      expect(Math.abs(level.bias)).toBeLessThan(3);
      expect(level.statedOverActual).toBeGreaterThan(0.7);
      expect(level.statedOverActual).toBeLessThan(1.5);
    }
  });
});

const deficiency = { loss: 'greatest-deficiency' };
describe.each([
  ['proxy', 'present values', { ...mixedBook(MODELS.lognormal, 120, 24), paths: 8000 }],
  ['proxy', 'deficiencies', { ...mixedBook(MODELS.lognormal, 120, 24, deficiency), paths: 8000 }],
  ['shifted', 'present values', longer(mixedBook(MODELS.gjrT, 5, 12))],
  ['shifted', 'deficiencies', longer(mixedBook(MODELS.garch, 5, 12, deficiency))],
])('%s paths, %s', (method, _, request) => {
  const run = async (own, job = two, cache?) => {
    const valuation = await valueBook(own, job, cache);
    return { ...valuation, shares: await explainBook(own, valuation, job, cache) };
  };
  let kept;
  const efficient = () => (kept ??= run(request));

  test('agree with plain sampling, in the same fields', async () => {
    const [{ summary, shares }, plain] = [await efficient(), await run(plainly(request))];
    const within = (ours, theirs) =>
      expect(Math.abs(ours.value - theirs.value)).toBeLessThan(
        3.5 * Math.hypot(ours.standardError, theirs.standardError) + 1e-9,
      );
    expect(summary.sampling.method).toBe(method);
    expect(Object.keys(summary)).toEqual(Object.keys(plain.summary));
    for (const key of ['meanLoss', 'claimProbability', 'lossProbability']) within(summary[key], plain.summary[key]);
    summary.reserves.forEach(({ cte, adverseFactor }, level) => {
      within(cte, plain.summary.reserves[level].cte);
      expectNear(adverseFactor, plain.summary.reserves[level].adverseFactor, 0.04);
    });
    summary.curve.forEach(({ cte }, i) => expectNear(cte, plain.summary.curve[i].cte, 0.1));
    shares.products.forEach(({ cte }, i) =>
      expect(Math.abs(cte[0] - plain.shares.products[i].cte[0])).toBeLessThan(0.03 * summary.reserves[0].cte.value),
    );
    expect(summary.fan.percentiles).toEqual(plain.summary.fan.percentiles);
  });

  test('add up: weights, shares, cash flows, the curve and the histogram', async () => {
    const valuation = await efficient();
    const { summary, sample, losses, worstPaths, shares } = valuation;
    expectNear(total(sample.weights), summary.paths);
    expectNear(total(shares.policies.map(({ meanLoss }) => meanLoss)), summary.meanLoss.value);
    summary.reserves.forEach(({ confidence, cte, quantile }, level) => {
      const excess = total(losses.map((loss, place) => sample.weights[place] * Math.max(loss - quantile.value, 0)));
      expectNear(cte.value, quantile.value + excess / Math.round(summary.paths * (1 - confidence)));
      expect(losses[worstPaths[quantileRank(valuation, confidence)]]).toBe(quantile.value);
      expect(shareBelow(valuation)(quantile.value)).toBeCloseTo(confidence, 2);
      expectNear(summary.curve.find((point) => point.confidence === confidence).cte, cte.value);
      expectNear(total(shares.policies.map((policy) => policy.cte[level])), cte.value);
      if (request.basis.loss !== 'present-value') return;
      expectNear(total(shares.cashFlows.tail[level].years.map((year) => year.presentValue)), cte.value);
      expectNear(total(shares.cashFlows.expected.map((year) => year.presentValue)), summary.meanLoss.value);
    });
    const { zero, below, above, shares: bins } = summary.histogram;
    expectNear(total([zero, below, above, ...bins]), 1);
  });

  test('are the same on one thread, from the cache, and when asked for again', async () => {
    const [first, cache] = [await efficient(), new PathCache(2 ** 24)];
    expect(await run(request, one, cache)).toEqual(first);
    expect((await run(request, two, cache)).summary).toEqual(first.summary);
    const again = await measureBook(samePaths(request, first.summary.paths, first.sample), two);
    expectNear(again.reserves[0].cte.value, first.summary.reserves[0].cte.value);
  });

  // Deficiencies of single policies do not add up to the book's.
  if (request.basis.loss !== 'present-value') return;
  test('can be traced by number', async () => {
    const valuation = await efficient();
    const place = valuation.worstPaths[quantileRank(valuation, 0.95)];
    const traced = { ...request, shift: valuation.sample.shift };
    const parts = request.policies.map((_, row) => tracePolicy(traced, row, pathNumberAt(valuation, place)).loss);
    expectNear(total(parts), valuation.losses[place]);
  });
});

test.each([
  ['proxy', mixedBook(MODELS.lognormal, 120, 24), 0.01],
  ['shifted', guarantee(MODELS.lognormal, 12), 0.002],
])('a target is met by %s paths, with the figures of a run of that size', async (method, book, targetError) => {
  const { summary } = await valueBook({ ...book, paths: 1000, targetError }, two, new PathCache(2 ** 24));
  expect(summary.sampling.method).toBe(method);
  expect(summary.relativeError).toBeLessThanOrEqual(targetError);
  const fixed = await valueBook({ ...book, paths: summary.paths }, two);
  expectNear(summary.reserves[0].cte.value, fixed.summary.reserves[0].cte.value);
  expect(summary.fan).toEqual(fixed.summary.fan);
});

test.each([
  ['few paths', { ...mixedBook(MODELS.lognormal, 120, 24), paths: 1000 }],
  ['losses on both sides', longer(cases.straddle(MODELS.lognormal, 2.5))],
  ['rare losses on a second side', longer(cases.straddle(MODELS.lognormal, 1.7))],
  ['no losses', longer(requestWith(MODELS.lognormal, [{ termMonths: 12, maturityBenefit: 1 }]))],
])('with %s, sampling stays plain', async (_, request) => {
  const [efficient, plain] = [await valueBook(request, two), await valueBook(plainly(request), two)];
  expect(efficient.summary.sampling).toEqual({ method: 'plain', valuedPaths: request.paths });
  expect(efficient.losses).toEqual(plain.losses);
});

test('imported paths are sampled, even from a sorted file', async () => {
  const { normal } = seededRandom(3);
  const factors = Array.from({ length: 8000 }, () => [
    1,
    ...Array.from({ length: 12 }, () => Math.exp(0.07 * normal())),
  ]);
  const { indices, settings, ...book } = mixedBook(MODELS.lognormal, 120, 12);
  const source = pathsFromFactors(
    factors.sort((a, b) => a[1] - b[1]),
    { months: 12, days: [] },
  );
  const request = { ...book, source, paths: 8000 };
  const [{ summary }, plain] = [await valueBook(request, two), await valueBook(plainly(request), two)];
  expect(summary.sampling.valuedPaths).toBeLessThan(2000);
  expectNear(summary.reserves[0].cte.value, plain.summary.reserves[0].cte.value, 0.01);
});

test('sensitivities keep the base’s sample, so a small effect is not lost in noise', async () => {
  const request = { ...mixedBook(MODELS.lognormal, 120, 24), paths: 8000 };
  const effectOf = async (own) => {
    const { up, down } = (await sensitivities(own, two)).rows.find(({ factor }) => factor === 'mortality');
    return up.reserves[0].cte - down.reserves[0].cte;
  };
  expectNear(await effectOf(request), await effectOf(plainly(request)), 0.1);
});

test('positions fall as in a full sort, among ties, signed zeros and values a bit apart', () => {
  const { uniform, normal } = seededRandom(5);
  const kinds = [normal, () => 0, () => -0, () => 1 + 1e-13 * normal(), () => -1 - 1e-13 * normal(), () => -3];
  const values = Float64Array.from({ length: 5000 }, () => kinds[Math.floor(6 * uniform())]());
  expect([...positionsFalling(values)]).toEqual([...values.keys()].sort((a, b) => values[b] - values[a] || a - b));
});

test('cells cover every path once, and keep their picks when halved', () => {
  const { uniform } = seededRandom(4);
  for (let trial = 0; trial < 30; trial++) {
    const paths = 1000 + Math.floor(10 ** (2 + 3 * uniform()));
    const bands = bandsOf(paths, [0.5 + 0.49 * uniform(), 0.99]);
    const ranked = new Uint32Array(paths).map((_, path) => path);
    const [coarse, fine] = [pickPaths(ranked, bands, 0), pickPaths(ranked, bands, 2)];
    expect([total(coarse.weights), total(fine.weights)]).toEqual([paths, paths]);
    expect(new Set(coarse.paths).isSubsetOf(new Set(fine.paths))).toBe(true);
  }
});

// A model's shocks have mean 0, so the log level averages its drift. Started at its long-run variance v, a GARCH or GJR
// model keeps that mean, so the log level's variance is 247 v. Under EGARCH it is taken from unshifted paths.
test.each([
  ['GARCH', MODELS.garch, 247 * 2e-4],
  ['GJR with t shocks', MODELS.gjrT, 247 * 2e-4],
  ['GARCH near the cap on the variance', modelOf('garch', { mu: 0, omega: 20, alpha: 0.1, beta: 0.5 }), 247 * 50e-4],
  [
    'GARCH(2,1)',
    modelOf('garch', { mu: 0, omega: 0.04, alpha: 0.05, alpha2: 0.03, beta: 0.9 }, 'normal', 2),
    247 * 2e-4,
  ],
  ['EGARCH', modelOf('egarch', { mu: 0, omega: 0.01, alpha: 0.15, theta: -0.05, beta: 0.98 })],
  ['a monthly model', MODELS.lognormal, 0.25 ** 2],
])('weighted paths keep the index’s mean and variance under %s', (_, model, variance) => {
  const count = 40_000;
  const returnsOf = (shift) => {
    const { levels, logRatios } = simulateBlock(sourceOf({ ...guarantee(model, 12), shift }), 0, count);
    return { returns: levels.subarray(11 * count).map((level) => Math.log(level / 1.05)), logRatios };
  };
  const deviation = Math.sqrt(variance ?? total(returnsOf().returns.map((value) => value * value)) / count);
  const { returns, logRatios } = returnsOf(-1.5);
  const moment = (power) =>
    total(returns.map((value, path) => mixtureWeight(logRatios[path]) * (value / deviation) ** power)) / count;
  expect(total(returns) / count / deviation).toBeLessThan(-1);
  expect(Math.max(Math.abs(moment(0) - 1), Math.abs(moment(1)), Math.abs(moment(2) - 1) / 2)).toBeLessThan(0.03);
});

/** The mean of a function of the shock over a table's odd draws: one by one in the far tails, and by midpoints elsewhere. */
function meanOverTable(table, value) {
  let sum = 0;
  table.forEach(({ coefficients }, tail) => {
    for (let cell = 0; cell < CELLS; cell++) {
      const [from, to] = [cellStart(cell), cellStart(cell + 1)];
      const at = (draw) =>
        value([3, 2, 1, 0].reduce((z, power) => z * (tail ? -draw : draw) + coefficients[4 * cell + power], 0));
      if (to <= 4096) for (let draw = Math.ceil(from) | 1; draw < to; draw += 2) sum += 2 * at(draw);
      else for (let part = 0.5; part < 16; part++) sum += ((to - from) / 16) * at(from + (part * (to - from)) / 16);
    }
  });
  return sum / 2 ** 32;
}

test.each([3, 4, 5, 6.5, 8])(
  'the likelihood ratio of a shifted shock averages 1 under t with %d degrees of freedom',
  (nu) => {
    const model = modelOf('garch', { mu: 0, omega: 0.04, alpha: 0.08, beta: 0.9, nu }, 't');
    const errors = [1, 12, 36, 120].flatMap((months) =>
      [-0.75, -1.25, -1.75, -2.5].flatMap((shift) => {
        const {
          steps,
          shift: { tiers },
        } = sourceOf({ ...guarantee(model, months), shift }).recipe;
        const errorOf = ({ slope, logMoment, table }) =>
          meanOverTable(table, (z) => Math.exp(logMoment - slope * z)) - 1;
        // An error in each step compounds over the path.
        return tiers.filter(({ table }) => table).map((tier) => Math.abs(steps.at(-1) * errorOf(tier)));
      }),
    );
    expect(errors.length).toBeGreaterThan(0);
    expect(Math.max(...errors)).toBeLessThan(0.001);
  },
);

test('the pilot’s likelihood ratios are those of a normal shift', () => {
  // Under the lognormal model the log return over its deviation is the standardised sum s, and the ratio is d s - d^2 / 2.
  const source = sourceOf(guarantee(MODELS.lognormal, 12));
  const levels = simulateBlock(source, 0, 1000).levels.subarray(11_000);
  const paths = Uint32Array.from({ length: 300 }, (_, place) => 3 * place);
  const logRatioOf = logRatiosUnder(source, paths);
  paths.forEach((path, place) =>
    expect(logRatioOf(place, -2)).toBeCloseTo((-2 * Math.log(levels[path] / 1.05)) / 0.25 - 2, 10),
  );
});

test('a run of days says so before any path is projected', async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (...report) => reports.push(report) && controller.abort();
  const request = { ...plainly(mixedBook(MODELS.garch, 2000, 1200)), paths: 1e7 };
  await expect(valueBook(request, { ...one, signal: controller.signal, onProgress })).rejects.toThrow();
  expect(reports).toEqual([[0, expect.any(Number)]]);
  expect(reports[0][1]).toBeGreaterThan(3600);
  expect([2, 7.2, 43, 600, 9000, 3e5].map((seconds) => timeLeft(seconds) && roughTime(seconds))).toEqual([
    ...[undefined, '8 seconds', '45 seconds', '10 minutes', '3 hours', '3 days'],
  ]);
});
