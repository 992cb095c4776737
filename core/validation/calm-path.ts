import { simulateBlock } from '../simulation/simulate.ts';
import { preparePaths } from '../simulation/source.ts';
import type { IndexModel, PathSettings } from '../simulation/types.ts';

/** The level at each month end on the path with no volatility: the drift alone. */
export function calmPath(index: IndexModel, settings: PathSettings, months: number): Float64Array {
  return simulateBlock(preparePaths([index], { ...settings, volatilityScale: 0 }, { months, days: [] }), 0, 1).levels;
}
