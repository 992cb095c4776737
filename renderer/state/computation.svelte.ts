import { untrack } from 'svelte';
import type { Problem } from '../../core/runtime/problems.ts';
import { LONG_RUN_SECONDS } from '../../core/runtime/time-left.ts';
import type { Draft, JobId, ServiceApi } from '../../core/service/api.ts';
import type { Progress } from '../../core/study/engine.ts';
import { type Stage, stageKey, type Study } from '../../core/study/schema.ts';
import { type Jobs, problemOf } from './jobs.ts';

/** After a run slower than this, a change that closely follows another waits for a pause in the typing. */
const QUICK_RUN_MS = 150;
const TYPING_PAUSE_MS = 200;

export interface Inputs {
  service: ServiceApi;
  jobs: Jobs;
  draft(): Draft;
  /** True while a field holds invalid text, which has not reached the draft. */
  hasInvalidField(): boolean;
}

/** One stage's result, and whether it still matches the study on screen. */
export class Computation<Value> {
  readonly #inputs: Inputs;
  readonly #stage: Stage;
  readonly #request: (job: JobId, draft: Draft) => Promise<Value>;
  readonly #key: string = $derived.by(() => this.#keyOf(this.#inputs.draft()));
  #done?: { key: string; study: Study; value: Value } = $state.raw();
  #failed?: { key: string; problem: Problem; seconds?: number } = $state.raw();
  #running?: { key: string; job: JobId } = $state.raw();
  #progress?: Progress = $state.raw();
  #lastRunMs = 0;

  constructor(inputs: Inputs, stage: Stage, request: (job: JobId, draft: Draft) => Promise<Value>) {
    this.#inputs = inputs;
    this.#stage = stage;
    this.#request = request;
  }

  /** The last result. Show it as out of date while `stale`. */
  get value(): Value | undefined {
    return this.#done?.value;
  }

  /** The study that gave `value`. Label a result from this one, never from the study being edited. */
  get study(): Study | undefined {
    return this.#done?.study;
  }

  get stale(): boolean {
    return this.#done !== undefined && (this.#done.key !== this.#key || this.#inputs.hasInvalidField());
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  /** Absent for the first moments of a run. */
  get progress(): Progress | undefined {
    return this.#isCurrent(this.#running) ? this.#progress : undefined;
  }

  /** Why the study on screen has no result. Its kind is `cancelled` where the user stopped the run. */
  get problem(): Problem | undefined {
    return this.#isCurrent(this.#failed) ? this.#failed?.problem : undefined;
  }

  /** The estimated time of an automatic run that was stopped as too long. Calling `run` lets it finish. */
  get awaitedSeconds(): number | undefined {
    return this.#isCurrent(this.#failed) ? this.#failed?.seconds : undefined;
  }

  /** Runs the study on screen, in place of any run under way. */
  run(): Promise<void> {
    return this.#runWithin(Infinity);
  }

  /** Like `run`, for a run that the user did not ask for: it stops as soon as it proves to be long. */
  runUnasked(): Promise<void> {
    return this.#runWithin(LONG_RUN_SECONDS);
  }

  async #runWithin(mostSeconds: number): Promise<void> {
    this.cancel();
    const draft = this.#inputs.draft();
    const key = this.#key;
    const start = performance.now();
    let ownJob: JobId | undefined;
    const isLatest = (): boolean => this.#running?.job === ownJob;
    const begin = (job: JobId): Promise<Value> => {
      this.#running = { key, job: (ownJob = job) };
      this.#failed = this.#progress = undefined;
      return this.#request(job, draft);
    };
    const onProgress = (progress: Progress): void => {
      if (!isLatest()) return;
      this.#progress = progress;
      const { secondsLeft: seconds = 0 } = progress;
      if (seconds <= mostSeconds) return;
      this.#abandon();
      this.#failed = {
        key,
        seconds,
        problem: { kind: 'cancelled', message: 'This run is too long to start automatically.' },
      };
    };
    try {
      const value = await this.#inputs.jobs.run(begin, onProgress);
      if (isLatest()) this.#done = { key, value, study: draft.study };
    } catch (error) {
      if (isLatest()) this.#failed = { key, problem: problemOf(error) };
    }
    if (!isLatest()) return;
    this.#lastRunMs = performance.now() - start;
    this.#running = undefined;
  }

  cancel(): void {
    if (!this.#running) return;
    // A failure to cancel means that the service has stopped. The call that started the run reports that.
    this.#inputs.service.cancel(this.#running.job).catch(() => {});
  }

  /** Call during component initialisation. While the component is mounted and `wanted`, each edit reruns the stage. */
  follow(wanted: () => boolean = () => true): void {
    let changedAt = -Infinity;
    $effect(() => {
      const key = this.#key;
      const isWanted = wanted();
      return untrack(() => {
        if (isWanted && this.#running?.key === key) return undefined;
        const isTyping = performance.now() - changedAt < TYPING_PAUSE_MS;
        changedAt = performance.now();
        const wait = this.busy || (isTyping && this.#lastRunMs > QUICK_RUN_MS) ? TYPING_PAUSE_MS : 0;
        this.#abandon();
        if (!isWanted || this.#done?.key === key) return undefined;
        if (wait === 0) return void this.runUnasked();
        const timer = setTimeout(() => this.runUnasked(), wait);
        return () => clearTimeout(timer);
      });
    });
  }

  /** Takes a saved result for the study on screen or, without one, forgets the last. */
  reset(value?: Value): void {
    this.#abandon();
    this.#done = value === undefined ? undefined : { key: this.#key, study: this.#inputs.draft().study, value };
    this.#failed = undefined;
  }

  /** The key is read only where there is a run to compare, so that an edit does not work out every stage's. */
  #isCurrent(run?: { key: string }): boolean {
    return run !== undefined && run.key === this.#key;
  }

  #abandon(): void {
    this.cancel();
    this.#running = undefined;
  }

  #keyOf({ study, inputs }: Draft): string {
    return stageKey(study, this.#stage, (name) => inputs[name]);
  }
}
