import type { ReadOptions } from '../../../core/import/types.ts';
import type { HeldFile } from '../../../core/service/api.ts';
import type { BasisView, FileAccount } from '../../../core/study/basis/view.ts';
import {
  readOptionsOf,
  type Reference,
  referenceOf,
  withoutReadOptions,
} from '../../../core/study/words/read-options.ts';
import { followBasis } from '../../import/index.ts';
import type { Computation } from '../../state/computation.svelte.ts';
import { withValueAt } from '../../state/edits.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';

export type RateTable = 'life-table' | 'spot-curve';

interface ImportStep {
  kind: RateTable;
  file?: HeldFile;
  options?: ReadOptions;
  onimport: (file: HeldFile, options: ReadOptions) => void;
}

/** Edits the basis. A place in it is a list of keys, since a product's name may hold a dot. */
export class BasisEditor {
  /** The table being imported, while the import dialog is open. */
  step: ImportStep | undefined = $state.raw();
  readonly #workbench: Workbench;
  readonly #view: Computation<BasisView>;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.#view = followBasis(workbench);
  }

  set(path: string[], value: unknown): void {
    this.#workbench.document.update((study) => withValueAt(study, path, value), path.join('.'));
  }

  /** Spread this into a field. */
  field(path: string[]): { error: string | undefined; onchange: (value: unknown) => void } {
    return { error: this.#workbench.errorAt(path.join('.')), onchange: (value) => this.set(path, value) };
  }

  accountAt(path: string[]): FileAccount | undefined {
    return this.#view.value?.files.find(({ field }) => field === path.join('.'));
  }

  /** Opens the import dialog. `kept` holds settings, such as a scaling, that carry over to the new file. */
  open(kind: RateTable, path: string[], kept: object = {}): void {
    const onimport = (held: HeldFile, options: ReadOptions): void =>
      this.#workbench.document.useFile(held, (study, file) =>
        withValueAt(study, path, { ...withoutReadOptions(kept), ...referenceOf(options), file }),
      );
    this.step = { kind, onimport };
  }

  /** A file that the study names but lacks has to be picked again. */
  reopen(kind: RateTable, path: string[], reference: Reference & { file: string }): void {
    const hash = this.#workbench.document.draft.inputs[reference.file];
    this.open(kind, path, reference);
    if (hash) this.step = { ...this.step!, file: { name: reference.file, hash }, options: readOptionsOf(reference) };
  }
}
