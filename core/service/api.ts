// All that the window can ask for. Failures reach it as problems, with the field or the question where there is one.
import type { InputFile, ReadOptions, SeriesKind, TableKind, TablePreview } from '../import/types.ts';
import type { Dataset, KeptMapping, KeptProduct, Scenario, ScenarioEntry, ScenarioLabels } from '../library/types.ts';
import type { ProductDefinition } from '../products/definition.ts';
import type { SamplePolicy, Trend } from '../products/sample.ts';
import type { PolicyTrace } from '../reserving/analysis-types.ts';
import type { PolicySheet } from '../reserving/index.ts';
import type { Problem, Warning } from '../runtime/problems.ts';
import type { BasisView } from '../study/basis/view.ts';
import type { BookSetting } from '../study/book/entries.ts';
import type { Book } from '../study/book/load.ts';
import type { ExtractPreview } from '../study/book/preview.ts';
import type { AnalysisOfChange } from '../study/change/steps.ts';
import type { Comparison } from '../study/scenarios/compare.ts';
import type { Progress } from '../study/engine.ts';
import type { Preset } from '../study/shipped/presets.ts';
import type { AnalysisResults, StudyResult } from '../study/result.ts';
import type { AnalysisName, Study } from '../study/schema.ts';
import type { PolicyFile } from '../study/schema/book.ts';
import type { Signing } from '../study/schema/signing.ts';
import type { Repetition, Verification } from '../study/scenarios/verify.ts';
import type { DataView, ModelView, PriceHistory } from '../study/data/views.ts';
import type { CalibrationTable } from '../validation/calibration-tables.ts';

/** A study as the window holds it. `inputs` has the content hash of each file that the study names. */
export interface Draft {
  study: Study;
  inputs: Record<string, string>;
}

/** A file that the service holds. */
export interface HeldFile {
  name: string;
  hash: string;
}

/** The window's ID for a long call. Progress events carry it, and `cancel` takes it. */
export type JobId = string;

/** What the window keeps between launches. */
export interface Work {
  draft: Draft;
  /** The scenario that the draft was last opened from or saved as. */
  scenarioId: number | null;
}

export interface Preferences {
  theme?: 'light' | 'dark';
  screen?: string;
}

export interface Startup {
  version: string;
  /** The unsaved work of the last launch, or else the first example. */
  work: Work;
  /** No work has been kept yet. */
  isFirstLaunch: boolean;
  preferences: Preferences;
  presets: Preset[];
  /** The published tables, which the user can copy and edit. */
  calibrationTables: CalibrationTable[];
  examples: { file: string; name: string }[];
  libraryPath: string;
  /** Why the library cannot be used. Studies still run and export. */
  libraryProblem: Problem | null;
}

export interface Valued {
  /** The fit and the reserve, without the study's optional analyses. */
  result: StudyResult;
  /** The worst few hundred, worst first, numbered from 0. Empty without policies. */
  worstPaths: { path: number; loss: number }[];
  /** The path that sets the quantile reserve at the first confidence level, where that is above 0. */
  reservePath?: { path: number; loss: number };
}

export interface OpenedScenario {
  scenario: Scenario;
  draft: Draft;
  /** The saved results. `repeatScenario` says whether this version reproduces them. */
  analyses: Partial<AnalysisResults>;
}

export interface StudyApi {
  /** Hands the service a file, for a draft to name. */
  holdFile(file: InputFile): Promise<HeldFile>;
  previewFile(file: HeldFile, options: ReadOptions, kind: TableKind): Promise<TablePreview>;
  openExample(file: string): Promise<Draft>;
  /** `missing` lists the files that the study names: the user has to pick each. */
  openStudyFile(file: InputFile): Promise<{ draft: Draft; missing: string[] }>;
  priceHistory(draft: Draft): Promise<PriceHistory>;
  dataView(draft: Draft): Promise<DataView>;
  modelView(draft: Draft): Promise<ModelView>;
  /** How the life tables, the curve and any path file were read. One unreadable file does not hide the others. */
  basisView(draft: Draft): Promise<BasisView>;
  /** The policies with any bad rows, whether they come from a file or from the study. */
  readBook(draft: Draft): Promise<Book>;
  value(job: JobId, draft: Draft): Promise<Valued>;
  /** Runs one analysis. The study must have its section. */
  analyse<Name extends AnalysisName>(job: JobId, draft: Draft, name: Name): Promise<AnalysisResults[Name]>;
  tracePolicy(draft: Draft, policyIndex: number, path: number): Promise<PolicyTrace>;
  cancel(job: JobId): Promise<void>;
}

/** The options for reading a policy file, without the file's name. */
export type ExtractChoices = Omit<PolicyFile, 'file'>;

