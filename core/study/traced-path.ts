import { tailCount } from '../reserving/tail.ts';
import type { BookValuation } from '../reserving/types.ts';

/** The path whose loss is the quantile reserve at the first confidence level. No path sets a reserve of 0. */
export function reservePath({
  summary,
  worstPaths,
  losses,
}: BookValuation): { path: number; loss: number } | undefined {
  const [{ confidence, quantile }] = summary.reserves;
  const path = worstPaths[tailCount(summary.paths, confidence)];
  return quantile.value > 0 ? { path, loss: losses[path] } : undefined;
}
