// LibreOffice is the peer: it gets the formulas with no cached value, and must come to the engine's figures.
import { expect } from 'vitest';
import { tracePolicy } from '../../core/reserving/index.ts';
import { valueStudy } from '../../core/study/reserve/valuation.ts';
import { libreOfficeTest, readWorkbook, recalculate } from '../support/office.ts';
import { PRICES } from '../support/studies.ts';
import { exporter, FULL_BASIS, FULL_POLICY, NO_DATA, SHORT, STATED, tracedPath, verdictsOf } from './studies.ts';

const { ran, exported, compared } = exporter();
const TIMEOUT = 600_000;

function expectClose(actual, expected, what) {
  expect(typeof actual, what).toBe('number');
  expect(Math.abs(actual - expected), what).toBeLessThanOrEqual(1e-9 * Math.abs(expected));
}

/** No error cell, every check agrees, and every other formula comes to the value that was cached for it. */
function expectSameCells(bytes, recalculated, study) {
  const faults = readWorkbook(bytes)
    .cells()
    .filter(({ f }) => f)
    .map(({ sheet, address, v }) => ({ sheet, address, cached: v, fresh: recalculated.sheets[sheet][address]?.v }))
    .filter(({ cached, fresh }) =>
      typeof cached === 'number'
        ? !(Math.abs(cached - fresh) <= 1e-9 * Math.max(1, Math.abs(cached)))
        : !(/not calculated/i.test(cached) ? /^Agrees/.test(fresh) : cached === fresh),
    );
  expect(faults.slice(0, 5), study).toEqual([]);
  expect(recalculated.cells().filter(({ t }) => t === 'e')).toEqual([]);
}

const OTHER_INDEX = PRICES.replace(/(?<=\d{4}-\d\d-(\d\d),)[\d.]+/g, (close, day) =>
  String(close ** 0.7 * (1 + Math.sin(7 * day) / 100)),
);

const FEE_PAYING = { fund: 100, maturityBenefit: 100, termMonths: 24, fee: 0.02, guaranteeFee: 0.005 };

const STUDIES = {
  plain: {},
  'a logarithmic variance': {
    model: {
      variance: 'egarch',
      distribution: 't',
      order: { p: 2, q: 1 },
      parameters: { alpha: 0.15, alpha2: -0.03, beta: 0.95 },
    },
  },
  'a power of the deviation': { model: { variance: 'aparch', distribution: 'ged', parameters: { power: 1.4 } } },
  'skewed shocks': {
    model: {
      variance: 'gjr',
      distribution: 'skew-t',
      parameters: { nu: 6, skew: -0.2, alpha: 0.05, beta: 0.85, theta: 0.08 },
    },
  },
  'a variance with a trend': { model: { variance: 'component', asymmetric: true, parameters: { rho: 0.99 } } },
  'every benefit': {
    model: { variance: 'gjr', distribution: 't' },
    projection: { paths: 1000, dividendYield: 0.02 },
    policies: [FULL_POLICY],
    basis: FULL_BASIS,
  },
  'an emptied fund, a spot curve and the greatest deficiency': {
    model: { order: { p: 2, q: 2 }, distribution: 'ged', mean: 'zero', squaredReturns: true },
    policies: [{ ...FULL_POLICY, withdrawal: 400, termMonths: 60, age: 96.5 }],
    basis: { ...FULL_BASIS, discountRate: [0.01, 0.04], loss: 'greatest-deficiency' },
  },
  'a term in days': {
    model: { variance: 'ewma' },
    policies: [{ fund: 100, maturityBenefit: 105, termDays: 100, fee: 0.01, age: 60, sex: 'male' }],
    basis: { ...FULL_BASIS, dynamicLapse: false },
    confidence: [0.9],
  },
  'a fund in two indices': {
    indices: { others: [{ name: 'Other', file: 'other.csv' }], covariance: 'ccc' },
    policies: [{ ...FULL_POLICY, weights: { HSI: 0.6, Other: 0.4 } }],
    basis: FULL_BASIS,
  },
  'a quantile among tied zeros': { policies: [{ fund: 100, maturityBenefit: 70, termMonths: 24 }], confidence: [0.5] },
  'a profit in the tail': {
    policies: [{ fund: 100, maturityBenefit: 1, termMonths: 12, fee: 0.02, guaranteeFee: 0.02 }],
  },
};

