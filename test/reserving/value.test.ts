import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { normalQuantile } from '../../core/math/distributions.ts';
import { explainBook, PathCache, tracePolicy, valueBook } from '../../core/reserving/index.ts';
import { garch, jobOn, lognormal, mixedBook, requestOf, table, total } from './support.ts';

const job = jobOn(2);
const oneThread = jobOn(1);
const summaryOf = async (request) => (await valueBook(requestOf(request), job)).summary;
const deficiency = { ...mixedBook, basis: { ...mixedBook.basis, loss: 'greatest-deficiency' } };

describe('properties', () => {
  const anyCase = fc.record({
    seed: fc.nat(),
    loss: fc.constantFrom('present-value', 'greatest-deficiency'),
    terms: fc.constantFrom(...mixedBook.policies),
  });
  const requestFor = ({ seed, loss }, policies) =>
    requestOf({
      policies,
      settings: { seed },
      basis: { ...mixedBook.basis, loss },
      paths: 400,
      confidence: [0.6, 0.9, 0.95],
    });
  const holds = (check) => fc.assert(fc.asyncProperty(anyCase, check), { numRuns: 20 });

  test('the CTE is at least the quantile, and both rise with confidence', () =>
    holds(async (choice) => {
      const { curve } = (await valueBook(requestFor(choice, [choice.terms]), job)).summary;
      expect(curve.at(-1).cte).toBeGreaterThan(0);
      expect(curve.every(({ quantile, cte }) => cte >= quantile)).toBe(true);
      for (const name of ['quantile', 'cte']) {
        const reserves = curve.map((point) => point[name]);
        expect(reserves).toEqual(reserves.toSorted((a, b) => a - b));
      }
    }));

  test('reserves rise with the guarantee', () =>
    holds(async (choice) => {
      const at = async (maturityBenefit) =>
        (await valueBook(requestFor(choice, [{ ...choice.terms, maturityBenefit }]), job)).summary.reserves;
      const [lower, higher] = [await at(150), await at(170)];
      lower.forEach(({ quantile, cte }, level) => {
        expect(higher[level].quantile.value).toBeGreaterThanOrEqual(quantile.value);
        expect(higher[level].cte.value).toBeGreaterThan(cte.value);
      });
    }));

  test('splitting a policy in two, by count or by amount, changes nothing', () =>
    holds(async (choice) => {
      const [whole] = requestFor(choice, [choice.terms]).policies;
      const { losses } = await valueBook(requestFor(choice, [whole]), job);
      for (const names of [['count'], ['fund', 'maturityBenefit', 'deathBenefit', 'withdrawal', 'contribution']]) {
        const part = (share) => ({ ...whole, ...Object.fromEntries(names.map((name) => [name, share * whole[name]])) });
        const split = await valueBook(requestFor(choice, [part(0.3), part(0.7)]), job);
        expect(Math.max(...split.losses.map((loss, path) => Math.abs(loss - losses[path])))).toBeLessThan(1e-10);
      }
    }));
});

describe('the summary', () => {
  test("a plain guarantee's quantile is the discounted gap at the adverse level, on the path that follows the tail", async () => {
    const { summary, losses, worstPaths } = await valueBook(requestOf({ basis: { discountRate: 0.03 } }), job);
    const [{ adverseFactor, quantile, adverseIndex }] = summary.reserves;
    expect(quantile.value).toBeCloseTo((100 - 100 * adverseFactor) / 1.03 ** 10, 11);
    expect([worstPaths.length, losses[worstPaths[100]], adverseIndex]).toEqual([101, quantile.value, null]);
    expect(summary.fan.percentiles[1].factors.at(-1)).toBe(adverseFactor);
  });

  test("the fan follows the lognormal's percentiles, from at most 10,000 paths", async () => {
    const { fan } = await summaryOf({ paths: 10_500 });
    expect([fan.paths, fan.years.length, fan.years[0]]).toEqual([10_000, 121, 0]);
    for (const { percentile, factors } of fan.percentiles) {
      for (const month of [1, 30, 120]) {
        const score = (Math.log(factors[month]) - (month / 12) * Math.log(1.05)) / (0.25 * Math.sqrt(month / 12));
        // Three standard errors of the 1% point.
        expect(Math.abs(score - normalQuantile(percentile))).toBeLessThan(0.112);
      }
    }
  });

  test('it is plain JSON, with totals to tie back to the source', async () => {
    const summary = await summaryOf(mixedBook);
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
    const amounts = { fund: 700, maturityBenefit: 391, deathBenefit: 121, withdrawal: 28, contribution: 2 };
    expect(summary.totals).toEqual({ rows: 5, count: 8, ...amounts, longestTermYears: 7 });
  });

  test('a benefit that cannot pay is pointed out', async () => {
    const { warnings, relativeError } = await summaryOf({ policies: [{ deathBenefit: 100 }, {}, {}] });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Policy "1" has a death benefit, but the basis has no mortality/),
      expect.stringMatching(/^2 policies \(first "2"\) have no maturity benefit/),
    ]);
    expect(relativeError).toBe(0);
  });
});

