// A model's description: its defaults, and the combinations that make sense.
import { counted } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import type { ModelSpec, Sample } from './types.ts';
import { obstacleToHolding } from './variance/holding.ts';
import { VARIANCE_KINDS, varianceModelOf } from './variance/list.ts';
import type { VarianceModel } from './variance/types.ts';

function subjectOf(spec: ModelSpec): string {
  const { name, subject = name } = varianceModelOf(spec);
  return subject;
}

/** The names of the models that take an option, such as "GARCH or GJR". */
function modelsThatTake(option: keyof VarianceModel['takes']): string {
  const models = VARIANCE_KINDS.map((variance) => varianceModelOf({ variance })).filter(({ takes }) => takes[option]);
  return models.map(({ name }) => name).join(' or ');
}

export function completeSpec(partial: Partial<ModelSpec> = {}): ModelSpec {
  return {
    ...partial,
    variance: partial.variance ?? 'garch',
    distribution: partial.distribution ?? 'normal',
    mean: partial.mean ?? 'constant',
    order: partial.order ?? { p: 1, q: 1 },
    varianceInMean: partial.varianceInMean ?? false,
    squaredReturns: partial.squaredReturns ?? false,
    estimator: partial.estimator ?? 'maximum-likelihood',
  };
}

export function armaOrder({ mean }: ModelSpec): { ar: number; ma: number } {
  return typeof mean === 'string' ? { ar: 0, ma: 0 } : mean;
}

export function hasRecursion(spec: ModelSpec): boolean {
  return varianceModelOf(spec).isDynamic;
}

export function stepsPerYear(model: { spec: ModelSpec; tradingDaysPerYear: number; sample?: Sample }): number {
  return model.spec.variance === 'rsln' || model.sample?.step === 'month' ? 12 : model.tradingDaysPerYear;
}

export function refuse(key: string, message: string): never {
  throw new InputError(message, { field: `model.${key}` });
}

function checkOrders(spec: ModelSpec): void {
  const { p, q } = spec.order;
  const { ar, ma } = armaOrder(spec);
  const { order } = varianceModelOf(spec).takes;
  const most = LIMITS.modelOrder;
  const check = (key: string, count: number, fewest: number, terms: string): void => {
    if (Number.isInteger(count) && count >= fewest && count <= most) return;
    refuse(key, `The number of ${terms} terms is ${count}. Give a whole number from ${fewest} to ${most}.`);
  };
  check('order.p', p, 1, 'shock');
  check('order.q', q, order?.fewestVarianceTerms ?? 0, 'variance');
  check('mean.ar', ar, 0, 'autoregressive');
  check('mean.ma', ma, 0, 'moving-average');
  if (!order && (p !== 1 || q !== 1)) {
    refuse('order', `${subjectOf(spec)} has no order to choose. Leave the order out, or choose GARCH.`);
  }
}

function checkOptions(spec: ModelSpec, sample: Sample | undefined): void {
  const lacks = (key: string, what: string, remedy = 'Leave it out, or choose GARCH or GJR.'): never =>
    refuse(key, `${subjectOf(spec)} cannot take ${what}. ${remedy}`);
  const { ar, ma } = armaOrder(spec);
  const { takes } = varianceModelOf(spec);
  if (!hasRecursion(spec)) {
    if (spec.distribution !== 'normal') {
      lacks('distribution', `${spec.distribution} shocks`, 'Choose normal shocks, or a GARCH model.');
    }
    if (ar + ma > 0) lacks('mean', 'an ARMA mean');
    if (spec.variance === 'rsln' && spec.mean === 'zero') {
      lacks('mean', 'a zero mean', 'Each regime has its own mean: fix mu1 and mu2 at 0 instead.');
    }
    if (spec.regressor) lacks('regressor', 'a regressor');
    if (sample?.explanatory?.length) lacks('explanatory', 'an explanatory series');
    if (spec.varianceInMean) lacks('varianceInMean', 'the variance in the mean');
    if (spec.nextVariance !== undefined) lacks('nextVariance', 'a stated next-day variance');
  }
  if (spec.squaredReturns && !takes.squaredReturns) {
    lacks(
      'squaredReturns',
      'squared returns, as its equation has no squared term that can take them',
      'Leave that option out.',
    );
  }
  if (spec.regressor?.in === 'variance' && !takes.regressor) {
    lacks('regressor.in', 'a regressor added to the variance', 'Put it in the mean, or choose GARCH or GJR.');
  }
  if (spec.estimator === 'variance-targeting' && !takes.varianceTargeting) {
    lacks('estimator', 'variance targeting', `Choose maximum likelihood, or ${modelsThatTake('varianceTargeting')}.`);
  }
  if (spec.asymmetric && !takes.asymmetric) {
    lacks('asymmetric', 'the optional term for falls', `Leave it out, or choose ${modelsThatTake('asymmetric')}.`);
  }
  if (spec.nextVariance !== undefined && !(spec.nextVariance > 0 && spec.nextVariance < Infinity)) {
    refuse('nextVariance', 'The next-day variance must be above 0. It is in percent squared: 1.5% a day is 2.25.');
  }
}

function checkTwoStep(spec: ModelSpec): void {
  const { order, regressor } = spec;
  if (
    !varianceModelOf(spec).takes.twoStep ||
    order.p !== 1 ||
    order.q !== 1 ||
    regressor?.in === 'variance' ||
    spec.squaredReturns
  ) {
    refuse('estimator', 'The two-step estimator serves plain GARCH(1,1) only. Choose maximum likelihood.');
  }
  if (armaOrder(spec).ma > 0 || spec.varianceInMean) {
    refuse(
      'estimator',
      'The two-step estimator fits the mean by least squares, which cannot take moving-average terms or the ' +
        'variance in the mean. Leave those out, or choose maximum likelihood.',
    );
  }
}

/** Refuses any option that the model would otherwise have to ignore. */
export function checkSpec(spec: ModelSpec, sample?: Sample): void {
  checkOrders(spec);
  checkOptions(spec, sample);
  if (spec.estimator === 'two-step') checkTwoStep(spec);
  const obstacle = spec.longRunVolatility !== undefined && obstacleToHolding(spec);
  if (obstacle) refuse('longRunVolatility', obstacle);
  if (spec.longRunVolatility === 'sample' && !sample) {
    refuse('longRunVolatility', 'Without prices there is no sample to hold the model to. State the volatility.');
  }
  if (spec.regressor && !sample?.regressor) {
    refuse('regressor', `The regressor needs a history of prices and ${spec.regressor.kind} variance. Add the data.`);
  }
  if (!sample) return;
  const monthly = sample.step === 'month';
  if (spec.variance !== 'lognormal' && monthly !== (spec.variance === 'rsln')) {
    const given = counted(sample.returns.length, `${monthly ? 'monthly' : 'daily'} return`);
    const remedy = monthly ? 'Use daily prices, or the lognormal or two-regime model.' : 'Use month-end prices.';
    refuse('variance', `${subjectOf(spec)} cannot be fitted to ${given}. ${remedy}`);
  }
}
