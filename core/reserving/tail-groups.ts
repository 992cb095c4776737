// The worst paths, in groups that can be projected together because they count for the same.
import type { BookValuation } from './types.ts';

export interface PathGroup {
  /** The first of the tails that these paths are in. */
  band: number;
  weight: number;
  paths: Uint32Array;
}

/** Weights take few values, so a list finds one sooner than a map would. */
class Band {
  readonly weights: number[] = [];
  readonly paths: number[][] = [];

  add(path: number, weight: number): void {
    let group = this.weights.indexOf(weight);
    if (group < 0) this.paths[(group = this.weights.push(weight) - 1)] = [];
    this.paths[group].push(path);
  }
}

/**
 * A band for the worst paths up to each of the rising counts `ends`. A path that stands across an end is shared between
 * two bands. With `withRest`, a last band holds what is left of the paths that have a loss.
 */
export function tailGroups(
  { losses, worstPaths, sample }: BookValuation,
  ends: number[],
  withRest: boolean,
): PathGroup[] {
  const bands = Array.from({ length: ends.length + Number(withRest) }, () => new Band());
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
