import type { ReadOptions, SeriesKind } from '../../core/import/types.ts';
import type { Dataset } from '../../core/library/types.ts';
import { counted } from '../../core/runtime/format.ts';
import type { Warning } from '../../core/runtime/problems.ts';
import type { HeldFile } from '../../core/service/api.ts';
import type { Preset } from '../../core/study/presets.ts';
import type { SeriesReference, Study } from '../../core/study/schema.ts';
import type { OpenedFile } from '../host/index.ts';
import { withValueAt } from '../state/edits.ts';
import { problemOf } from '../state/jobs.ts';
import type { Workbench } from '../state/workbench.svelte.ts';
import * as edits from './edits.ts';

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
  /** What the last append found, for as long as the study uses its result. */
  appended: { hash: string; warnings: Warning[] } | undefined = $state.raw();

  readonly #workbench: Workbench;

  readonly prices: Slot = {
    kind: 'prices',
    fill: (held, options) =>
      this.#change(`Now using ${held.name}.`, ({ document, startup }) =>
        document.useFile(held, (study, file) => edits.withPrices(study, { ...options, file }, startup.presets)),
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

  measure(kind: edits.FileMeasure): Slot {
    const { document } = this.#workbench;
    return {
      kind,
      fill: (held, options) =>
        document.useFile(held, (study, file) => edits.withMeasure(study, kind, { ...options, file })),
    };
  }

  /** Other prices for an index that the study has already. */
  index(place: number): Slot {
    if (place === 0) return this.prices;
    const { document } = this.#workbench;
    const name = edits.indexNames(document.study)[place];
    const path = edits.sectionOfIndex(place).split('.');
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
      if (file.hash !== current.hash || !edits.readsAlike(options, reference)) this.#keeping(slot).fill(file, options);
    };
    this.step = { name: 'import', slot: { ...slot, fill }, file: current, options: edits.readOptionsOf(reference) };
  }

  append(): void {
    const fill: Slot['fill'] = (file, options) => void this.#append(file, options);
    this.step = { name: 'import', slot: { kind: 'prices', title: 'Append newer prices', fill } };
  }

  usePreset(preset: Preset): void {
    this.#change(`Now using ${preset.name}.`, ({ document }) =>
      document.update((study) => edits.withPreset(study, preset)),
    );
  }

  async useSample(): Promise<void> {
    const { service, startup } = this.#workbench;
    const example = await this.#workbench.perform('Opening the sample', () =>
      service.openExample(startup.examples[0].file),
    );
    const name = example?.study.data?.file;
    if (!name) return;
    const change = (study: Study, file: string): Study => edits.withSyntheticPrices(study, file, startup.presets);
    this.#change('Now using the synthetic sample.', ({ document }) =>
      document.useFile({ name, hash: example.inputs[name] }, change),
    );
  }

  removeMeasure(kind: edits.FileMeasure): void {
    const regressor = this.#workbench.study.model.regressor?.kind === kind ? ', and the model’s term for it' : '';
    this.#change(
      `Removed ${kind} volatility${regressor}.`,
      ({ document }) => document.update((study) => edits.withoutMeasure(study, kind)),
      false,
    );
  }

  removeIndex(place: number): void {
    const name = edits.indexNames(this.#workbench.study)[place];
    this.#change(
      `Removed ${name}.`,
      ({ document }) => document.update((study) => edits.withoutIndex(study, place)),
      false,
    );
  }

  isSeriesOf(dataset: Dataset, reference: SeriesReference): boolean {
    return dataset.hash === this.#held(reference).hash && edits.readsAlike(dataset.reference, reference);
  }

  #held({ file }: SeriesReference): HeldFile {
    return { name: file, hash: this.#workbench.document.draft.inputs[file] };
  }

  /** Tells what a change did, with the way back. */
  #change(message: string, change: (workbench: Workbench) => void, listsCleared = true): void {
    const { document, toasts } = this.#workbench;
    const before = document.work;
    change(this.#workbench);
    const cleared = listsCleared ? edits.clearedBetween(before.draft.study, document.study) : [];
    const more = cleared.length > 0 ? ` Cleared ${new Intl.ListFormat('en-GB').format(cleared)}.` : '';
    const after = document.work;
    const run = (): void => (document.work === after ? document.undo() : document.replace(before));
    toasts.show(message + more, { label: 'Undo', run });
  }

  /** The study takes the file first, so a library that cannot be written costs only the copy. */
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

  /** Prices that came with a study or a scenario enter the library here. */
  async #datasetOf(data: SeriesReference): Promise<Dataset> {
    const { service } = this.#workbench;
    const kept = (await service.listDatasets()).find((each) => each.kind === 'prices' && this.isSeriesOf(each, data));
    return (
      kept ?? service.saveDataset(datasetName(data.file, data), this.#held(data), edits.readOptionsOf(data), 'prices')
    );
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
    this.#change(
      `Added ${counted(outcome.added, 'price')}, to ${lastDate}, as version ${version} of ${name}.`,
      ({ document }) =>
        document.useFile({ name: reference.file, hash }, (study, file) =>
          edits.withNewerPrices(study, { ...reference, file }),
        ),
    );
  }
}
