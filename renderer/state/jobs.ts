import type { Problem } from '../../core/runtime/problems.ts';
import type { JobId } from '../../core/service/api.ts';
import { ServiceError } from '../../core/service/client.ts';
import type { Progress } from '../../core/study/engine.ts';

export function problemOf(error: unknown): Problem {
  if (error instanceof ServiceError) return error.problem;
  return { kind: 'failure', message: error instanceof Error ? error.message : String(error) };
}

/** Gives each long service call an ID, and passes its progress to the caller. */
export class Jobs {
  readonly #listeners = new Map<JobId, (progress: Progress) => void>();

  async run<Value>(work: (job: JobId) => Promise<Value>, onProgress: (progress: Progress) => void): Promise<Value> {
    const job = crypto.randomUUID();
    this.#listeners.set(job, onProgress);
    try {
      return await work(job);
    } finally {
      this.#listeners.delete(job);
    }
  }

  report(job: JobId, progress: Progress): void {
    this.#listeners.get(job)?.(progress);
  }
}
