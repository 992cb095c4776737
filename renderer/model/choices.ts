// The model options that the engine accepts, so that the window offers no others.
import type { Frequency } from '../../core/market/types.ts';
import type { Estimator, VarianceKind } from '../../core/models/types.ts';
import type { Study, StudyModel } from '../../core/study/schema.ts';
import { VARIANCE_KINDS, varianceModelOf } from '../../core/study/words/model.ts';

type Place = NonNullable<StudyModel['regressor']>['in'];

export function hasRecursion(model: StudyModel): boolean {
  return varianceModelOf(model).isDynamic;
}

export function hasSquaredTerm(model: StudyModel): boolean {
  return varianceModelOf(model).takes.squaredReturns === true;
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
  if (frequency === 'daily') return VARIANCE_KINDS;
  return frequency === 'monthly' ? ['lognormal', 'rsln'] : ['rsln'];
}

export function regressorPlaces(model: StudyModel): Place[] {
  return varianceModelOf(model).takes.regressor ? ['variance', 'mean'] : ['mean'];
}

export function estimators(model: StudyModel): Estimator[] {
  const { order, regressor, squaredReturns, varianceInMean } = model;
  const { twoStep = false, varianceTargeting = false } = varianceModelOf(model).takes;
  const isPlain = twoStep && order.p === 1 && order.q === 1 && !squaredReturns;
  const offered: Record<Estimator, boolean> = {
    'maximum-likelihood': true,
    'variance-targeting': varianceTargeting,
    'two-step': isPlain && regressor?.in !== 'variance' && armaOrder(model).ma === 0 && !varianceInMean,
  };
  return (Object.keys(offered) as Estimator[]).filter((estimator) => offered[estimator]);
}
