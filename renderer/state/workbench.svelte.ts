import { createContext } from 'svelte';
import type { Obstacle } from '../../core/analyses/analysis.ts';
import { type AnalysisSettings, analysisOf, obstacleTo } from '../../core/analyses/list.ts';
import type { Problem } from '../../core/runtime/problems.ts';
import type { Draft, JobId, ServiceApi, Startup, Valued, Work } from '../../core/service/api.ts';
import type { Book } from '../../core/study/book/load.ts';
import type { Progress } from '../../core/study/engine.ts';
import { withCurrencyOf } from '../../core/study/reports/measures.ts';
import type { AnalysisResults } from '../../core/study/result.ts';
import { ANALYSES, type AnalysisName, type Study } from '../../core/study/schema.ts';
import type { DataView, ModelView, PriceHistory } from '../../core/study/data/views.ts';
import { ToastQueue } from '../components/index.ts';
import type { Host, OpenedFile } from '../host/index.ts';
import { Computation, type Inputs } from './computation.svelte.ts';
import { StudyDocument } from './document.svelte.ts';
import { type Jobs, problemOf } from './jobs.ts';
import { SCREENS, type ScreenName } from './screens.ts';

type Analyses = { readonly [Name in AnalysisName]: Computation<AnalysisResults[Name]> };

/** Everything that the screens share. */
export class Workbench {
  readonly host: Host;
  readonly service: ServiceApi;
  readonly jobs: Jobs;
  readonly startup: Startup;
  readonly document: StudyDocument;
  readonly toasts = new ToastQueue();

  /** The shell keeps `reserve` up to date. A screen that shows one of the others calls its `follow`. */
  readonly reserve: Computation<Valued>;
  readonly history: Computation<PriceHistory>;
  readonly data: Computation<DataView>;
  readonly model: Computation<ModelView>;
  readonly book: Computation<Book>;
  /** The forecast contest, for the Forecast tab, whether or not the study asks for it. */
  readonly outlook: Computation<AnalysisResults['forecastContest']>;
  /** Run on request, by `runAnalysis`. */
  readonly analyses: Analyses;

  screen: ScreenName;
  offersStarts: boolean;
  #wantedTab: string | undefined = $state();
  theme: 'light' | 'dark' | undefined;
  dialog: 'save' | 'report' | 'about' | 'new-study' | undefined = $state();
  /** The options of the reports' switches, such as the confidence level in view. */
  shownOptions: Record<string, unknown> = $state.raw({});
  helpTopic: string | undefined = $state();
  /** A table that was dropped on the window or opened from outside it. The screen that imports it clears this. */
  incomingFile: OpenedFile | undefined = $state.raw();
  /** A study or a backup that waits for the user to confirm it in a dialog. */
  studyToOpen: { draft: Draft; missing: string[] } | undefined = $state.raw();
  backupToRestore: OpenedFile | undefined = $state.raw();
  /** Rises when a scenario or a dataset is added, changed or removed, so that lists can load again. */
  libraryRevision = $state(0);
  libraryProblem: Problem | null;
  /** What `perform` is busy with, and what it last failed at. */
  task: { title: string; job: JobId; progress?: Progress } | undefined = $state.raw();
  failure: { title: string; problem: Problem } | undefined = $state.raw();
  invalidFields: ReadonlySet<string> | undefined = $state.raw();

  readonly #reportChoices = $derived.by(() => this.study.report);
  /** That of the last reserve's policies, and the same only while that reserve is up to date. */
  readonly #reserveCurrency = $derived.by(() => this.reserve.value?.result.currency);
  readonly #currentCurrency = $derived.by(() => (this.reserve.stale ? undefined : this.#reserveCurrency));

  constructor(host: Host, jobs: Jobs, startup: Startup) {
    const { service } = host;
    this.host = host;
    this.service = service;
    this.jobs = jobs;
    this.startup = startup;
    this.document = new StudyDocument(startup.work);
    this.screen = $state(SCREENS.find(({ value }) => value === startup.preferences.screen)?.value ?? 'reserve');
    this.offersStarts = $state(startup.isFirstLaunch);
    this.theme = $state(startup.preferences.theme);
    this.libraryProblem = $state.raw(startup.libraryProblem);

    const inputs: Inputs = {
      service,
      jobs,
      draft: () => this.document.draft,
      hasInvalidField: () => this.hasInvalidField,
    };
    this.reserve = new Computation(inputs, 'reserve', (job, draft) => service.value(job, draft));
    this.history = new Computation(inputs, 'data', (_, draft) => service.priceHistory(draft));
    this.data = new Computation(inputs, 'data', (_, draft) => service.dataView(draft));
    this.model = new Computation(inputs, 'model', (_, draft) => service.modelView(draft));
    this.book = new Computation(inputs, 'policies', (_, draft) => service.readBook(draft));
    this.outlook = new Computation(inputs, 'forecastContest', (job, draft) => {
      const study = { ...draft.study, forecastContest: this.settingsOf('forecastContest') };
      return service.analyse(job, { ...draft, study }, 'forecastContest');
    });
    this.analyses = Object.fromEntries(
      ANALYSES.map((name) => [name, new Computation(inputs, name, (job, draft) => service.analyse(job, draft, name))]),
    ) as unknown as Analyses;
  }

  get study(): Study {
    return this.document.study;
  }

  get hasInvalidField(): boolean {
    return (this.invalidFields?.size ?? 0) > 0;
  }

  get computations(): Computation<unknown>[] {
    return [this.data, this.model, this.book, this.reserve, ...Object.values(this.analyses)];
  }

  show(screen: ScreenName, tab?: string): void {
    this.screen = screen;
    this.#wantedTab = tab;
  }