libreOfficeTest(
  "the formulas give the engine's log-likelihood, quantile, CTE and traced loss",
  async () => {
    const exports = [];
    for (const changes of Object.values(STUDIES)) exports.push(await exported(changes, { 'other.csv': OTHER_INDEX }));
    const simple = await exported({ data: { ...SHORT.data, returns: 'simple' }, policies: undefined });
    const comparison = await compared({}, { basis: { discountRate: 0.05 }, confidence: [0.9] });
    const books = await recalculate([...exports, simple, comparison]);

    for (const [i, name] of Object.keys(STUDIES).entries()) {
      const [{ run, result, bytes }, book] = [exports[i], books[i]];
      const { losses } = (await valueStudy(run)).valuation;
      expectClose(book.named('log_likelihood').v, result.fit!.logLikelihood, name);
      expectClose(book.named('quantile_reserve').v, result.reserves![0].quantile.value, name);
      expectClose(book.named('cte_reserve').v, result.reserves![0].cte.value, name);
      expectClose(book.named('traced_loss').v, losses[tracedPath(book)], name);
      expectSameCells(bytes, book, name);
    }
    const [tied, profitable] = exports.slice(-2).map(({ result }) => result.reserves![0]);
    expect([tied.quantile.value, tied.cte.value > 0, profitable.cte.value]).toEqual([0, true, 0]);
    expectClose(books.at(-2).named('log_likelihood').v, simple.result.fit!.logLikelihood, 'simple returns');
    expectSameCells(simple.bytes, books.at(-2), 'simple returns');
    expectSameCells(comparison.bytes, books.at(-1), 'comparison');
  },
  TIMEOUT,
);

libreOfficeTest(
  'the formulas follow their inputs, and refuse a confidence level that the listed losses cannot serve',
  async () => {
    const { run, bytes } = await exported({ projection: { paths: 2000 }, policies: [FEE_PAYING] });
    const long = await exported({ ...NO_DATA, projection: { ...STATED, paths: 25_000 } });
    const parameters = { mu: 0.02, omega: 0.07, alpha: 0.11, beta: 0.85 };
    const inputs = {
      ...Object.fromEntries(Object.entries(parameters).map(([name, value]) => [`fit_${name}`, value])),
      // In binary, 2000 (1 - 0.9) is just below 200.
      ...{ confidence_level: 0.9, maturity_guarantee: 130, has_ratchet: 1, fund_fee: 0.01, discount_rate: 0.05 },
    };
    const [changed, tooHigh, listed, unlisted] = await recalculate([
      { bytes, inputs },
      { bytes, inputs: { confidence_level: 0.999 } },
      { bytes: long.bytes, inputs: { confidence_level: 0.6 } },
      { bytes: long.bytes, inputs: { confidence_level: 0.59 } },
    ]);

    const given = await ran({ model: { parameters }, policies: undefined });
    expectClose(changed.named('log_likelihood').v, given.result.fit!.logLikelihood, 'given parameters');
    const { request, valuation } = await valueStudy(run);
    const worst = [...valuation.losses].sort((a, b) => b - a);
    expect(changed.named('tail_count').v).toBe(200);
    expectClose(changed.named('quantile_reserve').v, worst[200], 'the 201st largest');
    expectClose(changed.named('cte_reserve').v, worst.slice(0, 200).reduce((a, b) => a + b) / 200, 'mean of 200');
    const policies = [{ ...request.policies[0], maturityBenefit: 130, ratchet: true, fee: 0.01 }];
    const basis = { ...request.basis, discountRate: 0.05 };
    const { loss } = tracePolicy({ ...request, policies, basis }, 0, tracedPath(changed));
    expectClose(changed.named('traced_loss').v, loss, 'changed terms');
    expect(verdictsOf(changed)).toEqual(['Agrees', 'Agrees', 'DIFFERS', 'DIFFERS', 'DIFFERS']);

    expect(listed.text('Path losses')).toMatch(/worst 10,001 of the 25,000 paths.* 60% or more/);
    const onCurve = long.result.book!.curve.find(({ confidence }) => confidence === 0.6)!;
    expectClose(listed.named('cte_reserve').v, onCurve.cte, 'the longest tail listed');
    for (const [book, message] of [
      [tooHigh, /Too few paths/],
      [unlisted, /longer than the 10,001 losses listed/],
    ]) {
      expect([book.named('quantile_reserve').v, book.named('cte_reserve').v]).toEqual([
        'Not available',
        'Not available',
      ]);
      expect(book.named('tail_standing').v).toMatch(message);
      expect(book.cells().filter(({ t }) => t === 'e')).toEqual([]);
    }
  },
  TIMEOUT,
);
