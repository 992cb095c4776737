import type { ReadOptions } from '../../core/import/types.ts';
import type { HeldFile } from '../../core/service/api.ts';
import type { Study } from '../../core/study/schema.ts';
import type { OpenedFile } from '../host/index.ts';
import type { Workbench } from '../state/workbench.svelte.ts';

type Kind = 'policies' | 'life-table' | 'spot-curve';
export type TableReference = ReadOptions & { file: string };

const PLACES: Record<Kind, (study: Study, reference: TableReference) => Study> = {
  policies: (study, policies) => ({ ...study, policies }),
  'spot-curve': (study, discountRate) => ({ ...study, basis: { ...study.basis, discountRate } }),
  'life-table': (study, table) => ({
    ...study,
    basis: { ...study.basis, mortality: { ...table, scale: study.basis.mortality?.scale ?? 1 } },
  }),
};

/** The table that is on its way into the study, through the import dialog. */
export class TableIntake {
  step: { kind: Kind; file?: OpenedFile | HeldFile; options?: ReadOptions } | undefined = $state.raw();
  readonly #workbench: Workbench;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  open(kind: Kind, file?: OpenedFile): void {
    this.step = { kind, file };
  }

  /** A file that the study names but lacks has to be picked again. */
  reopen(kind: Kind, { file: name, sheet, encoding, separator, decimal, column }: TableReference): void {
    const hash = this.#workbench.document.draft.inputs[name];
    const given = Object.entries({ sheet, encoding, separator, decimal, column }).filter(([, value]) => value);
    this.step = hash ? { kind, file: { name, hash }, options: Object.fromEntries(given) } : { kind };
  }

  use(kind: Kind, held: HeldFile, options: ReadOptions): void {
    const { document, study: before } = this.#workbench;
    document.useFile(held, (study, file) => PLACES[kind](study, { ...options, file }));
    if (kind !== 'policies' || !before.policies) return;
    this.#workbench.offerUndo(`The policies are now those of ${held.name}.`);
  }
}
