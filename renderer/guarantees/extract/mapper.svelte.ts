import type { Problem } from '../../../core/runtime/problems.ts';
import type { HeldFile } from '../../../core/service/api.ts';
import type { ExtractChoices } from '../../../core/service/api.ts';
import type { BookSetting } from '../../../core/study/book/entries.ts';
import type { ExtractPreview } from '../../../core/study/book/preview.ts';
import type { ExtractSummary } from '../../../core/study/schema/book.ts';
import type { OpenedFile } from '../../host/index.ts';
import { problemOf } from '../../state/jobs.ts';
import { holdingNames } from '../../../core/study/words/holdings.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';
import { settingOf, withSetting } from '../setting/setting.ts';

/** A long file is not read again at each key of a formula. */
const TYPING_PAUSE_MS = 350;

/** What the library keeps for files with the same headings. */
interface Remembered {
  choices: ExtractChoices;
  /** The hash of the file that was last imported. */
  hash: string;
  summary: ExtractSummary;
}

/** `undefined` removes the key, and then any section that it leaves empty. */
function withValue<Section extends object>(section: Section, [key, ...rest]: string[], value: unknown): Section {
  const inner = rest.length > 0 ? withValue((section as Record<string, object>)[key] ?? {}, rest, value) : value;
  const isGone = inner === undefined || (rest.length > 0 && Object.keys(inner as object).length === 0);
  return Object.fromEntries(
    Object.entries({ ...section, [key]: inner }).filter(([name]) => name !== key || !isGone),
  ) as Section;
}

/** Splits an option into its keys. The last may be a heading or an index's name, which can contain a full stop. */
function pathOf(option: string): string[] {
  return /^(columns)\.(.*)$|^(codes)\.(\w+)\.(.*)$/s.exec(option)?.slice(1).filter(Boolean) ?? [option];
}

/** One policy file in the dialog: how it is to be read, and what that reading gives. */
export class Mapper {
  file: HeldFile | undefined = $state.raw();
  choices: ExtractChoices = $state.raw({});
  setting: BookSetting = $state.raw({});
  preview: ExtractPreview | undefined = $state.raw();
  failure: Problem | undefined = $state.raw();
  /** The name of the earlier file whose mapping was reused. */
  recalledFrom: string | undefined = $state();
  /** The last extract's totals, for comparison with this one. */
  last: ExtractChoices['previous'] = $state.raw();
  busy = $state(false);

  readonly #workbench: Workbench;
  #signature: string | null = null;
  #latest = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.setting = settingOf(workbench.study);
  }

  get problem(): Problem | undefined {
    return this.failure ?? this.preview?.problem;
  }

  /** True if the preview matches the current choices and has no problem. */
  get isReady(): boolean {
    return !this.busy && !this.problem && this.preview?.book !== undefined;
  }

  /** Without `choices`, those of the last file with the same headings are taken. */
  open(source: OpenedFile | HeldFile, choices?: ExtractChoices): Promise<void> {
    const { service } = this.#workbench;
    this.clear();
    return this.#attempt(async (isCurrent) => {
      const file = 'hash' in source ? source : await service.holdFile(source);
      const signature = await service.extractSignature(file);
      // The import goes ahead even if the library cannot be opened.
      const kept = signature && !choices ? await service.recallMapping(signature).catch(() => null) : null;
      if (!isCurrent()) return;
      const remembered = kept?.value as Remembered | undefined;
      const previous = remembered?.hash === file.hash ? remembered.choices.previous : remembered?.summary;
      this.choices = choices ?? withValue(remembered?.choices ?? {}, ['previous'], previous);
      this.last = this.choices.previous;
      this.recalledFrom = Object.keys(remembered?.choices ?? {}).some((key) => key !== 'previous')
        ? remembered?.summary.name
        : undefined;
      [this.file, this.#signature] = [file, signature];
      await this.#read();
    });
  }

  answerTo(option: string): string | undefined {
    const valueAt = (section: unknown, key: string): unknown => (section as Record<string, unknown> | undefined)?.[key];
    return pathOf(option).reduce<unknown>(valueAt, { ...this.setting, ...this.choices }) as string | undefined;
  }

  /** `option` is a key of the policy file, or the study's valuation date or currency. */
  choose(option: string, value: unknown, isTyped = false): void {
    if (option === 'valuationDate' || option === 'currency') return this.changeSetting({ [option]: value });
    this.choices = withValue(this.choices, pathOf(option), value);
    this.#reread(isTyped);
  }

  changeSetting(changes: Partial<BookSetting>): void {
    this.setting = withSetting(this.setting, changes);
    this.#reread(true);
  }

  /** Goes back to what the headings suggest. */
  startAfresh(): void {
    this.choices = withValue({}, ['previous'], this.choices.previous);
    this.recalledFrom = undefined;
    this.#reread(false);
  }

  clear(): void {
    this.#latest++;
    clearTimeout(this.#timer);
    this.file = this.preview = this.failure = this.recalledFrom = undefined;
    this.busy = false;
  }

  /** Puts the file into the study, and keeps its mapping and totals for the next one. */
  use(): void {
    const workbench = this.#workbench;
    const { file, choices, setting } = this;
    const { valuationDate, currency, products } = this.preview!.book!.checks;
    const hadPolicies = workbench.study.policies !== undefined;
    workbench.document.useFile(file!, (study, name) => ({
      ...withSetting(study, settingOf(setting)),
      policies: { file: name, ...choices },
    }));
    if (hadPolicies) workbench.offerUndo(`The policies are now those of ${file!.name}.`);
    const signature = this.#signature;
    if (!signature) return;
    // Not remembered: skipping bad rows, which is chosen for each file, and a previous extract's file, which belongs to
    // its study.
    const { skipBadRows, previous, ...mapping } = choices;
    const remembered: Remembered = {
      choices: previous && !('file' in previous) ? { ...mapping, previous } : mapping,
      hash: file!.hash,
      summary: { name: file!.name, valuationDate, currency, products },
    };
    void workbench.perform('Remembering the mapping', () => workbench.service.keepMapping(signature, remembered));
  }

  #reread(isTyped: boolean): void {
    this.#latest++;
    this.busy = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#read(), isTyped ? TYPING_PAUSE_MS : 0);
  }

  #read(): Promise<void> {
    const { service, study } = this.#workbench;
    return this.#attempt(async (isCurrent) => {
      const preview = await service.previewExtract(
        this.file!,
        this.choices,
        this.setting,
        holdingNames(study).length > 1 ? holdingNames(study) : [],
      );
      if (!isCurrent()) return;
      [this.preview, this.failure] = [preview, undefined];
    });
  }

  async #attempt(work: (isCurrent: () => boolean) => Promise<void>): Promise<void> {
    const turn = ++this.#latest;
    const isCurrent = (): boolean => turn === this.#latest;
    this.busy = true;
    try {
      await work(isCurrent);
    } catch (error) {
      if (isCurrent()) this.failure = problemOf(error);
    }
    if (isCurrent()) this.busy = false;
  }
}
