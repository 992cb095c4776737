import { LRUCache } from 'lru-cache';
import { type EarlyEstimate, PathCache } from '../reserving/index.ts';
import type { KeptDates } from '../reserving/cache.ts';
import type { Job } from '../runtime/job.ts';
import { WorkerPool } from '../runtime/pool.ts';
import { toProblem } from '../runtime/problems.ts';
import type { StudyFiles } from './inputs.ts';
import type { BaseStudy } from './schema/base.ts';
import { type BaseStage, inputsKey, stageInputs } from './schema/stages.ts';

const STAGE_CACHE_BYTES = 256 * 2 ** 20;
const USUAL_STAGE_BYTES = 2 * 2 ** 20;
const SECONDS_TO_JUDGE_PACE = 1;

export interface Progress {
  /** Such as "Simulating paths". */
  task: string;
  fraction: number;
  /** Of this task. Absent until there is something to go by. */
  secondsLeft?: number;
  /** The reserve on the paths so far. */
  estimate?: EarlyEstimate;
  /** Whether that rests on the synthetic history. Set for the window, which shows it before there is a result. */
  synthetic?: boolean;
}

/** The threads, and what earlier runs left that later ones can use. A stage from here has the bits of a fresh one. */
export class Engine {
  readonly pool: WorkerPool;
  readonly paths: PathCache;
  readonly #stages = new LRUCache<string, Promise<unknown>>({ maxSize: STAGE_CACHE_BYTES });

  readonly #ownsPool: boolean;

  /** `threads` is a number of them, or a pool to borrow. */
  constructor(threads?: number | WorkerPool, keptDates?: KeptDates) {
    this.paths = new PathCache(undefined, keptDates);
    this.pool = threads instanceof WorkerPool ? threads : new WorkerPool(threads);
    this.#ownsPool = this.pool !== threads;
  }

  /** Does the work once for each key, also when two runs ask at the same time. A failure is not kept. */
  async once<Value>(key: string, work: () => Promise<Value>, bytes: number = USUAL_STAGE_BYTES): Promise<Value> {
    const shared = this.#stages.get(key) as Promise<Value> | undefined;
    if (shared) {
      try {
        return await shared;
      } catch (error) {
        // The run that started it was cancelled, but this one was not.
        if (toProblem(error).kind !== 'cancelled') throw error;
      }
    }
    const own = work();
    this.#stages.set(key, own, { size: Math.ceil(bytes) + key.length });
    own.catch(() => this.#stages.peek(key) === own && this.#stages.delete(key));
    return own;
  }

  /** Starts the threads ahead of the first run, which will report any failure to do so. */
  warmUp(): void {
    this.pool.warmUp('reserving');
  }

  async close(): Promise<void> {
    if (this.#ownsPool) await this.pool.close();
  }
}

/** A study with its files, and the means to run it. */
export interface Run<Study extends BaseStudy = BaseStudy> {
  study: Study;
  files: StudyFiles;
  engine: Engine;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** For a caller that shows no early estimates, and so need not wait for them. */
  skipsEstimates?: boolean;
}

/** What runs a study, whichever study it is. */
export type Runner = Omit<Run, 'study' | 'files'>;

export function stage<Value>(run: Run, name: BaseStage, work: () => Promise<Value>, bytes?: number): Promise<Value> {
  const key = inputsKey(name, stageInputs(run.study)[name], (file) => run.files.get(file)?.hash);
  return run.engine.once(key, work, bytes);
}

/** Where the work does not tell its time left, the rest is taken to go at the pace so far. */
export function jobOf(run: Run, task: string): Job {
  const started = performance.now();
  const atThisPace = (fraction: number): number | undefined => {
    const seconds = (performance.now() - started) / 1000;
    return fraction > 0 && seconds >= SECONDS_TO_JUDGE_PACE ? (seconds * (1 - fraction)) / fraction : undefined;
  };
  run.onProgress?.({ task, fraction: 0 });
  return {
    pool: run.engine.pool,
    signal: run.signal,
    onProgress: (fraction, secondsLeft = atThisPace(fraction)) => run.onProgress?.({ task, fraction, secondsLeft }),
  };
}

/** The same run, of a study that differs in these sections. */
export function varied(run: Run, changes: Partial<BaseStudy>): Run {
  return { ...run, study: { ...run.study, ...changes } };
}
