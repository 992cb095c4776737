import { expect, test } from 'vitest';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { valueAtRisk } from '../../core/validation/value-at-risk.ts';
import { asJson, cancelledEarly, garchPrices, jobOn, NORMAL, sampleOf } from './support.ts';

const job = jobOn(2);
const given = (spec) => givenModel(completeSpec(spec), 247);
const sample = sampleOf(garchPrices(1002));

test.each([false, true])(
  'with a constant variance, VaR and shortfall are the closed forms (zero mean %s)',
  async (zeroMean) => {
    const fit = given({ parameters: { mu: 0.2, omega: 4, alpha: 0, beta: 0 } });
    const result = await valueAtRisk(fit, { days: [10, 1, 4, 10], confidence: [0.95, 0.99], zeroMean }, job);
    expect(result.rows.map(({ days, method }) => `${days} ${method}`)).toEqual(
      [1, 1, 4, 4, 10, 10].map((days) => `${days} parametric`),
    );
    for (const { days, confidence, interval, shortfallStandardError, ...row } of result.rows) {
      const exact = (z) => (zeroMean ? 0 : 0.2 * days) + 2 * Math.sqrt(days) * z;
      const quantileError = days > 1 ? (interval.high - interval.low) / (2 * 1.96) : 1e-12;
      expect(Math.abs(row.valueAtRisk - exact(NORMAL[confidence].quantile))).toBeLessThan(3 * quantileError);
      expect(Math.abs(row.expectedShortfall - exact(NORMAL[confidence].shortfall))).toBeLessThan(
        3 * (shortfallStandardError ?? 1e-12),
      );
      expect(quantileError).toBeLessThan(0.1);
    }
    expect(asJson(result)).toEqual(result);
  },
);

test("the next day under Student's t is SciPy's quantile and tail mean, scaled to unit variance", async () => {
  const fit = given({ distribution: 't', parameters: { omega: 0.1, alpha: 0.1, beta: 0.8, nu: 5 }, nextVariance: 4 });
  const { rows, paths } = await valueAtRisk(fit, { days: [1], confidence: [0.99] }, job);
  expect(rows[0].valueAtRisk).toBeCloseTo(2 * Math.sqrt(3 / 5) * -3.36493, 4);
  expect(rows[0].expectedShortfall).toBeCloseTo(2 * Math.sqrt(3 / 5) * -4.45243, 4);
  expect(paths).toBe(0);
});

test("the filtered method takes the residuals' own tail, for one day and for two", async () => {
  // One return in ten is -3 and the rest are 1/3: a mean of 0 and a variance of 1.
  const skewed = {
    ...sample,
    dates: sample.dates.slice(1),
    returns: sample.returns.slice(1).map((_, t) => (t % 10 ? 1 / 3 : -3)),
  };
  const fit = fitModel(skewed, completeSpec({ parameters: { mu: 0, omega: 1, alpha: 0, beta: 0 } }));
  const { rows } = await valueAtRisk(fit, { days: [1, 2], confidence: [0.95] }, job);
  const [nextDay, twoDays] = rows.filter(({ method }) => method === 'filtered');
  expect(nextDay).toMatchObject({ valueAtRisk: -3, expectedShortfall: -3 });
  // Two bad days have a chance of 1%, and one of 18%.
  expect(twoDays.valueAtRisk).toBeCloseTo(-3 + 1 / 3, 9);
  expect(Math.abs(twoDays.expectedShortfall - (0.2 * -6 + 0.8 * (-3 + 1 / 3)))).toBeLessThan(
    3 * twoDays.shortfallStandardError,
  );
});

test('what cannot be given is explained', async () => {
  const fit = fitModel(sample, completeSpec({ parameters: { mu: 0.3 } }));
  const ask = (request, on = job) => valueAtRisk(fit, { days: [60], confidence: [0.99], paths: 1000, ...request }, on);
  const simple = await ask({ returns: 'simple' });
  expect(simple).toMatchObject({ rows: [{ days: 1 }, { days: 1 }], warnings: [{ code: 'var-simple-returns' }] });
  expect((await ask({})).warnings).toMatchObject([{ code: 'var-fitted-drift' }]);
  expect((await ask({ days: [1], confidence: [0.9999] })).warnings).toMatchObject([{ code: 'var-history-short' }]);
  await expect(ask({ days: [2.5] })).rejects.toMatchObject({ field: 'valueAtRisk.days' });
  await expect(ask({ paths: 999 })).rejects.toThrow('at least 1,000 paths');
  await expect(ask({}, cancelledEarly(job))).rejects.toMatchObject({ name: 'AbortError' });
  const monthly = fitModel(sampleOf(garchPrices(1002), { step: 'month' }), completeSpec({ variance: 'lognormal' }));
  await expect(valueAtRisk(monthly, { days: [1], confidence: [0.99] }, job)).rejects.toThrow('monthly');
});