describe('shares of the CTE', () => {
  test.each([
    ['present value', mixedBook],
    ['greatest deficiency', deficiency],
  ])('add up, under %s', async (_, book) => {
    const request = requestOf({ ...book, confidence: [0.99, 0.8, 0.9] });
    const valuation = await valueBook(request, job);
    const { policies, products } = await explainBook(request, valuation, job);
    expect(products.map(({ product }) => product)).toEqual(['Capital', 'Death', 'Withdrawal', 'Maturity and death']);
    for (const shares of [policies, products]) {
      expect(total(shares.map(({ meanLoss }) => meanLoss))).toBeCloseTo(valuation.summary.meanLoss.value, 10);
      valuation.summary.reserves.forEach((reserve, level) =>
        expect(total(shares.map(({ cte }) => cte[level]))).toBeCloseTo(reserve.cte.value, 10),
      );
    }
  });

  test('are zero where the reserve is floored, while the tail losses stay', async () => {
    const request = requestOf({ policies: [{ fee: 0.02, guaranteeFee: 0.02, count: 100 }, { maturityBenefit: 100 }] });
    const valuation = await valueBook(request, job);
    const { policies } = await explainBook(request, valuation, job);
    expect(policies.flatMap(({ cte }) => cte)).toEqual([0, 0, 0, 0]);
    expect(policies.map(({ tailLoss }) => Math.sign(tailLoss[0]))).toEqual([-1, 1]);
  });
});

describe('the same bits', () => {
  const results = async (request, on, cache?) => {
    const valuation = await valueBook(request, on, cache);
    return { valuation, explanation: await explainBook(request, valuation, on, cache) };
  };

  test.each([
    ['present values', { ...mixedBook, indices: [garch()] }],
    ['risk-neutral deficiencies', { ...deficiency, indices: [garch()], settings: { drift: 'risk-neutral' } }],
    ['a term in days', { policies: [{ maturityBenefit: 100, termDays: 265 }] }],
  ])('come from one thread, two, and a cache of more and longer paths: %s', async (_, terms) => {
    const request = requestOf({ ...terms, paths: 1501 });
    const fresh = await results(request, oneThread);
    expect(await results(request, job)).toEqual(fresh);

    const cache = new PathCache();
    const longer = { ...request.policies[0], termMonths: 130, termDays: undefined };
    await valueBook({ ...request, paths: 2000, policies: [...request.policies, longer] }, job, cache);
    const { usedBytes } = cache;
    expect(usedBytes).toBeGreaterThanOrEqual(8 * 130 * 2000);
    for (let repeat = 0; repeat < 2; repeat++) expect(await results(request, job, cache)).toEqual(fresh);
    expect(cache.usedBytes).toBe(usedBytes);
  });

  test('come from a cache whose longer paths reached a cap, the count in the warning included', async () => {
    const wild = (termMonths) =>
      requestOf({ indices: [lognormal(4.5)], policies: [{ maturityBenefit: 100, termMonths }] });
    const cache = new PathCache();
    const long = await valueBook(wild(600), job, cache);
    expect(long.summary.warnings.map(({ code }) => code)).toContain('capped-paths');
    expect(await valueBook(wild(600), job, cache)).toEqual(long);
    expect(await valueBook(wild(120), job, cache)).toEqual(await valueBook(wild(120), job));
  });

  test.each(['read', 'yearly'])(
    'come from a cache that keeps %s dates, whichever the next book reads',
    async (kept) => {
      const cache = new PathCache(undefined, kept);
      const maturing = (...terms) => ({ policies: terms.map((term) => ({ maturityBenefit: 100, ...term })) });
      const books = [
        maturing({ termMonths: 120 }),
        maturing({ termMonths: 120 }, { termMonths: 60 }),
        maturing({ termMonths: 60 }),
        maturing({ termMonths: 59 }, { termDays: 265 }),
        maturing({ termMonths: 24, ratchet: true }),
        // The fan of fewer paths is drawn anew, from every date.
        { ...maturing({ termMonths: 120 }), paths: 11_000 },
        { ...maturing({ termMonths: 120 }), paths: 3000 },
      ];
      for (const drift of ['fitted', 'risk-neutral']) {
        for (const book of books) {
          const request = requestOf({ paths: 14_000, ...book, indices: [garch()], settings: { drift } });
          expect(await results(request, job, cache)).toEqual(await results(request, job, new PathCache()));
        }
      }
    },
  );

  test('a yearly cache serves terms in whole years, and takes every date once another is needed', async () => {
    const cache = new PathCache(undefined, 'yearly');
    const datesAfter = async (termMonths) => {
      await valueBook(requestOf({ policies: [{ maturityBenefit: 100, termMonths }] }), job, cache);
      return cache.usedBytes / (8 * 2000);
    };
    expect(await datesAfter(126)).toBe(11);
    expect(await datesAfter(60)).toBe(11);
    expect(await datesAfter(100)).toBe(11 + 100);
    expect(await datesAfter(31)).toBe(11 + 100);
  });

  test('the cache stays within its budget, and never serves another seed', async () => {
    const bytes = 8 * 120 * 2000;
    const cache = new PathCache(2.5 * bytes);
    for (const seed of [1, 2, 3]) {
      const request = requestOf({ settings: { seed } });
      expect(await valueBook(request, job, cache)).toEqual(await valueBook(request, job));
      expect(cache.usedBytes).toBe(Math.min(seed, 2) * bytes);
    }
    // Of a set that is too large, the one date that the guarantee reads is kept.
    await valueBook(requestOf({ paths: 6000 }), job, cache);
    expect(cache.usedBytes).toBe(2 * bytes + 8 * 6000);
  });

  test('runs at the same time never write over paths that another is using', async () => {
    const cache = new PathCache(1.5 * 8 * 84 * 2000);
    const requests = [1, 2, 1, 3, 2].map((seed) => requestOf({ ...mixedBook, settings: { seed } }));
    const fresh = await Promise.all(requests.map((request) => valueBook(request, job)));
    for (let round = 0; round < 2; round++) {
      expect(await Promise.all(requests.map((request) => valueBook(request, job, cache)))).toEqual(fresh);
    }
  });
});

