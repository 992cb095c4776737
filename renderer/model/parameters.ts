// A model's parameters and equations, as the user reads them. `_{…}` marks a subscript.
import { counted } from '../../core/runtime/format.ts';
import type { StudyModel } from '../../core/study/schema.ts';
import { DISTRIBUTION_NAMES } from '../../core/study/words/model.ts';
import { armaOrder, hasRecursion } from './choices.ts';

export interface Parameter {
  name: string;
  meaning: string;
  /** A decimal that is read and typed as a percentage. */
  percent?: boolean;
}

/** A parameter, and what it multiplies in its equation. */
interface Term extends Parameter {
  times?: string;
}

const before = (lag: number): string => (lag === 1 ? 'the day before' : `${counted(lag, 'day')} before`);
const at = (lag: number): string => (lag === 0 ? '_{t}' : `_{t−${lag}}`);
const lagName = (stem: string, lag: number): string => (lag === 1 ? stem : `${stem}${lag}`);
const when = (isThere: unknown, term: Term): Term[] => (isThere ? [term] : []);
const lagged = (count: number, term: (lag: number) => Term): Term[] =>
  Array.from({ length: count }, (_, index) => term(index + 1));
const newsOf = ({ squaredReturns }: StudyModel): string => (squaredReturns ? 'r' : 'e');

function regressorTerm({ regressor }: StudyModel, place: 'mean' | 'variance'): Term[] {
  const meaning = `Weight of ${regressor?.kind} variance`;
  return when(regressor?.in === place, { name: 'gamma', meaning, times: `v${at(1)}` });
}

function meanTerms(model: StudyModel): Term[] {
  const { ar, ma } = armaOrder(model);
  return [
    ...when(model.mean !== 'zero', { name: 'mu', meaning: 'Constant of the mean, in percent' }),
    ...lagged(ar, (lag) => ({ name: `ar${lag}`, meaning: `Return of ${before(lag)}`, times: `r${at(lag)}` })),
    ...lagged(ma, (lag) => ({ name: `ma${lag}`, meaning: `Residual of ${before(lag)}`, times: `e${at(lag)}` })),
    ...when(model.varianceInMean, { name: 'delta', meaning: 'Variance in the mean', times: `h${at(0)}` }),
    ...regressorTerm(model, 'mean'),
    ...(model.explanatory ?? []).map(({ name, column, file, lag }, index) => ({
      name: `x${index + 1}`,
      meaning: `Weight of ${name ?? column ?? file}`,
      times: `s${index + 1}${at(lag)}`,
    })),
  ];
}

function varianceTerms(model: StudyModel): Term[] {
  const { variance, order } = model;
  if (variance === 'ewma') return [{ name: 'lambda', meaning: 'Daily decay' }];
  if (variance === 'lognormal') return [{ name: 'volatility', meaning: 'Volatility a year', percent: true }];
  const isLog = variance === 'egarch';
  const news = newsOf(model);
  return [
    { name: 'omega', meaning: `Constant of the ${isLog ? 'log ' : ''}variance` },
    ...lagged(order.p, (lag) => ({
      name: lagName('alpha', lag),
      meaning: `Shock of ${before(lag)}`,
      times: isLog ? `(|z${at(lag)}| − E|z|)` : `${news}²${at(lag)}`,
    })),
    ...lagged(order.q, (lag) => ({
      name: lagName('beta', lag),
      meaning: `Variance of ${before(lag)}`,
      times: `${isLog ? 'ln ' : ''}h${at(lag)}`,
    })),
    ...when(variance === 'gjr', {
      name: 'theta',
      meaning: 'Extra weight of a fall',
      times: `${news}²${at(1)} [${news}${at(1)} < 0]`,
    }),
    ...when(isLog, { name: 'theta', meaning: 'Asymmetry: below 0, falls count more', times: `z${at(1)}` }),
    ...regressorTerm(model, 'variance'),
  ];
}

function shockParameters({ distribution }: StudyModel): Parameter[] {
  const meaning = distribution === 'ged' ? 'Shape: below 2, tails are heavy' : 'Degrees of freedom';
  return [
    ...when(distribution !== 'normal', { name: 'nu', meaning }),
    ...when(distribution === 'skew-t', { name: 'skew', meaning: 'Below 0, the left tail is longer' }),
  ];
}

const REGIME_PARAMETERS: Parameter[] = [
  { name: 'mu1', meaning: 'Calm: mean log return a month' },
  { name: 'sigma1', meaning: 'Calm: volatility a month' },
  { name: 'p12', meaning: 'Monthly chance of turning turbulent' },
  { name: 'mu2', meaning: 'Turbulent: mean log return a month' },
  { name: 'sigma2', meaning: 'Turbulent: volatility a month' },
  { name: 'p21', meaning: 'Monthly chance of turning calm' },
].map((parameter) => ({ ...parameter, percent: true }));

export function parametersOf(model: StudyModel): Parameter[] {
  if (model.variance === 'rsln') return REGIME_PARAMETERS;
  return [...meanTerms(model), ...varianceTerms(model), ...shockParameters(model)];
}

const written = (terms: Term[]): string[] => terms.map(({ name, times }) => (times ? `${name} · ${times}` : name));

function varianceEquation(model: StudyModel): string {
  if (model.variance === 'lognormal') return 'h is constant, and comes to the given volatility over a year';
  if (model.variance === 'ewma') return `h_{t} = lambda · h${at(1)} + (1 − lambda) · ${newsOf(model)}²${at(1)}`;
  const equation = `h_{t} = ${written(varianceTerms(model)).join(' + ')}`;
  if (model.variance === 'igarch') return `${equation}, where the weights of past shocks and variances add up to 1`;
  return model.variance === 'egarch' ? `ln ${equation}` : equation;
}

export function equationsOf(model: StudyModel): { lines: string[]; key: string } {
  if (model.variance === 'rsln') {
    return {
      lines: ['r_{t} = mu1 + sigma1 · z_{t} in a calm month, and mu2 + sigma2 · z_{t} in a turbulent one'],
      key: 'r is the monthly log return and z a standard normal shock. The regime can change at each month end.',
    };
  }
  const symbols = [
    `r is the ${hasRecursion(model) ? 'daily ' : ''}return in percent`,
    'h its variance',
    model.regressor && `v the ${model.regressor.kind} variance`,
    model.explanatory?.length && 's an explanatory series',
    `and z a ${DISTRIBUTION_NAMES[model.distribution]} shock with mean 0 and variance 1.`,
  ];
  return {
    lines: [
      `r_{t} = ${[...written(meanTerms(model)), 'e_{t}'].join(' + ')}, where e_{t} = z_{t} √h_{t}`,
      varianceEquation(model),
    ],
    key: symbols.filter(Boolean).join(', '),
  };
}
