import { FORMAT } from '../layout/cells.ts';
import type { Axis } from '../layout/chart.ts';

/** A fall by half and a doubling look alike, and a long fan's top does not flatten its bottom. */
export function factorAxis(factors: number[]): Axis {
  const title = "Index as a share of today's level";
  const [low, high] = [Math.min(...factors), Math.max(...factors)];
  if (low <= 0 || high / low < 20) return { title, format: FORMAT.wholePercent };
  const [min, max] = [10 ** Math.floor(Math.log10(low)), 1.1 * high];
  return { title: `${title} (log scale)`, format: '[<0.01]0.0###%;#,##0%', logarithmic: true, min, max };
}

export function yearsAxis(longest: number): Axis {
  return { title: 'Years from today', format: FORMAT.word, min: 0, max: longest };
}
