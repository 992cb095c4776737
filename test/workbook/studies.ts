import { compareWithChange } from '../../core/study/change/steps.ts';
import { runStudy } from '../../core/study/run.ts';
import { comparisonWorkbook, studyWorkbook } from '../../core/workbook/index.ts';
import { runner } from '../support/studies.ts';

export const SHORT = { data: { file: 'prices.csv', from: '2024-01-01' }, projection: { paths: 1000 } };

export const NO_DATA = { data: undefined, model: { variance: 'lognormal', parameters: { volatility: 0.25 } } };
export const STATED = { drift: { annualReturn: 0.02 } };

export const tracedPath = (book) => Number(/on path ([\d,]+)/.exec(book.text('Trace'))![1].replaceAll(',', '')) - 1;

export const verdictsOf = (book) =>
  book.cells('Recompute').flatMap(({ address, f, v }) => (f && address.startsWith('D') ? v : []));

export const FULL_POLICY = {
  ...{ count: 3, age: 71.4, sex: 'female', fund: 1000, termMonths: 43 },
  ...{ maturityBenefit: 1100, deathBenefit: 1200, withdrawal: 90, contribution: 4 },
  ...{ rollUp: 0.02, ratchet: true, fee: 0.02, guaranteeFee: 0.006 },
};

export const FULL_BASIS = {
  ...{ discountRate: 0.03, lapse: [0.08, 0.05], dynamicLapse: true },
  mortality: { table: 'hong-kong-2013', scale: 1.5 },
};

/** Every section that a study can have, each as small as it can be. */
export const EVERYTHING = {
  data: { file: 'prices.csv', from: '2015-01-01' },
  projection: { paths: 1000, drift: 'risk-neutral' },
  policies: [FULL_POLICY, { ...FULL_POLICY, product: 'Plain', ratchet: false, withdrawal: 0, termMonths: 12 }],
  basis: { ...FULL_BASIS, discountRate: [0.02, 0.03] },
  valueAtRisk: {},
  backtest: { methods: ['parametric', 'historical'], window: 300, days: 120, refitEvery: 60 },
  hindsight: { years: [0.25], paths: 1000 },
  calibration: { table: 'canadian-2002' },
  league: { models: [{ variance: 'garch' }, { variance: 'lognormal' }] },
  parameterUncertainty: { draws: 20, paths: 1000 },
  sensitivities: {},
  reserveGrid: { termsMonths: [12, 24] },
  fairFee: {},
  stresses: [{ name: 'Fall', index: -0.3 }],
  replay: {},
};

export function exporter() {
  const runOf = runner(1);
  const ran = async (changes = {}, texts = {}) => {
    const run = runOf({ ...SHORT, ...changes }, texts);
    return { run, result: await runStudy(run) };
  };
  const exported = async (changes = {}, texts = {}) => {
    const { run, result } = await ran(changes, texts);
    return { run, result, bytes: await studyWorkbook(run, result) };
  };
  const compared = async (...studies) => {
    const runs = await Promise.all(studies.map((changes) => ran(changes)));
    const scenarios = runs.map(({ run, result }, i) => ({ ...run, result, id: i + 1, name: run.study.name! }));
    const { comparison, change } = await compareWithChange(scenarios, runs[0].run);
    return { comparison, change, bytes: await comparisonWorkbook(comparison, change) };
  };
  return { ran, exported, compared };
}
