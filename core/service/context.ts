import { availableParallelism } from 'node:os';
import { LRUCache } from 'lru-cache';
import type { InputFile } from '../import/types.ts';
import { type Library, openLibrary } from '../library/library.ts';
import { checkFileSize } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { LONG_RUN_SECONDS } from '../runtime/time-left.ts';
import type { StudyRun } from '../study/analyses.ts';
import { Engine, type Runner, type Progress } from '../study/engine.ts';
import { type Content, contentOf, type StudyFiles } from '../study/inputs.ts';
import { parseStudy } from '../study/parse.ts';
import { fileReferences, type Study } from '../study/schema.ts';
import type { Draft, HeldFile, JobId, ServiceEvents } from './api.ts';

const HELD_FILE_BYTES = 2 ** 30;
const PROGRESS_INTERVAL_MS = 150;
/**
 * Chromium's V8, and so Electron's, allows a process 124 WebAssembly memories, and a thread takes up to five. With the
 * main thread that makes 85, which leaves room for threads that are being replaced. So the service has only one pool.
 */
const MOST_THREADS = 16;

export interface ServiceOptions {
  home?: string;
  threads?: number;
}

/** What the service's methods share: the engine, the library, the files held and the jobs under way. */
export class Context {
  readonly engine: Engine;
  readonly home?: string;
  readonly #events: ServiceEvents;
  readonly #jobs = new Map<JobId, AbortController>();
  readonly #held = new LRUCache<string, Content>({
    maxSize: HELD_FILE_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 1,
  });
  #library?: Library;

  constructor({ home, threads = availableParallelism() }: ServiceOptions, events: ServiceEvents) {
    this.engine = new Engine(Math.min(threads, MOST_THREADS), 'yearly');
    this.home = home;
    this.#events = events;
  }

  /** Opened on first use, and tried again after a failure: a study can run without it. */
  get library(): Library {
    return (this.#library ??= openLibrary(this.home));
  }

  closeLibrary(): void {
    this.#library?.database.close();
    this.#library = undefined;
  }

  hold({ name, bytes }: InputFile): HeldFile {
    checkFileSize(name, bytes.length);
    const content = contentOf(bytes);
    this.#held.set(content.hash, content);
    return { name, hash: content.hash };
  }

  content({ name, hash }: HeldFile): Content {
    const content = this.#held.get(hash) ?? this.library.workspace.input(hash, name);
    this.#held.set(hash, content);
    return content;
  }

  draftOf(study: Study, files: StudyFiles): Draft {
    for (const content of files.values()) this.#held.set(content.hash, content);
    return { study, inputs: Object.fromEntries([...files].map(([name, { hash }]) => [name, hash])) };
  }

  runOf(draft: Draft, runner: Runner = { engine: this.engine }): StudyRun {
    const study = parseStudy(draft.study);
    const files = new Map<string, Content>();
    for (const { file, field } of fileReferences(study)) {
      if (!Object.hasOwn(draft.inputs, file))
        throw new InputError(`The study needs ${file}. Choose that file.`, { field });
      files.set(file, this.content({ name: file, hash: draft.inputs[file] }));
    }
    return { ...runner, study, files };
  }

  async job<Value>(id: JobId, work: (runner: Runner) => Promise<Value>): Promise<Value> {
    const controller = new AbortController();
    this.#jobs.set(id, controller);
    let toldAt = performance.now();
    let [isLong, hasEstimate] = [false, false];
    const onProgress = (progress: Progress): void => {
      // The first estimate bypasses the throttle. So does the first sign of a long run, as the next progress event may
      // be many seconds away.
      const turnsLong = !isLong && (progress.secondsLeft ?? 0) > LONG_RUN_SECONDS;
      const isUrgent = turnsLong || (!hasEstimate && progress.estimate !== undefined);
      if (!isUrgent && performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
      isLong ||= turnsLong;
      hasEstimate ||= progress.estimate !== undefined;
      toldAt = performance.now();
      this.#events.progress(id, progress);
    };
    try {
      return await work({ engine: this.engine, signal: controller.signal, onProgress });
    } finally {
      this.#jobs.delete(id);
    }
  }

  cancel(id: JobId): void {
    this.#jobs.get(id)?.abort();
  }

  async close(): Promise<void> {
    for (const controller of this.#jobs.values()) controller.abort();
    this.closeLibrary();
    await this.engine.close();
  }
}
