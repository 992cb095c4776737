import type { LossHistogram } from '../../reserving/types.ts';

/**
 * A histogram as the chance of a greater loss at each edge, which can be compared whatever the width of the bins.
 * A loss of zero has two points, before and after the paths that lose nothing.
 */
export function exceedances({ edges, shares, zero, above }: LossHistogram): { loss: number; chance: number }[] {
  return edges.flatMap((loss, bin) => {
    const chance = shares.slice(bin).reduce((sum, share) => sum + share, above);
    if (loss > 0) return { loss, chance };
    return [{ loss, chance: chance + zero }, ...(loss === 0 ? [{ loss, chance }] : [])];
  });
}
