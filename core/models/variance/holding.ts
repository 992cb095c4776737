import { varianceModelOf } from './list.ts';
import type { Structure } from './types.ts';

/**
 * Why the model cannot be held to a long-run volatility, if it cannot. The engine's check and the window's form both
 * use it.
 */
export function obstacleToHolding(spec: Structure): string | undefined {
  const { name, levelParameter } = varianceModelOf(spec);
  if (!levelParameter) return `${name} has no long-run volatility to hold. Choose a model that has one.`;
  if (spec.squaredReturns || (spec.regressor?.in === 'variance' && spec.regressor.kind !== 'historical')) {
    return (
      'With squared returns, or realized or implied variance in its equation, the long run does not follow from the ' +
      'variance’s parameters alone. Use variance targeting instead.'
    );
  }
  if (spec.estimator !== 'maximum-likelihood') {
    return 'This estimator sets the long-run volatility itself. Choose maximum likelihood.';
  }
  if (spec.parameters?.[levelParameter] === undefined) return undefined;
  return `Holding the long-run volatility sets ${levelParameter}, which is given too. Leave one of them out.`;
}
