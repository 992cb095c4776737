// Lower tails: of a window of history, and of simulated paths.
import { mean, quantileSorted } from '../math/sample.ts';
import { select } from '../reserving/selection.ts';
import { rankTail, reservesOf, tailMean } from '../reserving/tail.ts';
import type { Estimate, RankEstimate } from '../reserving/types.ts';

export interface Tail {
  quantile: number;
  /** The mean at or below the quantile. */
  shortfall: number;
}

export function overDeviations(values: Float64Array, variances: Float64Array): Float64Array {
  const ratios = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) ratios[t] = values[t] / Math.sqrt(variances[t]);
  return ratios;
}

/** By R's type 7, for each confidence level. It rearranges `values`, and sorts no more of them than it reads. */
export function sampleTails(values: Float64Array, confidences: number[]): Tail[] {
  const last = values.length - 1;
  const deepest = Math.min(Math.floor(last * (1 - Math.min(...confidences))) + 1, last);
  select(values, deepest);
  values.subarray(0, deepest).sort();
  return confidences.map((confidence) => {
    const probability = 1 - confidence;
    // 1 - 0.9 falls just short of 0.1, which must not cost the tail its last member.
    const members = Math.floor(last * probability + 1e-9) + 1;
    return { quantile: quantileSorted(values, probability), shortfall: mean(values.subarray(0, members)) };
  });
}

/** By the reserve's own rank rule, so that a level tested here is the adverse level that a reserve would report. */
export function simulatedTails(
  values: Float64Array,
  confidences: number[],
): { quantile: RankEstimate; shortfall: Estimate }[] {
  const falls = rankTail(
    values.map((value) => -value),
    confidences,
  );
  return reservesOf(falls, values, confidences, null).map(({ confidence, adverseFactor, adverseFactorInterval }) => {
    const { value, standardError } = tailMean(falls, values.length, confidence);
    return {
      quantile: { value: adverseFactor, ...adverseFactorInterval },
      shortfall: { value: -value, standardError },
    };
  });
}
