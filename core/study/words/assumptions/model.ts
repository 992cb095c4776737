import { counted, significant } from '../../../runtime/format.ts';
import type { StudyModel } from '../../schema.ts';
import { heldInWords } from '../long-run.ts';
import { capitalised, DISTRIBUTION_NAMES, ESTIMATOR_NAMES, meanName, varianceName } from '../model.ts';
import { type Context, joined, type Line, sourceName } from './lines.ts';

export function modelLines(model: StudyModel, context: Context): Line[] {
  const { regressor, explanatory = [], parameters = {} } = model;
  const regressorSource = regressor?.file && sourceName({ ...regressor, file: regressor.file }, context);
  return [
    ['Variance', varianceName(model)],
    ['Shocks', capitalised(DISTRIBUTION_NAMES[model.distribution])],
    ['Mean', joined([capitalised(meanName(model.mean)), model.varianceInMean && 'with the variance as a term'])],
    [
      'Regressor',
      regressor && joined([`${capitalised(regressor.kind)} variance in the ${regressor.in}`, regressorSource]),
    ],
    ...explanatory.map((series, i): Line => [
      `Explanatory series ${i + 1}`,
      joined([series.name, sourceName(series, context), `lagged ${counted(series.lag, 'day')}`]),
    ]),
    ['Variance responds to', model.squaredReturns && 'Squared returns'],
    ['Asymmetry term', model.asymmetric && 'Yes'],
    ['Estimator', context.data && ESTIMATOR_NAMES[model.estimator]],
    ['Long-run volatility', model.longRunVolatility !== undefined && capitalised(heldInWords(model.longRunVolatility))],
    ...Object.entries(parameters).map(([name, value]): Line => [`Given ${name}`, String(value)]),
    ['Given next variance', model.nextVariance !== undefined && significant(model.nextVariance, 6)],
    ['Source of parameters', model.source],
  ];
}
