// The global maximum of a likelihood, searched from several starts and from the maximum of each nested model.
import { invertPositiveDefinite } from '../../math/cholesky.ts';
import { buildModel } from '../model.ts';
import type { Nesting } from '../parts/types.ts';
import type { ModelParameters, ModelSpec } from '../types.ts';
import { mapped, Search, type Peak } from './search.ts';

/** With more returns than this, a converged search skips the other starts, and tries only `ambiguous` nested models. */
const LONG_SAMPLE = 2500;
/** A nested model more than this many standard errors from the estimate is not tried. */
const CLEARLY_APART = 5;
/** Log-likelihoods this close are equal. */
const TIE = 1e-7;

function higher(best: Peak, other: Peak): Peak {
  const margin = other.converged && !best.converged ? -TIE : TIE;
  return other.value < best.value - margin ? other : best;
}

/** The nested models whose maximum might be higher than this one. */
function rivals(search: Search, peak: Peak, thorough: boolean): Nesting[] {
  const { free } = search.model;
  const nestings = search.model.nestings().filter(({ ambiguous }) => thorough || ambiguous);
  if (nestings.length === 0 || !peak.converged || !search.isInterior(peak)) return nestings;
  const covariance = invertPositiveDefinite(peak.curvature);
  if (!covariance) return nestings;
  const isApart = ({ at }: Nesting): boolean =>
    free.some(
      (each, k) => Math.abs(peak.point[k] - mapped(each, at[each.name])) > CLEARLY_APART * Math.sqrt(covariance[k][k]),
    );
  return nestings.filter((nesting) => nesting.ambiguous || !isApart(nesting));
}

function highestPeak(search: Search, known: Map<string, Peak>): Peak {
  const { model } = search;
  const [first, ...others] = model.starts();
  let best = search.climb(first);
  const thorough = !best.converged || model.sample!.returns.length <= LONG_SAMPLE;
  if (thorough) for (const start of others) best = higher(best, search.climb(start));
  // Where the user has fixed parameters, the smaller models are no longer nested in this one.
  if (Object.keys(model.spec.parameters ?? {}).length > 0) return best;
  for (const { change, at, renamed } of rivals(search, best, thorough)) {
    const spec: ModelSpec = { ...model.spec, ...change };
    const key = JSON.stringify(spec);
    const smaller = known.get(key) ?? highestPeak(new Search(buildModel({ ...model, spec })), known);
    known.set(key, smaller);
    if (smaller.value < best.value - TIE || !best.converged) {
      best = higher(best, search.climb({ ...smaller.parameters, ...renamed?.(smaller.parameters), ...at }));
    }
  }
  return best;
}

/**
 * A warm start is accepted if it converges inside the bounds. If it ends on a bound, the first usual start is tried
 * too; if it fails, the full search is run.
 */
export function maximise(search: Search, warmStart?: ModelParameters): Peak {
  const usable = warmStart && search.model.free.every(({ name }) => Number.isFinite(warmStart[name]));
  if (!usable) return highestPeak(search, new Map());
  const warm = search.climb(warmStart);
  if (!warm.converged) return higher(warm, highestPeak(search, new Map()));
  return search.isInterior(warm) ? warm : higher(warm, search.climb(search.model.starts()[0]));
}
