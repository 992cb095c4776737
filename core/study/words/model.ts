// Models, in an actuary's words.
import type { DistributionKind, Estimator, MeanKind } from '../../models/types.ts';
import { varianceModelOf } from '../../models/variance/list.ts';
import { percent } from '../../runtime/format.ts';
import { isBlended } from '../../simulation/drift-kinds.ts';
import type { Blend, Drift } from '../../simulation/types.ts';
import type { LeagueRow } from '../model/league-types.ts';
import type { StudyModel } from '../schema/base.ts';
import { heldInWords } from './long-run.ts';

export { VARIANCE_KINDS, varianceModelOf } from '../../models/variance/list.ts';
export { daysBefore, subscript, writtenSum } from '../../models/variance/shared.ts';
export { isBlended, isStated, STARTING_BLEND } from '../../simulation/drift-kinds.ts';

/** What a new study starts on. Unlike GARCH with normal shocks, its 99% VaR passes the backtest of the real index. */
export const STARTING_MODEL = { variance: 'gjr', distribution: 'skew-t', longRunVolatility: 'sample' } as const;

export const DISTRIBUTION_NAMES: Record<DistributionKind, string> = {
  normal: 'normal',
  t: 'Student t',
  'skew-t': 'skewed t',
  ged: 'GED',
};

export const ESTIMATOR_NAMES: Record<Estimator, string> = {
  'maximum-likelihood': 'Maximum likelihood',
  'variance-targeting': 'Variance targeting',
  'two-step': 'Two-step (least squares, then moments)',
};

export const REGIME_NAMES = ['Calm', 'Turbulent'] as const;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function meanName(mean: MeanKind): string {
  if (typeof mean === 'string') return mean;
  if (mean.ar > 0 && mean.ma > 0) return `ARMA(${mean.ar},${mean.ma})`;
  return mean.ar > 0 ? `AR(${mean.ar})` : mean.ma > 0 ? `MA(${mean.ma})` : 'constant';
}

/** "GARCH(1,1)", "ARCH(2)", "EWMA". */
export function varianceName({ variance, order: { p, q } }: StudyModel): string {
  const { name, takes } = varianceModelOf({ variance });
  if (!takes.order) return name;
  return variance === 'garch' && q === 0 ? `ARCH(${p})` : `${name}(${p},${q})`;
}

/** "GJR(1,1), Student t", with whatever else is not the default. */
export function modelName(model: StudyModel): string {
  const { distribution, mean, regressor, explanatory, estimator } = model;
  const isNormalByName = !varianceModelOf(model).isDynamic && distribution === 'normal';
  return [
    varianceName(model),
    !isNormalByName && DISTRIBUTION_NAMES[distribution],
    meanName(mean) !== 'constant' && `${meanName(mean)} mean`,
    model.varianceInMean && 'variance in the mean',
    regressor && `${regressor.kind} variance in the ${regressor.in}`,
    explanatory?.length && `${explanatory.length} explanatory series`,
    model.squaredReturns && 'squared returns',
    model.asymmetric && 'asymmetric',
    estimator !== 'maximum-likelihood' && (estimator === 'two-step' ? 'two-step' : 'variance targeting'),
    model.longRunVolatility && heldInWords(model.longRunVolatility),
    Object.keys(model.parameters ?? {}).length > 0 && 'given parameters',
  ]
    .filter(Boolean)
    .join(', ');
}

export function driftName(drift: Drift): string {
  if (isBlended(drift)) return `Blended, prior ${percent(drift.prior)} ± ${percent(drift.priorDeviation)}`;
  if (typeof drift !== 'string') return `Stated, ${percent(drift.annualReturn)} a year`;
  return { historical: 'Historical', fitted: 'Fitted', 'risk-neutral': 'Risk-neutral' }[drift];
}

/** The weights of a blended drift, and what they come to. */
export function blendInWords({ history, historyWeight, priorLogReturn, meanLogDrift, deviation }: Blend): string {
  const estimate = (mean: number, spread: number): string => `${percent(mean, 1)} ± ${percent(spread, 1)}`;
  const weights = history
    ? `The history (${estimate(history.logReturn, history.standardError)}) weighs ${percent(historyWeight, 0)}, ` +
      `and the prior (${percent(priorLogReturn, 1)}) ${percent(1 - historyWeight, 0)}.`
    : 'Without prices, the prior has all the weight.';
  return `${weights} Each path draws its drift from ${estimate(meanLogDrift, deviation)}. These are log returns a year.`;
}

/** Why a model of the league table has no figure, and what its fit warned of. */
export function remarksOn({ problem, warnings }: LeagueRow): string[] {
  return [...(problem ? [problem] : []), ...warnings.map(({ message }) => message)];
}