export interface ExtractApi {
  /** `indices` are the names that a policy's fund weights may use. */
  previewExtract(
    file: HeldFile,
    choices: ExtractChoices,
    setting: BookSetting,
    indices: string[],
  ): Promise<ExtractPreview>;
  /** The key under which a file's mapping is stored. Null for a file that has no headings, or cannot be opened. */
  extractSignature(file: HeldFile): Promise<string | null>;
}

export interface ProductApi {
  /** A policy under the product, month by month, with the index moving at a steady rate. */
  sampleSheet(product: ProductDefinition, policy: SamplePolicy, trend: Trend): Promise<PolicySheet>;
}

/** Each export first reruns whatever is out of date, so it always matches the draft. */
export interface ExportApi {
  exportWorkbook(job: JobId, draft: Draft): Promise<InputFile>;
  exportPaths(job: JobId, draft: Draft, paths: number): Promise<InputFile>;
  /** For the command line. It names its files as the draft does. */
  exportStudyFile(draft: Draft): Promise<InputFile>;
  exportScenarioWorkbook(job: JobId, id: number): Promise<InputFile>;
  exportScenarioFile(id: number): Promise<InputFile>;
  /** With the analysis of change from the first scenario to the second, where there are two with reserves. */
  exportComparison(job: JobId, ids: number[]): Promise<InputFile>;
  /** The report for signing, in Word. */
  exportReport(job: JobId, draft: Draft): Promise<InputFile>;
  /** `signing` stands in for the saved study's `report`, in this export only. */
  exportScenarioReport(id: number, signing?: Signing): Promise<InputFile>;
  exportComparisonReport(job: JobId, ids: number[], signing?: Signing): Promise<InputFile>;
  policyTemplate(): Promise<InputFile>;
}

export interface ScenarioApi {
  listScenarios(): Promise<ScenarioEntry[]>;
  /** Runs whatever is out of date, analyses included, and saves a new scenario. */
  saveScenario(job: JobId, draft: Draft, labels: ScenarioLabels): Promise<ScenarioEntry>;
  openScenario(id: number): Promise<OpenedScenario>;
  relabelScenario(id: number, changes: Partial<ScenarioLabels>): Promise<ScenarioEntry>;
  lockScenario(id: number, locked: boolean): Promise<ScenarioEntry>;
  deleteScenario(id: number): Promise<void>;
  undeleteScenario(id: number): Promise<ScenarioEntry>;
  verifyScenario(job: JobId, id: number): Promise<Verification>;
  /** Whether this version gives the fit and the reserve that were saved. Null where the numerics are the same. */
  repeatScenario(job: JobId, id: number): Promise<Repetition | null>;
  /** Takes an exported workbook too. */
  importScenarioFile(file: InputFile): Promise<ScenarioEntry>;
  /** Whether a workbook is an export with an embedded scenario, as opposed to a file of prices or policies. */
  carriesScenario(workbook: InputFile): Promise<boolean>;
  compareScenarios(ids: number[]): Promise<Comparison>;
  analyseChange(job: JobId, fromId: number, toId: number): Promise<AnalysisOfChange>;
}

export interface DatasetApi {
  listDatasets(): Promise<Dataset[]>;
  /** A draft uses a dataset by putting its `reference` in the study and its `hash` in `inputs`. */
  saveDataset(name: string, file: HeldFile, options: ReadOptions, kind: SeriesKind): Promise<Dataset>;
  appendToDataset(
    id: number,
    file: HeldFile,
    options: ReadOptions,
  ): Promise<{ dataset: Dataset; added: number; warnings: Warning[] }>;
  deleteDataset(id: number): Promise<void>;
}

/** Products and mappings stored in the library for reuse across studies. */
export interface ReuseApi {
  listProducts(): Promise<KeptProduct[]>;
  /** Replaces the product of the same name. */
  saveProduct(definition: ProductDefinition): Promise<KeptProduct>;
  deleteProduct(id: number): Promise<void>;
  /** `signature` stands for an extract's headings. */
  recallMapping(signature: string): Promise<KeptMapping | null>;
  keepMapping(signature: string, value: unknown): Promise<void>;
}

export interface WorkspaceApi {
  start(): Promise<Startup>;
  /** Stores the draft with its files, so that it survives a restart or a crash. */
  keepWork(work: Work): Promise<void>;
  keepPreferences(preferences: Preferences): Promise<void>;
  /** `warning` names whatever is damaged in the library, and so in the backup. */
  backUpLibrary(): Promise<InputFile & { warning?: string }>;
  /** Returns the path of the safety copy of the replaced library. */
  restoreLibrary(backup: InputFile): Promise<string | null>;
}

export type ServiceApi = StudyApi &
  ExtractApi &
  ProductApi &
  ExportApi &
  ScenarioApi &
  DatasetApi &
  ReuseApi &
  WorkspaceApi;

export interface ServiceEvents {
  progress(job: JobId, progress: Progress): void;
}
