import type { ReadOptions, SeriesKind } from '../../core/import/types.ts';
import type { Dataset } from '../../core/library/types.ts';
import { counted } from '../../core/runtime/format.ts';
import type { Warning } from '../../core/runtime/problems.ts';
import type { HeldFile } from '../../core/service/api.ts';
import type { SeriesReference, Study } from '../../core/study/schema.ts';
import type { OpenedFile } from '../host/index.ts';
import { readOptionsOf, readsAlike } from '../../core/study/words/read-options.ts';
import { withValueAt } from '../state/edits.ts';
import { problemOf } from '../state/jobs.ts';
import { withNewerPrices, withPrices, withSyntheticPrices } from '../state/prices.ts';
import { changePrices } from '../state/source-changes.ts';
import { type FileMeasure, indexNames, sectionOfIndex } from '../state/sources.ts';
import type { Workbench } from '../state/workbench.svelte.ts';
import { withoutIndex } from './indices/edits.ts';
import { withMeasure, withoutMeasure } from './volatility/edits.ts';

/** A place in the study that takes a series, from a file or from the library. */
export interface Slot {
  kind: SeriesKind;
  title?: string;
  fill(file: HeldFile, options: ReadOptions): void;
}

/** The dialog that is open. */
type Step =
  | { name: 'import'; slot: Slot; file?: OpenedFile | HeldFile; options?: ReadOptions }
  | { name: 'library'; slot: Slot }
  | { name: 'presets' };

const LONGEST_NAME = 120;

/** Series that come from one file by different choices are different datasets. */
export function datasetName(file: string, { sheet, column, ticker }: ReadOptions): string {
  const choices = [sheet, ticker, column].filter(Boolean).join(', ');
  const stem = file.replace(/(?<=.)\.[^.]*$/, '').trim() || 'Series';
  return (choices ? `${stem} (${choices})` : stem).slice(0, LONGEST_NAME);
}

/** Every way in which the Data screen takes in a series. */
export class Intake {
  step: Step | undefined = $state.raw();
  /** A further index that waits for its name. */
  unnamed: { file: HeldFile; options: ReadOptions } | undefined = $state.raw();
  /** The warnings from the last append, shown while the study uses the file that it made. */
  appended: { hash: string; warnings: Warning[] } | undefined = $state.raw();

  readonly #workbench: Workbench;

