// The steps of an analysis of change, and the study keys that each part of a step changes.
import type { Study } from '../schema.ts';
import { pathFileKeys } from '../schema/sources.ts';

/** A label, and study keys. A key that ends in `.*` stands for whatever else its section holds. */
type Part = [label: string, ...keys: string[]];

/** The step for the book's keys, which `book.ts` splits into exits, ageing, new business and so on. */
export const BOOK = 'Policies';

/** In the order applied. A test checks that every key that can move a reserve is here. */
export const STEPS: Record<string, Part[]> = {
  Data: [
    ['Prices', 'data.*'],
    ['First date of the prices', 'data.from'],
    ['Dropped rows', 'data.drop'],
    ['Kind of return', 'data.returns'],
    ['Volatility measures', 'measures'],
    ['Other indices', 'indices.others'],
    ['Covariance model', 'indices.*'],
    ['Trading days a year', 'projection.tradingDaysPerYear'],
    ['Index level', 'projection.indexLevel'],
  ],
  Model: [
    ['Variance model', 'model.variance', 'model.asymmetric', 'model.order', 'model.squaredReturns'],
    ['Distribution of shocks', 'model.distribution'],
    ['Mean equation', 'model.mean', 'model.varianceInMean'],
    ['Regressors', 'model.regressor', 'model.explanatory'],
    ['Estimator', 'model.estimator'],
    ['Long-run volatility', 'model.longRunVolatility'],
    ['Given parameters', 'model.parameters', 'model.source'],
    ['Starting variance', 'model.nextVariance', 'projection.start'],
    ['Resampling of shocks', 'projection.shocks'],
    ['Volatility scale', 'projection.volatilityScale'],
    [
      'Imported paths',
      ...Object.keys(pathFileKeys).map((key) => `projection.${key}`),
      'projection.files',
      'projection.indexName',
    ],
    ['Random interest', 'interest'],
    ['Assets', 'assets'],
    ['Mixes of the named funds', 'funds'],
  ],
  Drift: [
    ['Drift', 'projection.drift'],
    ['Drift adjustment', 'projection.driftShift'],
  ],
  [BOOK]: [[BOOK, 'policies', 'products', 'valuationDate', 'currency', 'exchangeRates']],
  Basis: [
    ['Discount rate', 'basis.discountRate'],
    ['Lapses', 'basis.lapse', 'basis.lapseBy'],
    ['Dynamic lapses', 'basis.dynamicLapse'],
    ['Life table', 'basis.mortality.*'],
    ['Mortality scaling', 'basis.mortality.scale'],
    ['Mortality improvement', 'basis.mortality.improvement', 'basis.mortality.baseYear'],
    ['Lapses and mortality by product', 'basis.products'],
    ['Dividend yield', 'projection.dividendYield'],
    ['Loss measure', 'basis.loss'],
  ],
  Confidence: [['Confidence', 'confidence']],
  'Random numbers': [
    ['Seed', 'projection.seed'],
    ['Number of paths', 'projection.paths', 'projection.targetError', 'projection.sampling'],
  ],
};

export const STEP_KEYS: string[] = Object.values(STEPS).flatMap((parts) => parts.flatMap(([, ...keys]) => keys));

type Section = Record<string, unknown> | undefined;

function taken(own: Section, other: Section, [key, ...rest]: string[], path: string): Section {
  // A section that only one study has is added or removed whole, by the first part that touches it.
  if (!own || !other) return other;
  const isElsewhere = (name: string): boolean => STEP_KEYS.includes(path + name);
  const keys = key === '*' ? Object.keys({ ...own, ...other }).filter((name) => !isElsewhere(name)) : [key];
  const valueAt = (name: string): unknown =>
    rest.length > 0 ? taken(own[name] as Section, other[name] as Section, rest, `${path}${name}.`) : other[name];
  return { ...own, ...Object.fromEntries(keys.map((name) => [name, valueAt(name)])) };
}

/** The study with the target's values at these keys. */
export function takingOver(study: Study, target: Study, keys: string[]): Study {
  return keys.reduce((changed, key) => taken(changed, target, key.split('.'), '') as Study, study);
}
