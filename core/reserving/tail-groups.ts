// The worst paths, in groups that can be projected together because they have the same band and weight.
// Here a band is the part of one confidence level's tail that lies outside the next smaller tail.
import type { BookValuation } from './types.ts';

export interface PathGroup {
  /** The number of the smallest tail that holds these paths. */
  band: number;
  weight: number;
  paths: Uint32Array;
}

/** A band's paths, by weight. There are few distinct weights, so a list is quicker to search than a map. */
class PathsByWeight {
  readonly weights: number[] = [];
  readonly paths: number[][] = [];

  add(path: number, weight: number): void {
    let group = this.weights.indexOf(weight);
    if (group < 0) this.paths[(group = this.weights.push(weight) - 1)] = [];
    this.paths[group].push(path);
  }
}

/**
 * `ends` are the tails' sizes, rising, and each ends a band. A path whose weight straddles an end is split between the
 * bands. With `withRest`, a last band holds the remaining paths that have a loss.
 */
export function tailGroups(
  { losses, worstPaths, sample }: BookValuation,
  ends: number[],
  withRest: boolean,
): PathGroup[] {
  const bands = Array.from({ length: ends.length + Number(withRest) }, () => new PathsByWeight());
  const counted = new Float64Array(withRest ? losses.length : 0);
  const [weights, numbers] = [sample?.weights, sample?.shift ? undefined : sample?.paths];
  for (let rank = 0, passed = 0, count = worstPaths.length; rank < count; rank++) {
    const place = worstPaths[rank];
    const weight = weights ? weights[place] : 1;
    for (let band = 0; band < ends.length; band++) {
      const start = band > 0 ? ends[band - 1] : 0;
      const inside = weight - (Math.max(start - passed, 0) + Math.max(passed + weight - ends[band], 0));
      if (inside <= 0) continue;
      bands[band].add(numbers ? numbers[place] : place, inside);
      if (withRest) counted[place] += inside;
    }
    passed += weight;
  }
  counted.forEach((weight, place) => {
    const left = (weights ? weights[place] : 1) - weight;
    if (losses[place] > 0 && left > 0) bands[ends.length].add(numbers ? numbers[place] : place, left);
  });
  return bands.flatMap((own, band) =>
    own.weights.map((weight, group) => ({ band, weight, paths: new Uint32Array(own.paths[group]) })),
  );
}
