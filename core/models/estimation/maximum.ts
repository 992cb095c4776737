// The highest peak of a likelihood: from several starts, and from the peak of each model that this one contains.
import { invertPositiveDefinite } from '../../math/cholesky.ts';
import { buildModel } from '../model.ts';
import type { Nesting } from '../parts/types.ts';
import type { ModelParameters, ModelSpec } from '../types.ts';
import { mapped, Search, type Peak } from './search.ts';

/** Past this many returns, only the ambiguous terms give a likelihood a second peak worth the time. */
const LONG_SAMPLE = 2500;
/** A smaller model this many standard errors away is no rival. */
const CLEARLY_APART = 5;
/** Log-likelihoods this close are equal. */
const TIE = 1e-7;

function higher(best: Peak, other: Peak): Peak {
  const margin = other.converged && !best.converged ? -TIE : TIE;
  return other.value < best.value - margin ? other : best;
}

/** The contained models that might beat this peak. */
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
  // Where the user has fixed parameters, the smaller models are no longer contained.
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

/** A warm start is trusted when it converges. One that ends on a bound may be trapped there, so it gets a second. */
export function maximise(search: Search, warmStart?: ModelParameters): Peak {
  const usable = warmStart && search.model.free.every(({ name }) => Number.isFinite(warmStart[name]));
  if (!usable) return highestPeak(search, new Map());
  const warm = search.climb(warmStart);
  if (!warm.converged) return higher(warm, highestPeak(search, new Map()));
  return search.isInterior(warm) ? warm : higher(warm, search.climb(search.model.starts()[0]));
}
