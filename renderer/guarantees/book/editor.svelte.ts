import { counted } from '../../../core/runtime/format.ts';
import type { Book } from '../../../core/study/book/load.ts';
import type { Study, StudyPolicy } from '../../../core/study/schema.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';
import { NEW_POLICY } from '../policy/fields.ts';
import { type Heading, headingsOf, policiesWith, type TypedCell } from './cells.ts';
import { idMaker, type PolicyRow, rowsOf } from './rows.ts';

type Step =
  | { name: 'add'; policy: StudyPolicy }
  | { name: 'edit'; row: PolicyRow }
  | { name: 'confirm'; action: string; run: () => void };

type FileSource = Exclude<NonNullable<Study['policies']>, unknown[]>;

/** The rows of the book on screen, and the edits to them. A file's rows become the study's own at the first edit. */
export class BookEditor {
  step: Step | undefined = $state.raw();
  readonly #workbench: Workbench;
  readonly #policies: Study['policies'] = $derived.by(() => this.#workbench.study.policies);
  readonly #products: Study['products'] = $derived.by(() => this.#workbench.study.products);
  readonly file: FileSource | undefined = $derived(Array.isArray(this.#policies) ? undefined : this.#policies);
  /** The book read from the study's current file. It stays available while the choice to skip bad rows is changed. */
  readonly read: Book | undefined = $derived.by(() => {
    const { value, study, problem } = this.#workbench.book;
    const source = study?.policies;
    return !problem && source && !Array.isArray(source) && source.file === this.file?.file ? value : undefined;
  });
  readonly rows: PolicyRow[] = $derived(
    rowsOf(Array.isArray(this.#policies) ? this.#policies : (this.read?.policies ?? [])),
  );

  /** The headings are held fixed across cell edits, so that no column vanishes or changes its unit. */
  #typed: { policies: StudyPolicy[]; headings: Heading[] } | undefined = $state.raw();
  readonly headings: Heading[] = $derived.by(() =>
    this.#typed && this.#typed.policies === this.#policies
      ? this.#typed.headings
      : headingsOf(this.rows, this.#products),
  );

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  /** A file with bad rows is edited only once the user has chosen to go on without them. */
  get canEdit(): boolean {
    const { file, read } = this;
    if (!file) return true;
    if (!read || this.#workbench.book.stale) return false;
    return read.problems.length === 0 || (read.canSkip && file.skipBadRows === true);
  }

  /** The caution shown before the first edit, which copies the file's rows into the study. */
  get consequence(): string | undefined {
    if (!this.file || !this.read) return undefined;
    const badRows = this.read.sourceRows - this.rows.length;
    const copied = `With this edit, the rows of ${this.file.file} become the study’s own, with their ages, terms and amounts as they are valued now. The file itself is not changed.`;
    return badRows === 0
      ? copied
      : `${copied} The ${counted(badRows, 'row')} that cannot be valued will be gone from the study, and results will no longer warn of that.`;
  }

  startAdding(): void {
    this.step = { name: 'add', policy: { ...NEW_POLICY, id: idMaker(this.rows)(String(this.rows.length + 1)) } };
  }

  add(policy: StudyPolicy): void {
    this.#commit([...this.rows.map((row) => row.policy), policy], 'Added a policy at the end of the book.');
  }

  replace({ place, id }: PolicyRow, policy: StudyPolicy): void {
    this.#commit(
      this.rows.map((row) => (row.place === place ? policy : row.policy)),
      `Changed policy ${id}.`,
    );
  }

  /** Returns the reason if the cells are refused. */
  type(cells: TypedCell[]): string | undefined {
    const outcome = policiesWith(cells);
    if ('problem' in outcome) return outcome.problem;
    const policies = this.rows.map(({ place, policy }) => outcome.value.get(place) ?? policy);
    this.#ask('Change', () => {
      this.#typed = { policies, headings: this.headings };
      this.#commit(policies, cells.length > 1 ? `Pasted ${counted(cells.length, 'cell')}.` : undefined);
    });
    return undefined;
  }

  // A row without an ID is known by its position, so that is written as its ID before the rows move.
  duplicate(places: ReadonlySet<number>): void {
    const freeId = idMaker(this.rows);
    const policies = this.rows.flatMap(({ place, id, policy }) => [
      { ...policy, id },
      ...(places.has(place) ? [{ ...policy, id: freeId(`${id} copy`) }] : []),
    ]);
    this.#ask('Duplicate', () => this.#commit(policies, `Duplicated ${counted(places.size, 'row')}.`));
  }

  remove(places: ReadonlySet<number>): void {
    const policies = this.rows.flatMap(({ place, id, policy }) => (places.has(place) ? [] : [{ ...policy, id }]));
    this.#ask('Delete', () => this.#commit(policies, `Deleted ${counted(places.size, 'row')}.`));
  }

  #ask(action: string, run: () => void): void {
    if (this.file) this.step = { name: 'confirm', action, run };
    else run();
  }

  #commit(policies: StudyPolicy[], message?: string): void {
    const { document } = this.#workbench;
    // The file's amounts are already converted, so the study must record their currency once the file is gone.
    const currency = this.read?.checks.currency;
    document.update((study) => withPolicies({ ...study, ...(currency && { currency }) }, policies));
    if (message) this.#workbench.offerUndo(message);
  }
}

/** Without policies, the analyses of a reserve have nothing to work on, so they go too. */
function withPolicies(study: Study, policies: StudyPolicy[]): Study {
  const { policies: old, sensitivities, reserveGrid, parameterUncertainty, fairFee, ...rest } = study;
  return policies.length > 0 ? { ...study, policies } : rest;
}