  readonly prices: Slot = {
    kind: 'prices',
    fill: (held, options) =>
      changePrices(this.#workbench, `Now using ${held.name}.`, (document) =>
        document.useFile(held, (study, file) =>
          withPrices(study, { ...options, file }, this.#workbench.startup.presets),
        ),
      ),
  };

  readonly furtherIndex: Slot = {
    kind: 'prices',
    title: 'Add an index',
    fill: (file, options) => (this.unnamed = { file, options }),
  };

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  measure(kind: FileMeasure): Slot {
    const { document } = this.#workbench;
    return {
      kind,
      fill: (held, options) => document.useFile(held, (study, file) => withMeasure(study, kind, { ...options, file })),
    };
  }

  /** The slot that replaces the prices of an existing index. */
  index(place: number): Slot {
    if (place === 0) return this.prices;
    const { document } = this.#workbench;
    const name = indexNames(document.study)[place];
    const path = sectionOfIndex(place).split('.');
    return {
      kind: 'prices',
      title: `Import prices of ${name}`,
      fill: (held, options) =>
        document.useFile(held, (study, file) => withValueAt(study, path, { ...options, file, name })),
    };
  }

  import(slot: Slot, file?: OpenedFile): void {
    this.step = { name: 'import', slot: this.#keeping(slot), file };
  }

  browse(slot: Slot): void {
    this.step = { name: 'library', slot };
  }

  /** Opens the mapping of a file that the study uses. */
  reread(slot: Slot, reference: SeriesReference): void {
    const current = this.#held(reference);
    const fill: Slot['fill'] = (file, options) => {
      if (file.hash !== current.hash || !readsAlike(options, reference)) this.#keeping(slot).fill(file, options);
    };
    this.step = { name: 'import', slot: { ...slot, fill }, file: current, options: readOptionsOf(reference) };
  }

  append(): void {
    const fill: Slot['fill'] = (file, options) => void this.#append(file, options);
    this.step = { name: 'import', slot: { kind: 'prices', title: 'Append newer prices', fill } };
  }

  async useSample(): Promise<void> {
    const { service, startup } = this.#workbench;
    const example = await this.#workbench.perform('Opening the sample', () =>
      service.openExample(startup.examples[0].file),
    );
    const name = example?.study.data?.file;
    if (!name) return;
    const change = (study: Study, file: string): Study => withSyntheticPrices(study, file, startup.presets);
    changePrices(this.#workbench, 'Now using the synthetic sample.', (document) =>
      document.useFile({ name, hash: example.inputs[name] }, change),
    );
  }

  removeMeasure(kind: FileMeasure): void {
    const regressor = this.#workbench.study.model.regressor?.kind === kind ? ', and the model’s term for it' : '';
    this.#remove(`Removed ${kind} volatility${regressor}.`, (study) => withoutMeasure(study, kind));
  }

  removeIndex(place: number): void {
    const name = indexNames(this.#workbench.study)[place];
    this.#remove(`Removed ${name}.`, (study) => withoutIndex(study, place));
  }

  isSeriesOf(dataset: Dataset, reference: SeriesReference): boolean {
    return dataset.hash === this.#held(reference).hash && readsAlike(dataset.reference, reference);
  }

  #held({ file }: SeriesReference): HeldFile {
    return { name: file, hash: this.#workbench.document.draft.inputs[file] };
  }

  #remove(message: string, change: (study: Study) => Study): void {
    this.#workbench.document.update(change);
    this.#workbench.offerUndo(message);
  }

  /** Also saves the file as a dataset. The study is updated first, so a failure to save does not stop the import. */
  #keeping(slot: Slot): Slot {
    const workbench = this.#workbench;
    const fill: Slot['fill'] = (file, options) => {
      slot.fill(file, options);
      workbench.service.saveDataset(datasetName(file.name, options), file, options, slot.kind).then(
        () => workbench.libraryRevision++,
        (error: unknown) =>
          workbench.toasts.show(`${file.name} was not kept in the library. ${problemOf(error).message}`),
      );
    };
    return { ...slot, fill };
  }

  /** The library's dataset for these prices. Prices that came with a study or a scenario are added to it first. */
  async #datasetOf(data: SeriesReference): Promise<Dataset> {
    const { service } = this.#workbench;
    const kept = (await service.listDatasets()).find((each) => each.kind === 'prices' && this.isSeriesOf(each, data));
    return kept ?? service.saveDataset(datasetName(data.file, data), this.#held(data), readOptionsOf(data), 'prices');
  }

  async #append(newer: HeldFile, options: ReadOptions): Promise<void> {
    const workbench = this.#workbench;
    const { data } = workbench.study;
    if (!data) return;
    const outcome = await workbench.perform('Appending the prices', async () =>
      workbench.service.appendToDataset((await this.#datasetOf(data)).id, newer, options),
    );
    workbench.libraryRevision++;
    if (!outcome) return;
    const { name, version, hash, reference, lastDate } = outcome.dataset;
    if (outcome.added === 0) return workbench.toasts.show(`${newer.name} has no new dates, so the study is as it was.`);
    this.appended = { hash, warnings: outcome.warnings };
    changePrices(
      this.#workbench,
      `Added ${counted(outcome.added, 'price')}, to ${lastDate}, as version ${version} of ${name}.`,
      (document) =>
        document.useFile({ name: reference.file, hash }, (study, file) =>
          withNewerPrices(study, { ...reference, file }),
        ),
    );
  }
}
