import type { Draft, HeldFile, Work } from '../../core/service/api.ts';
import type { Study } from '../../core/study/schema.ts';
import { draftWith, freeName, withValueAt } from './edits.ts';

const UNDO_STEPS = 200;
/** Keystrokes in one field are undone together, unless they are this far apart. */
const TYPING_PAUSE_MS = 1_500;

/** The study on screen, with its history of edits. */
export class StudyDocument {
  #work: Work;
  #past: Work[] = $state.raw([]);
  #future: Work[] = $state.raw([]);
  #lastEdit?: { field: string; at: number };

  constructor(work: Work) {
    this.#work = $state.raw(work);
  }

  get work(): Work {
    return this.#work;
  }

  get draft(): Draft {
    return this.#work.draft;
  }

  get study(): Study {
    return this.#work.draft.study;
  }

  /** What the last change replaced. */
  get previous(): Work {
    return this.#past.at(-1) ?? this.#work;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** `field` is a study key, such as `basis.discountRate` or `policies.0.fund`. `undefined` removes it. */
  set(field: string, value: unknown): void {
    this.update((study) => withValueAt(study, field.split('.'), value), field);
  }

  /** Several changes as one step. Successive updates that name the same `field` are one step too. */
  update(change: (study: Study) => Study, field?: string): void {
    this.#record({ ...this.#work, draft: draftWith(change(this.study), this.draft.inputs) }, field);
  }

  /** Makes the study use a file. `change` is given the name by which the study must call it. */
  useFile({ name, hash }: HeldFile, change: (study: Study, file: string) => Study): void {
    const { inputs } = this.draft;
    // The name of a file that this change replaces is free to reuse.
    const file = freeName(name, hash, draftWith(change(this.study, ''), inputs).inputs);
    this.#record({ ...this.#work, draft: draftWith(change(this.study, file), { ...inputs, [file]: hash }) });
  }

  /** Replaces the whole study. Undo brings the old one back. */
  replace(work: Work): void {
    this.#record(work);
  }

  markSaved(scenarioId: number, name: string): void {
    this.#work = { scenarioId, draft: { ...this.draft, study: { ...this.study, name } } };
    this.#lastEdit = undefined;
  }

  /** In another library, the scenario numbers in this history would point at other scenarios. */
  forgetScenarios(): void {
    const detached = (work: Work): Work => ({ ...work, scenarioId: null });
    this.#work = detached(this.#work);
    this.#past = this.#past.map(detached);
    this.#future = this.#future.map(detached);
  }

  undo(): void {
    if (!this.canUndo) return;
    this.#future = [...this.#future, this.#work];
    this.#moveTo(this.#past.at(-1)!);
    this.#past = this.#past.slice(0, -1);
  }

  redo(): void {
    if (!this.canRedo) return;
    this.#past = [...this.#past, this.#work];
    this.#moveTo(this.#future.at(-1)!);
    this.#future = this.#future.slice(0, -1);
  }

  #moveTo(work: Work): void {
    this.#work = work;
    this.#lastEdit = undefined;
  }

  #record(work: Work, field?: string): void {
    const at = performance.now();
    const goesOn = field !== undefined && this.#lastEdit?.field === field && at - this.#lastEdit.at < TYPING_PAUSE_MS;
    if (!goesOn) this.#past = [...this.#past, this.#work].slice(-UNDO_STEPS);
    this.#future = [];
    this.#work = work;
    this.#lastEdit = field === undefined ? undefined : { field, at };
  }
}
