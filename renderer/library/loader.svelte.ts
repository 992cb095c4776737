import { untrack } from 'svelte';
import type { Problem } from '../../core/runtime/problems.ts';
import { problemOf } from '../state/jobs.ts';

/** Holds the answer to the latest request. Late answers to earlier requests are ignored. */
export class Loader<Value> {
  value: Value | undefined = $state.raw();
  problem: Problem | undefined = $state.raw();
  readonly #request: () => Promise<Value>;
  #latest?: Promise<Value>;

  constructor(request: () => Promise<Value>) {
    this.#request = request;
  }

  /** The last value stays in view meanwhile. */
  async load(): Promise<void> {
    const answer = (this.#latest = untrack(this.#request));
    const [outcome] = await Promise.allSettled([answer]);
    if (answer !== this.#latest) return;
    this.value = outcome.status === 'fulfilled' ? outcome.value : undefined;
    this.problem = outcome.status === 'rejected' ? problemOf(outcome.reason) : undefined;
  }

  /** Starts again from nothing. */
  reload(): Promise<void> {
    this.value = this.problem = undefined;
    return this.load();
  }
}
