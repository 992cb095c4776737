import { afterAll } from 'vitest';
import { completeSpec, givenModel } from '../../core/models/fit.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { DEFAULT_PATH_SETTINGS } from '../../core/simulation/source.ts';

export function jobOn(threads) {
  const pool = new WorkerPool(threads);
  afterAll(() => pool.close());
  return { pool };
}

export const indexOf = (variance, parameters, name = 'HSI', rest = {}) => ({
  name,
  fit: givenModel(completeSpec({ variance, parameters, ...rest }), 247),
});

export const lognormal = (volatility, name?) => indexOf('lognormal', { volatility }, name);
export const garch = (name?) => indexOf('garch', { mu: 0.02, omega: 0.04, alpha: 0.08, beta: 0.9 }, name);

const policyOf = (terms = {}) => ({
  ...{ id: '1', count: 1, fund: 100, maturityBenefit: 0, deathBenefit: 0, rollUp: 0, ratchet: false },
  ...{ withdrawal: 0, contribution: 0, fee: 0, guaranteeFee: 0 },
  ...('termDays' in terms ? {} : { termMonths: 120 }),
  ...terms,
});

const gompertz = (first) => [...Array.from({ length: 70 }, (_, position) => first * 1.09 ** position), 1];

/** Made-up rates for ages 20 to 90, where death is certain. */
export const table = {
  firstAge: 20,
  male: gompertz(0.0005),
  female: gompertz(0.0003),
};

export function requestOf({ policies = [{ maturityBenefit: 100 }], basis = {}, settings = {}, ...rest } = {}) {
  return {
    indices: [lognormal(0.25)],
    settings: { ...DEFAULT_PATH_SETTINGS, drift: { annualReturn: 0.05 }, ...settings },
    paths: 2000,
    policies: policies.map((terms, row) => policyOf({ id: String(row + 1), ...terms })),
    basis: {
      ...{ discountRate: 0, lapse: 0, dynamicLapse: false, dividendYield: 0, tradingDaysPerYear: 247 },
      loss: 'present-value',
      ...basis,
    },
    confidence: [0.95, 0.99],
    indexLevel: null,
    ...rest,
  };
}

const life = { age: 58, sex: 'male', fee: 0.02 };

export const mixedBook = {
  policies: [
    { ...life, product: 'Capital', count: 3, maturityBenefit: 100, termMonths: 60 },
    { ...life, product: 'Capital', maturityBenefit: 90, ratchet: true, guaranteeFee: 0.01, termMonths: 66 },
    { ...life, sex: 'female', deathBenefit: 120, rollUp: 0.03, guaranteeFee: 0.004, termMonths: 84 },
    { ...life, count: 2, withdrawal: 14, guaranteeFee: 0.015, termMonths: 84 },
    { ...life, fund: 0, contribution: 2, maturityBenefit: 1, deathBenefit: 1, termMonths: 48 },
  ],
  basis: { discountRate: 0.03, lapse: 0.04, mortality: { table, scale: 1 } },
};

export const total = (values) => [...values].reduce((sum, value) => sum + value, 0);
