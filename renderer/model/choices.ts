// Which models exist. The engine refuses the rest, so the window never offers them.
import type { Frequency } from '../../core/market/types.ts';
import type { Estimator, VarianceKind } from '../../core/models/types.ts';
import type { Study, StudyModel } from '../../core/study/schema.ts';

type Place = NonNullable<StudyModel['regressor']>['in'];

const DAILY: VarianceKind[] = ['garch', 'igarch', 'ewma', 'gjr', 'egarch'];

export function hasRecursion({ variance }: StudyModel): boolean {
  return DAILY.includes(variance);
}

/** GARCH, IGARCH and GJR share one equation, so their parameters mean the same. */
export function hasGarchEquation({ variance }: StudyModel): boolean {
  return variance === 'garch' || variance === 'igarch' || variance === 'gjr';
}

export function hasOrder(model: StudyModel): boolean {
  return hasGarchEquation(model) || model.variance === 'egarch';
}

export function hasSquaredTerm(model: StudyModel): boolean {
  return hasGarchEquation(model) || model.variance === 'ewma';
}

export function isMonthly({ variance }: StudyModel, frequency?: Frequency): boolean {
  return variance === 'rsln' || (variance === 'lognormal' && frequency === 'monthly');
}

/** A regressor and explanatory series belong to the prices of one index. */
export function takesOwnSeries({ data, indices }: Study, model: StudyModel): boolean {
  return hasRecursion(model) && data !== undefined && indices === undefined;
}

export function armaOrder({ mean }: StudyModel): { ar: number; ma: number } {
  return typeof mean === 'string' ? { ar: 0, ma: 0 } : mean;
}

export function varianceKinds(frequency: Frequency = 'daily'): VarianceKind[] {
  if (frequency === 'daily') return [...DAILY, 'lognormal', 'rsln'];
  return frequency === 'monthly' ? ['lognormal', 'rsln'] : ['rsln'];
}

export function regressorPlaces(model: StudyModel): Place[] {
  return hasGarchEquation(model) ? ['variance', 'mean'] : ['mean'];
}

export function estimators(model: StudyModel): Estimator[] {
  const { variance, order, regressor, squaredReturns, varianceInMean } = model;
  const isPlain = variance === 'garch' && order.p === 1 && order.q === 1 && !squaredReturns;
  const offered: Record<Estimator, boolean> = {
    'maximum-likelihood': true,
    'variance-targeting': variance === 'garch' || variance === 'gjr',
    'two-step': isPlain && regressor?.in !== 'variance' && armaOrder(model).ma === 0 && !varianceInMean,
  };
  return (Object.keys(offered) as Estimator[]).filter((estimator) => offered[estimator]);
}
