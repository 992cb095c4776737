// A model's parameters and equations, as the user reads them. `_{…}` marks a subscript.
import type { Term } from '../../models/variance/shared.ts';
import type { ParameterMeaning as Parameter } from '../../models/variance/types.ts';
import type { StudyModel } from '../schema.ts';
import { daysBefore as before, DISTRIBUTION_NAMES, subscript as at, varianceModelOf, writtenSum } from './model.ts';

export type { Parameter };

const when = (isThere: unknown, term: Term): Term[] => (isThere ? [term] : []);
const lagged = (count: number, term: (lag: number) => Term): Term[] =>
  Array.from({ length: count }, (_, index) => term(index + 1));

function meanTerms(model: StudyModel): Term[] {
  const { ar, ma } = typeof model.mean === 'string' ? { ar: 0, ma: 0 } : model.mean;
  return [
    ...when(model.mean !== 'zero', { name: 'mu', meaning: 'Constant of the mean, in percent' }),
    ...lagged(ar, (lag) => ({ name: `ar${lag}`, meaning: `Return of ${before(lag)}`, times: `r${at(lag)}` })),
    ...lagged(ma, (lag) => ({ name: `ma${lag}`, meaning: `Residual of ${before(lag)}`, times: `e${at(lag)}` })),
    ...when(model.varianceInMean, { name: 'delta', meaning: 'Variance in the mean', times: `h${at(0)}` }),
    ...when(model.regressor?.in === 'mean', {
      name: 'gamma',
      meaning: `Weight of ${model.regressor?.kind} variance`,
      times: `v${at(1)}`,
    }),
    ...(model.explanatory ?? []).map(({ name, column, file, lag }, index) => ({
      name: `x${index + 1}`,
      meaning: `Weight of ${name ?? column ?? file}`,
      times: `s${index + 1}${at(lag)}`,
    })),
  ];
}

function shockParameters({ distribution }: StudyModel): Parameter[] {
  const meaning = distribution === 'ged' ? 'Shape: below 2, tails are heavy' : 'Degrees of freedom';
  return [
    ...when(distribution !== 'normal', { name: 'nu', meaning }),
    ...when(distribution === 'skew-t', { name: 'skew', meaning: 'Below 0, the left tail is longer' }),
  ];
}

export function parametersOf(model: StudyModel): Parameter[] {
  const { parameters } = varianceModelOf(model).describe(model);
  return model.variance === 'rsln' ? parameters : [...meanTerms(model), ...parameters, ...shockParameters(model)];
}

export function equationsOf(model: StudyModel): { lines: string[]; key: string } {
  const { equations } = varianceModelOf(model).describe(model);
  if (model.variance === 'rsln') {
    return {
      lines: equations,
      key: 'r is the monthly log return and z a standard normal shock. The regime can change at each month end.',
    };
  }
  const symbols = [
    `r is the ${varianceModelOf(model).isDynamic ? 'daily ' : ''}return in percent`,
    'h its variance',
    model.regressor && `v the ${model.regressor.kind} variance`,
    model.explanatory?.length && 's an explanatory series',
    `and z a ${DISTRIBUTION_NAMES[model.distribution]} shock with mean 0 and variance 1.`,
  ];
  return {
    lines: [
      `r_{t} = ${writtenSum([...meanTerms(model), { name: 'e_{t}', meaning: 'Residual' }])}, where e_{t} = z_{t} √h_{t}`,
      ...equations,
    ],
    key: symbols.filter(Boolean).join(', '),
  };
}
