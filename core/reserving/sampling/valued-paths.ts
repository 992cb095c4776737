// Reading a valuation's paths, whichever way they were sampled. A place is a position in its `losses`.
import { firstRankWhere, positionsFalling } from '../selection.ts';
import { tailCount } from '../tail.ts';
import type { BookValuation, PathSample, Valuation } from '../types.ts';

type Sampled = Pick<BookValuation, 'sample'>;

export const pathNumberAt = ({ sample }: Sampled, place: number): number => sample?.paths[place] ?? place;

/** The number of paths that the path at this place represents. */
export const weightAt = ({ sample }: Sampled, place: number): number => sample?.weights[place] ?? 1;

/**
 * The rank in `worstPaths`, from 0, of the path whose loss is the quantile: the first at which the running total of the
 * weights passes n = floor(N (1 - c)). The CTE is that loss, plus the weighted excesses over it divided by n.
 */
export function quantileRank(
  { summary, sample, worstPaths }: Pick<BookValuation, 'sample' | 'worstPaths'> & { summary: { paths: number } },
  confidence: number,
): number {
  const tail = tailCount(summary.paths, confidence);
  if (!sample) return tail;
  const { weights } = sample;
  let rank = 0;
  for (let total = weights[worstPaths[0]]; total <= tail;) total += weights[worstPaths[++rank]];
  return rank;
}

/** For any loss, the share of the paths that lose less. Those that lose the same count half. */
export function shareBelow(valuation: BookValuation): (loss: number) => number {
  const { losses } = valuation;
  const falling = positionsFalling(losses);
  const running = new Float64Array(falling.length + 1);
  falling.forEach((place, rank) => (running[rank + 1] = running[rank] + weightAt(valuation, place)));
  const weightWhile = (holds: (other: number) => boolean): number =>
    running[firstRankWhere(falling.length, (rank) => !holds(losses[falling[rank]]))];
  const all = running[falling.length];
  return (loss) => (2 * all - weightWhile((other) => other > loss) - weightWhile((other) => other >= loss)) / 2 / all;
}

/** The request with the same paths and weights as an earlier run, for cases that are to be compared with that run. */
export function samePaths<Request extends Valuation>(request: Request, paths: number, sample?: PathSample): Request {
  const shift = sample?.shift;
  return {
    ...request,
    paths,
    sample: shift === undefined ? sample : undefined,
    shift,
    sampling: 'plain',
    targetError: undefined,
  };
}
