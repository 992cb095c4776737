// Lower tails: of a window of history, and of simulated paths.
import { mean, quantileSorted } from '../math/sample.ts';
import { select } from '../reserving/selection.ts';
import { quantileOf, rankTail, tailMean } from '../reserving/tail.ts';
import type { Estimate, RankEstimate } from '../reserving/types.ts';
import { percent, whole } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';

export interface Tail {
  quantile: number;
  /** The mean at or below the quantile. */
  shortfall: number;
}

export function checkConfidence(confidences: number[]): void {
  if (confidences.length > 0 && confidences.every((level) => level > 0 && level < 1)) return;
  throw new InputError('Give one or more confidence levels above 0% and below 100%.', { field: 'confidence' });
}

/** Warns where a sample is too short for the confidence level: an empirical quantile cannot go beyond the worst day. */
export function shortSampleWarnings(code: string, what: string, size: number, confidences: number[]): Warning[] {
  const highest = Math.max(...confidences);
  const needed = Math.ceil(1 / (1 - highest) - 1e-6);
  const message =
    `${what} is too short to show a ${percent(highest)} VaR, which needs ${whole(needed)}. ` +
    'Only the parametric method reaches that far into the tail.';
  return size < needed ? [{ code, message }] : [];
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
    // 1 - 0.9 rounds to just below 0.1. The margin stops that from dropping a value from the tail.
    const members = Math.floor(last * probability + 1e-9) + 1;
    return { quantile: quantileSorted(values, probability), shortfall: mean(values.subarray(0, members)) };
  });
}

/** By the reserve's own rank rule, so that a level tested here is the adverse level that a reserve would report. */
export function simulatedTails(
  values: Float64Array,
  confidences: number[],
): { quantile: RankEstimate; shortfall: Estimate }[] {
  const falls = rankTail(values, confidences, -1);
  return confidences.map((confidence) => {
    const fall = quantileOf(falls, values.length, confidence);
    const { value, standardError } = tailMean(falls, values.length, confidence);
    return {
      quantile: { value: -fall.value, low: -fall.high, high: -fall.low },
      shortfall: { value: -value, standardError },
    };
  });
}
