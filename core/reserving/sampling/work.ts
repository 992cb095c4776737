// Work estimated from operation counts, in nanoseconds of one thread on an ordinary desktop. The estimate chooses the
// sampling method and predicts the time left.
import type { Job } from '../../runtime/job.ts';
import type { Plan } from '../plan.ts';

const POLICY_MONTH = 0.7;
/** The work of simulating one month of one index, by kind of recipe. */
const SIMULATED_MONTH = { recursive: 60, monthly: 8, file: 1 };
/**
 * The pace is a weighted mean of the estimated and the measured one. They have equal weight once this much work is
 * done.
 */
const PRIOR_WORK = 2e9;

export function workOfPath({ source: { recipe, horizon, summary }, book }: Plan): number {
  const months = Math.max(horizon.months, (horizon.days.at(-1) ?? 0) / 21);
  return POLICY_MONTH * book.stepsPerPath + SIMULATED_MONTH[recipe.kind] * months * summary.indices.length;
}

/** Reports the progress and the time left of a run whose length is learnt as it goes. */
export class WorkMeter {
  readonly #job: Job;
  readonly #started = performance.now();
  #done = 0;
  #fraction = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  /**
   * The job for the next piece of `work`. `after` is the work expected to follow; some of the progress is held back in
   * case there is more.
   */
  next(work: number, after = 0): Job {
    const [before, from] = [this.#done, this.#fraction];
    const to = from + (0.95 * (1 - from) * work) / (work + after || 1);
    [this.#done, this.#fraction] = [before + work, to];
    const onProgress = (share: number): void => {
      const expected = PRIOR_WORK / this.#job.pool.threads / 1e9;
      const seconds = (performance.now() - this.#started) / 1000 + expected;
      const pace = seconds / (before + share * work + PRIOR_WORK);
      this.#job.onProgress?.(from + share * (to - from), pace * ((1 - share) * work + after));
    };
    onProgress(0);
    return { ...this.#job, onProgress };
  }
}
