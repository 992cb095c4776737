import { simulateBlock } from '../simulation/simulate.ts';
import { preparePaths } from '../simulation/source.ts';
import type { IndexModel, PathSettings } from '../simulation/types.ts';

/**
 * The level at each month end on the path with no volatility: the drift alone. A blended drift is taken at its mean.
 */
export function zeroVolatilityPath(index: IndexModel, settings: PathSettings, months: number): Float64Array {
  const source = preparePaths([index], { ...settings, volatilityScale: 0 }, { months, days: [] });
  if (source.recipe.kind !== 'file') source.recipe.driftDraws = undefined;
  return simulateBlock(source, 0, 1).levels;
}
