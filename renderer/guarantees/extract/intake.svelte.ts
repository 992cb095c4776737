import type { HeldFile } from '../../../core/service/api.ts';
import type { ExtractChoices } from '../../../core/service/api.ts';
import type { PolicyFile } from '../../../core/study/schema/book.ts';
import type { OpenedFile } from '../../host/index.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';

/** The policy file being imported, while the mapping dialog is open. */
export class ExtractIntake {
  step: { file?: OpenedFile | HeldFile; choices?: ExtractChoices } | undefined = $state.raw();
  readonly #workbench: Workbench;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  open(file?: OpenedFile): void {
    this.step = { file };
  }

  /** A file that the study names but lacks has to be picked again. */
  reopen({ file: name, ...choices }: PolicyFile): void {
    const hash = this.#workbench.document.draft.inputs[name];
    this.step = hash ? { file: { name, hash }, choices } : {};
  }
}
