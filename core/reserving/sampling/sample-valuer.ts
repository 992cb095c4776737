// The whole book on a sample of the paths. When the sample grows, only its new paths are projected.
import type { Job } from '../../runtime/job.ts';
import { addSums, emptySums, type BookSums } from '../blocks.ts';
import type { PathCache } from '../cache.ts';
import { projectGroups } from './chosen.ts';
import type { Plan } from '../plan.ts';
import type { Projection } from '../projection.ts';
import type { PathOutcomes } from '../outcomes.ts';
import { locateFault, overflowError } from '../trace.ts';
import type { PathSample } from '../types.ts';
import type { ChosenResult } from '../worker.ts';

/** What a projection has for each valued path, with sums that are weighted up to all the paths. */
export type SampledOutcomes = Pick<Projection, 'losses' | 'deficiency' | 'flows' | 'policyValues' | 'sampled'>;

function checkFinite({ request, source }: Plan, { outcomes, faultyRow }: ChosenResult, chosen: Uint32Array): void {
  const wild = outcomes.presentValues.findIndex((value) => !(Math.abs(value) < 1e150));
  if (faultyRow !== undefined) throw locateFault(request, source, faultyRow, chosen[Math.max(wild, 0)], 1);
  if (wild >= 0) throw overflowError(chosen[wild]);
}

export class SampleValuer {
  readonly #plan: Plan;
  readonly #cache?: PathCache;
  readonly #valued = new Map<number, { outcomes: PathOutcomes; at: number }>();
  /**
   * Sums over batches of paths whose weights are equal, and stay equal when cells are halved. `path` is one member, to
   * look the weight up by.
   */
  readonly #batches: { sums: BookSums; path: number }[] = [];

  constructor(plan: Plan, cache?: PathCache) {
    this.#plan = plan;
    this.#cache = cache;
  }

  get valuedPaths(): number {
    return this.#valued.size;
  }

  /** A later sample must hold all the paths of an earlier one. */
  async value(sample: PathSample, job: Job): Promise<SampledOutcomes> {
    const { book } = this.#plan;
    const weights = new Map(Array.from(sample.paths, (path, place) => [path, sample.weights[place]]));
    const fresh = sample.paths.filter((path) => !this.#valued.has(path));
    const groups = [...Map.groupBy(fresh, (path) => weights.get(path)).values()].map((own) => Uint32Array.from(own));
    const batches = groups.map(([path]) => ({ sums: emptySums(book), path }));
    await projectGroups(this.#plan, groups, job, this.#cache, (result, group, chosen) => {
      checkFinite(this.#plan, result, chosen);
      addSums(batches[group].sums, result);
      chosen.forEach((path, at) => this.#valued.set(path, { outcomes: result.outcomes, at }));
    });
    this.#batches.push(...batches);

    const totals = emptySums(book);
    for (const { sums, path } of this.#batches) addSums(totals, sums, weights.get(path));
    const found = Array.from(sample.paths, (path) => this.#valued.get(path)!);
    const column = (name: keyof PathOutcomes): Float64Array =>
      new Float64Array(found.map(({ outcomes, at }) => outcomes[name][at]));
    return {
      ...totals,
      losses: column('losses'),
      deficiency: book.greatestDeficiency
        ? { presentValues: column('presentValues'), peakMonths: new Uint16Array(column('peakMonths')) }
        : undefined,
      sampled: { sample, claims: column('claims') },
    };
  }
}
