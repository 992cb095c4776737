import { pathNumberAt, quantileRank } from '../../reserving/sampling/valued-paths.ts';
import type { BookValuation } from '../../reserving/types.ts';

/** The path whose loss is the quantile reserve at the first confidence level. Undefined where that reserve is 0. */
export function reservePath(valuation: BookValuation): { path: number; loss: number } | undefined {
  const [{ confidence, quantile }] = valuation.summary.reserves;
  const place = valuation.worstPaths[quantileRank(valuation, confidence)];
  return quantile.value > 0 ? { path: pathNumberAt(valuation, place), loss: valuation.losses[place] } : undefined;
}