describe('long runs', () => {
  test('an early estimate is the result of that many paths, and progress rises to 1', async ({ onTestFinished }) => {
    let clock = 0;
    const slowClock = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 60));
    onTestFinished(() => slowClock.mockRestore());
    const [estimates, progress] = [[], []];
    const watched = { ...job, onProgress: (fraction) => progress.push(fraction) };
    await valueBook(requestOf({ paths: 8192 }), watched, undefined, (estimate) => estimates.push(estimate));
    expect(estimates.length).toBeGreaterThan(1);
    for (const estimate of estimates) expect(await summaryOf({ paths: estimate.paths })).toMatchObject(estimate);
    expect(progress).toEqual([...progress.toSorted((a, b) => a - b).slice(0, -1), 1]);
  });

  test('a cancelled run leaves nothing in the cache, and the pool still works', async () => {
    const controller = new AbortController();
    const cache = new PathCache();
    const cancelling = { ...job, signal: controller.signal, onProgress: () => controller.abort() };
    await expect(valueBook(requestOf(mixedBook), cancelling, cache)).rejects.toMatchObject({ name: 'AbortError' });
    expect(cache.usedBytes).toBe(0);
    expect(await valueBook(requestOf(mixedBook), job, cache)).toEqual(await valueBook(requestOf(mixedBook), oneThread));
  });

  test('paths are added until the target error is met, with the bits of a plain run', async () => {
    const summary = await summaryOf({ targetError: 0.01 });
    expect(summary.paths).toBeGreaterThan(2000);
    for (const { cte } of summary.reserves) expect(cte.standardError / cte.value).toBeLessThanOrEqual(0.01);
    expect(summary).toEqual(await summaryOf({ paths: summary.paths }));
    expect((await summaryOf({ targetError: 0.5 })).paths).toBe(2000);
  });
});

describe('bad input', () => {
  const mortality = { table: { firstAge: 20, male: table.male }, scale: 1 };
  const inDays = { termDays: 100, maturityBenefit: 100 };

  test.each([
    [{ sex: 'male' }, { mortality }, 'age', /has no age/],
    [{ age: 40 }, { mortality }, 'sex', /has no sex/],
    [{ age: 40, sex: 'female' }, { mortality }, 'sex', /no female rates/],
    [{ age: 19.5, sex: 'male' }, { mortality }, 'age', /covers ages 20 to 90/],
    [{ age: 91, sex: 'male' }, { mortality }, 'age', /aged 91/],
    [{ weights: { constructor: 1 } }, {}, 'weights', /"constructor", which is not projected.*"HSI"/],
    [{ ...inDays, rollUp: 0.01 }, {}, 'termDays', /a roll-up/],
    [{ ...inDays, deathBenefit: 1 }, {}, 'termDays', /a death benefit/],
    [{ ...inDays, fee: 0.01, guaranteeFee: 0.01 }, {}, 'termDays', /a guarantee fee/],
    [inDays, { lapse: 0.1, dynamicLapse: true }, 'termDays', /dynamic lapses/],
  ])('%j is refused by name', async (terms, basis, key, reason) => {
    const policies = [
      { age: 40, sex: 'male' },
      { id: 'P-7', ...terms },
    ];
    const error = await summaryOf({ policies, basis }).catch((caught) => caught);
    expect(error).toMatchObject({
      name: 'InputError',
      field: `policies.1.${key}`,
      message: expect.stringMatching(reason),
    });
    expect(error.message).toMatch(/^Policy "P-7" /);
  });

  test('too few paths, no policies, and a path that does not exist', async () => {
    await expect(valueBook(requestOf({ paths: 500 }), { pool: undefined })).rejects.toThrow(/at least 1,000 paths/);
    await expect(summaryOf({ policies: [] })).rejects.toThrow(/no policies/);
    expect(() => tracePolicy(requestOf(), 1, 0)).toThrow(/no policy number 2/);
    expect(() => tracePolicy(requestOf(), 0, -1)).toThrow(/no path number 0/);
  });
});
