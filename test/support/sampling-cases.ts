// Books on which the stated errors of efficient sampling are put to the test, by the tests and by the benchmark.
import { normalCdf } from '../../core/math/distributions.ts';
import { mean, sampleDeviation } from '../../core/math/sample.ts';
import { completeSpec, givenModel } from '../../core/models/fit.ts';
import { builtInLifeTable } from '../../core/reserving/basis/built-in-table.ts';
import { measureBook } from '../../core/reserving/measure.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { DEFAULT_PATH_SETTINGS } from '../../core/simulation/source.ts';
import { seededRandom } from './random.ts';

export const modelOf = (variance, parameters, distribution = 'normal', p = 1) => [
  { name: 'HSI', fit: givenModel(completeSpec({ variance, parameters, distribution, order: { p, q: 1 } }), 247) },
];

export const MODELS = {
  lognormal: modelOf('lognormal', { volatility: 0.25 }),
  garch: modelOf('garch', { mu: 0.02, omega: 0.04, alpha: 0.08, beta: 0.9 }),
  gjrT: modelOf('gjr', { mu: 0.02, omega: 0.04, alpha: 0.04, theta: 0.08, beta: 0.9, nu: 7 }, 't'),
  heavyTails: modelOf('gjr', { mu: 0.02, omega: 0.04, alpha: 0.04, theta: 0.08, beta: 0.9, nu: 4 }, 't'),
};

/** Pays the fund's shortfall at maturity, or with a side of -1 its excess. A proxy book cannot see into the list. */
const { products } = parseStudy({
  model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
  products: [
    {
      name: 'Option',
      inputs: { side: [1, 1] },
      columns: [
        { name: 'account', start: 'fund', formula: 'PREV(account) * growth' },
        {
          name: 'payment',
          cashFlow: 'maturity',
          formula: 'IF(month = termMonths, MAX(INDEX(side, 1) * (maturityBenefit - account), 0), 0)',
        },
      ],
    },
  ],
});

const RISING = { product: 'Option', inputs: { side: [-1, -1] } };

export function requestWith(indices, terms, basis = {}) {
  const nothing = { deathBenefit: 0, rollUp: 0, ratchet: false, withdrawal: 0, contribution: 0, fee: 0 };
  return {
    indices,
    products,
    settings: { ...DEFAULT_PATH_SETTINGS, drift: { annualReturn: 0.05 } },
    policies: terms.map((own, row) => ({
      ...{ id: String(row + 1), count: 1, fund: 100, maturityBenefit: 100, guaranteeFee: 0, ...nothing, ...own },
    })),
    basis: {
      ...{ discountRate: 0, lapse: 0, dynamicLapse: false, dividendYield: 0, tradingDaysPerYear: 247 },
      ...{ loss: 'present-value', ...basis },
    },
    paths: 20_000,
    confidence: [0.95, 0.99],
    indexLevel: null,
    sampling: 'efficient',
  };
}

/** Five designs, of every term up to `months`, in sizes that differ a hundredfold. */
export function mixedTerms(count, months) {
  const { uniform } = seededRandom(1);
  return Array.from({ length: count }, (_, row) => {
    const fund = 10 * 100 ** uniform();
    const benefit = fund * (0.7 + 0.6 * uniform());
    const designs = [
      { maturityBenefit: benefit },
      { maturityBenefit: 0, deathBenefit: benefit },
      { maturityBenefit: benefit, deathBenefit: benefit, rollUp: 0.02 },
      { maturityBenefit: benefit, deathBenefit: benefit, ratchet: true },
      { maturityBenefit: 0, withdrawal: (12 * benefit) / months },
    ];
    const life = { age: 30 + Math.floor(35 * uniform()), sex: uniform() < 0.5 ? 'male' : 'female' };
    const termMonths = Math.ceil(months * (0.1 + 0.9 * uniform()));
    return { fund, termMonths, fee: 0.01 + 0.01 * uniform(), guaranteeFee: 0.004, ...life, ...designs[row % 5] };
  });
}

export const mixedBook = (indices, count, months, basis = {}) =>
  requestWith(indices, mixedTerms(count, months), {
    ...{ discountRate: 0.03, lapse: 0.04, mortality: { table: builtInLifeTable(), scale: 1 }, ...basis },
  });

/** One policy in four loses in a rising market, and its proxy knows nothing of them. */
export const twoSidedBook = (indices, count) =>
  requestWith(
    indices,
    Array.from({ length: count }, (_, row) => ({ termMonths: 12, product: 'Option', ...(row % 4 === 3 && RISING) })),
  );

export const guarantee = (indices, termMonths) => requestWith(indices, [{ termMonths }]);
export const risingGuarantee = (indices, termMonths) => requestWith(indices, [{ termMonths, ...RISING }]);

/** So many policies that lose in a falling market, and one that loses in a rising one. */
export const straddle = (indices, count) =>
  requestWith(indices, [
    { termMonths: 12, count },
    { termMonths: 12, ...RISING },
  ]);

/** Its reserves under the lognormal model, by Black's formula: the fund's median is 105, and its log deviation 0.25. */
export function straddleReserves(count) {
  const below = (strike, moved = 0) => (strike > 0 ? normalCdf(Math.log(strike / 105) / 0.25 - moved) : 0);
  const forward = 105 * Math.exp(0.25 ** 2 / 2);
  const put = (strike) => strike * below(strike) - forward * below(strike, 0.25);
  return [0.95, 0.99].map((confidence) => {
    let [low, high] = [0, 1000];
    while (high - low > 1e-9) {
      const loss = (low + high) / 2;
      if (below(100 - loss / count) + 1 - below(100 + loss) > 1 - confidence) low = loss;
      else high = loss;
    }
    const excess = count * put(Math.max(100 - low / count, 0)) + put(100 + low) + forward - (100 + low);
    return { confidence, quantile: { value: low }, cte: { value: low + excess / (1 - confidence), standardError: 0 } };
  });
}

export const withSeed = (request, seed) => ({ ...request, settings: { ...request.settings, seed } });

/** The reserves of plain sampling on many paths of a seed that no trial uses. */
export async function referenceOf(request, paths, job) {
  return (await measureBook({ ...withSeed(request, 0), sampling: 'plain', paths }, job)).reserves;
}

/** For each level: how often the 95% intervals hold the reference, and the bias of the CTE in its standard errors. */
export async function coverageOf(request, reference, seeds, job) {
  const runs = [];
  for (let seed = 1; seed <= seeds; seed++) runs.push(await measureBook(withSeed(request, seed), job));
  return reference.map(({ confidence, cte, quantile }, level) => {
    const found = runs.map(({ reserves }) => reserves[level]);
    const shareWith = (holds) => found.filter(holds).length / seeds;
    const values = found.map((each) => each.cte.value);
    return {
      confidence,
      weighted: runs.filter(({ sample }) => sample).length / seeds,
      cte: shareWith((each) => Math.abs(each.cte.value - cte.value) <= 1.96 * each.cte.standardError),
      quantile: shareWith((each) => each.quantile.low <= quantile.value && quantile.value <= each.quantile.high),
      bias: (mean(values) - cte.value) / Math.hypot(sampleDeviation(values) / Math.sqrt(seeds), cte.standardError),
      statedOverActual: mean(found.map((each) => each.cte.standardError)) / sampleDeviation(values),
    };
  });
}
