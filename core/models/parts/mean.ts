// m_t = mu + sum ar_i r_i + sum x_k series_k + gamma x_1 + sum ma_j e_j + delta h_t
import { leastSquares, type LeastSquares } from '../../math/least-squares.ts';
import { mean } from '../../math/sample.ts';
import { armaOrder, refuse } from '../spec.ts';
import type { ModelSpec, Sample } from '../types.ts';
import { numberedNames, unbounded, type ParameterDefinition } from './parameter.ts';
import { stabilityConditions } from './stability.ts';
import type { Nesting, Part, Setting } from './types.ts';

const ARMA_LIMIT = 0.999;

/**
 * A regressor of the mean that does not depend on the parameters: one value for each return, then one for the day after
 * the last.
 */
export interface Column {
  name: string;
  values: Float64Array;
}

function followedBy(values: ArrayLike<number>, next: number): Float64Array {
  const column = new Float64Array(values.length + 1);
  column.set(values);
  column[values.length] = next;
  return column;
}

/** The terms of the mean besides mu, ma and delta. Returns before the sample equal the sample's mean. */
export function meanColumns(spec: ModelSpec, { returns, regressor, explanatory = [] }: Sample): Column[] {
  const columns: Column[] = numberedNames('ar', armaOrder(spec).ar).map((name, index) => {
    const values = new Float64Array(returns.length + 1).fill(mean(returns));
    for (let t = index + 1; t < values.length; t++) values[t] = returns[t - index - 1];
    return { name, values };
  });
  if (spec.regressor?.in === 'mean') {
    columns.push({ name: 'gamma', values: followedBy(regressor!.lagged, regressor!.next) });
  }
  explanatory.forEach(({ values }, k) => columns.push({ name: `x${k + 1}`, values: followedBy(values, mean(values)) }));
  return columns;
}

/** Least squares on mu and the columns. */
export function regressMean(spec: ModelSpec, sample: Sample): LeastSquares & { names: string[] } {
  const n = sample.returns.length;
  const constant = spec.mean === 'zero' ? [] : [{ name: 'mu', values: new Float64Array(n).fill(1) }];
  const columns = [...constant, ...meanColumns(spec, sample)];
  const regression = leastSquares(
    sample.returns,
    columns.map(({ values }) => values.subarray(0, n)),
  );
  if (regression) return { ...regression, names: columns.map(({ name }) => name) };
  return refuse(
    sample.explanatory?.length ? 'explanatory' : spec.regressor ? 'regressor' : 'mean',
    'A term of the mean never changes or repeats the other terms, so its effect cannot be told apart. Leave it out.',
  );
}

export function meanPart({ spec, sample }: Setting): Part {
  const { ar, ma } = armaOrder(spec);
  const [arNames, maNames] = [numberedNames('ar', ar), numberedNames('ma', ma)];
  const lagged = (names: string[]): ParameterDefinition[] =>
    names.length === 1 ? [{ name: names[0], lower: -ARMA_LIMIT, upper: ARMA_LIMIT }] : names.map(unbounded);
  const others = [
    ...(spec.varianceInMean ? ['delta'] : []),
    ...(spec.regressor?.in === 'mean' ? ['gamma'] : []),
    ...numberedNames('x', sample?.explanatory?.length ?? 0),
  ];
  const parameters = [
    ...(spec.mean === 'zero' ? [] : [unbounded('mu')]),
    ...lagged(arNames),
    ...lagged(maNames),
    ...others.map(unbounded),
  ];
  return {
    parameters,
    conditions: [
      ...stabilityConditions(arNames, 1, ARMA_LIMIT, 'stationary'),
      ...stabilityConditions(maNames, -1, ARMA_LIMIT, 'invertible'),
    ],
    starts() {
      const start = Object.fromEntries(parameters.map(({ name }) => [name, 0]));
      if (!sample) return [start];
      const { names, coefficients } = regressMean(spec, sample);
      names.forEach((name, index) => (start[name] = coefficients[index]));
      return [start];
    },
    nestings() {
      const nestings: Nesting[] = [];
      const ambiguous = ar > 0 && ma > 0;
      const arma = (ar: number, ma: number): Partial<ModelSpec> => ({ mean: ar + ma > 0 ? { ar, ma } : 'constant' });
      if (ar > 0) nestings.push({ change: arma(ar - 1, ma), at: { [`ar${ar}`]: 0 }, ambiguous });
      if (ma > 0) nestings.push({ change: arma(ar, ma - 1), at: { [`ma${ma}`]: 0 }, ambiguous });
      if (ar + ma === 0 && spec.mean !== 'zero') nestings.push({ change: { mean: 'zero' }, at: { mu: 0 } });
      if (spec.varianceInMean) nestings.push({ change: { varianceInMean: false }, at: { delta: 0 } });
      if (spec.regressor?.in === 'mean') nestings.push({ change: { regressor: undefined }, at: { gamma: 0 } });
      return nestings;
    },
  };
}
