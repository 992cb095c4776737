import type { ReadOptions, TableKind, TablePreview } from '../../core/import/types.ts';
import type { Problem, Question } from '../../core/runtime/problems.ts';
import type { HeldFile, ServiceApi } from '../../core/service/api.ts';
import type { OpenedFile } from '../host/index.ts';
import { problemOf } from '../state/jobs.ts';
import { dependentsOf, type OptionName, withOption } from './mapping.ts';

/** A file being imported: its reading options, and the preview that they give. */
export class Importer {
  file: HeldFile | undefined = $state.raw();
  options: ReadOptions = $state.raw({});
  preview: TablePreview | undefined = $state.raw();
  /** Answered questions stay listed, so that an answer can be changed. */
  questions: Question[] = $state.raw([]);
  failure: Problem | undefined = $state.raw();
  busy = $state(false);

  readonly #service: ServiceApi;
  readonly #kind: TableKind;
  readonly #valuationDate: string | undefined;
  #latest = 0;

  /** The valuation date picks the row of a dated curve. */
  constructor(service: ServiceApi, kind: TableKind, valuationDate?: string) {
    this.#valuationDate = valuationDate;
    this.#service = service;
    this.#kind = kind;
  }

  /** True if the preview matches the current options and has no problem. */
  get isReady(): boolean {
    return !this.busy && !this.failure && this.preview?.problem === null;
  }

  open(file: OpenedFile | HeldFile, options: ReadOptions = {}): Promise<void> {
    this.clear();
    this.options = options;
    return this.#read(file);
  }

  choose(option: OptionName, value: string | undefined): void {
    const outdated: string[] = dependentsOf(option);
    this.options = withOption(this.options, option, value);
    this.questions = this.questions.filter((question) => !outdated.includes(question.option));
    if (this.file) void this.#read(this.file);
  }

  clear(): void {
    this.#latest++;
    this.file = this.preview = this.failure = undefined;
    this.questions = [];
    this.busy = false;
  }

  async #read(source: OpenedFile | HeldFile): Promise<void> {
    const turn = ++this.#latest;
    this.busy = true;
    try {
      const file = 'hash' in source ? source : await this.#service.holdFile(source);
      const preview = await this.#service.previewFile(
        file,
        { ...this.options, valuationDate: this.#valuationDate },
        this.#kind,
      );
      if (turn !== this.#latest) return;
      const asked = preview.problem?.question;
      const answered = this.questions.filter(({ option }) => option in this.options && option !== asked?.option);
      this.questions = asked ? [...answered, asked] : answered;
      [this.file, this.preview, this.failure] = [file, preview, undefined];
    } catch (error) {
      if (turn !== this.#latest) return;
      this.failure = problemOf(error);
    }
    this.busy = false;
  }
}