  /** A screen calls this as it initialises, so that `show` can select one of its tabs. */
  onTabWanted<Tab extends string>(tabs: readonly { value: Tab }[], turnTo: (tab: Tab) => void): void {
    $effect.pre(() => {
      const wanted = tabs.find(({ value }) => value === this.#wantedTab);
      if (!wanted) return;
      turnTo(wanted.value);
      this.#wantedTab = undefined;
    });
  }

  /** What is wrong with the value at this study key, or with anything under it. */
  errorAt(field: string): string | undefined {
    const problems = this.computations.map(({ problem }) => problem);
    return problems.find((problem) => problem?.field === field || problem?.field?.startsWith(`${field}.`))?.message;
  }

  /** Spread this into a field: `<NumberField value={…} {...workbench.field('basis.discountRate')} />`. */
  field(field: string): { error: string | undefined; onchange: (value: unknown) => void } {
    return { error: this.errorAt(field), onchange: (value) => this.document.set(field, value) };
  }

  /** The study's settings for an analysis, or the defaults where it has none yet. */
  settingsOf<Name extends AnalysisName>(name: Name): AnalysisSettings[Name] {
    const { schema, startingSettings = {} } = analysisOf(name);
    return (this.study[name] as AnalysisSettings[Name] | undefined) ?? schema.parse(startingSettings);
  }

  obstacleTo(name: AnalysisName): Obstacle | undefined {
    return obstacleTo(name, this.study, this.data.value?.summary.frequency);
  }

  /** An analysis's result, if the analysis is in the study and up to date. */
  currentResult<Name extends AnalysisName>(name: Name): AnalysisResults[Name] | undefined {
    const { value, stale } = this.analyses[name];
    return this.study[name] && !stale ? value : undefined;
  }

  /**
   * A result's study with the current choice of the reserve to book, since changing that choice needs no new run. It
   * depends on nothing else in the study being edited, so that an edit does not redraw results that have not changed.
   */
  asBooked(study: Study): Study {
    const currency = study === this.reserve.study ? this.#reserveCurrency : this.#currentCurrency;
    return withCurrencyOf({ currency }, { ...study, report: this.#reportChoices });
  }

  /** Changing a setting makes the analysis a part of the study, as running it does. */
  configure<Name extends AnalysisName>(name: Name, changes: Partial<AnalysisSettings[Name]>): void {
    const settings = { ...this.settingsOf(name), ...changes };
    this.document.update((study) => ({ ...study, [name]: settings }), `${name}.${Object.keys(changes)}`);
  }

  runAnalysis(name: AnalysisName): Promise<void> {
    if (!this.study[name]) this.document.set(name, this.settingsOf(name));
    return this.analyses[name].run();
  }

  removeAnalysis(name: AnalysisName): void {
    this.document.set(name, undefined);
    this.analyses[name].reset();
  }

  /** Puts another study on screen, with any results that were saved for it. */
  open(work: Work, saved: Partial<AnalysisResults> = {}): void {
    this.document.replace(work);
    this.offersStarts = false;
    for (const name of ANALYSES) (this.analyses[name] as Computation<unknown>).reset(saved[name]);
    this.offerUndo(`Opened ${work.draft.study.name ?? 'a new study'}.`);
  }

  /**
   * Shows a toast for the change just made. Its Undo restores the study from before that change, even after further
   * edits.
   */
  offerUndo(message: string, afterwards?: () => void): void {
    const { document } = this;
    const { previous, work } = document;
    const run = (): void => {
      if (document.work === work) document.undo();
      else document.replace(previous);
      afterwards?.();
    };
    this.toasts.show(message, { label: 'Undo', run });
  }

  /** Stores the study on screen in the library, and notes whether it could. */
  async keepWork(): Promise<void> {
    try {
      await this.service.keepWork(this.document.work);
      this.libraryProblem = null;
    } catch (error) {
      // A stopped service is reported elsewhere, and the work is stored again once it restarts.
      if (problemOf(error).kind === 'input') this.libraryProblem = problemOf(error);
    }
  }

  /**
   * Does one thing that the user asked for, with progress and Cancel if it takes a while. A failure is shown under
   * `title` ("Exporting the workbook"), and then, as after a cancel, the result is `undefined`.
   */
  async perform<Value>(title: string, work: (job: JobId) => Promise<Value>): Promise<Value | undefined> {
    let ownJob: JobId | undefined;
    const begin = (job: JobId): Promise<Value> => {
      this.task = { title, job: (ownJob = job) };
      return work(job);
    };
    try {
      return await this.jobs.run(begin, (progress) => (this.task = { title, job: ownJob!, progress }));
    } catch (error) {
      this.showFailure(title, error);
      return undefined;
    } finally {
      if (this.task?.job === ownJob) this.task = undefined;
    }
  }

  showFailure(title: string, error: unknown): void {
    const problem = problemOf(error);
    if (problem.kind !== 'cancelled') this.failure = { title, problem };
  }

  /** Makes a file, and hands it to the user. */
  async exportFile(title: string, make: (job: JobId) => Promise<OpenedFile>): Promise<void> {
    const file = await this.perform(title, make);
    if (file) await this.saveFile(file);
  }

  async saveFile({ name, bytes }: OpenedFile): Promise<void> {
    try {
      if ((await this.host.saveFile(name, bytes)) === 'saved') this.toasts.show(`Exported ${name}.`);
    } catch (error) {
      this.showFailure('Saving the file', error);
    }
  }

  /** Null when the user cancels, or the file cannot be read. */
  async pickFile(name: string, extensions: string[]): Promise<OpenedFile | null> {
    try {
      return await this.host.openFile([{ name, extensions }]);
    } catch (error) {
      this.showFailure('Opening the file', error);
      return null;
    }
  }
}

export const [useWorkbench, provideWorkbench] = createContext<Workbench>();
