// The descriptor of an analysis. The window imports every descriptor, so a descriptor must not import engine code: its
// `run` receives the engine's functions as `tools`.
import type * as z from 'zod';
import type { Frequency } from '../market/types.ts';
import type { Fact, Report, Table, View } from '../report/types.ts';
import type { Run } from '../study/engine.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import type * as toolkit from '../study/toolkit.ts';
import type { Line } from '../study/words/assumptions/lines.ts';

export type Toolkit = typeof toolkit;

/** Decides an analysis's screen and tab in the window, and its sheet in the workbook. */
export type Topic = 'model' | 'validation' | 'what-if' | 'uncertainty' | 'cost';

/** Why an analysis cannot run on a study, with the remedy and the study key to change. */
export interface Obstacle {
  message: string;
  remedy: string;
  field: string;
}

/** A prerequisite of an analysis. `frequency` is the frequency of the prices, if known. */
export type Need = (study: BaseStudy, frequency?: Frequency) => Obstacle | false | undefined;

/** The study's inputs to the fit and to the reserve, for `dependsOn` to build on. */
export interface StageInputs {
  fit: object;
  reserve: object;
}

/** A study with the analyses' sections that one descriptor reads, any of which may be absent. */
export type StudyWith<Sections> = BaseStudy & Partial<Sections>;

/** `Sections` names any analyses' settings that this one reads from the study. `list.ts` checks them against the list. */
export interface Analysis<Schema extends z.ZodType, Result, in Sections = unknown> {
  title: string;
  /** Shown before the first run: `about` describes the analysis, and `action` labels its button. */
  about: string;
  action: string;
  /** A page and heading of the manual. */
  help: string;
  /** Among the analyses of a topic, the lowest `position` comes first. */
  topic: Topic;
  position: number;

  /** The schema of the analysis's section of the study. */
  schema: Schema;
  /** The settings that the window starts with. By default, `{}`. */
  startingSettings?: z.input<Schema>;
  needs: Need[];
  /** The inputs, besides its own settings, that make the result out of date. By default, the reserve's inputs. */
  dependsOn?(study: StudyWith<Sections>, inputs: StageInputs): object;
  /** The analysis uses only the first index. A study with several indices gets a warning. */
  ofFirstIndex?: boolean;
  /** The analysis reads paths at dates that the reserve does not need, so the path cache must keep every date. */
  readsEveryDate?: boolean;
  /** The engine folder whose worker tasks it runs, for the threads to load while the prices are read. */
  workerFolder?: string;
  /** The result is plain JSON. Any `warnings` of its own join the study's. */
  run(settings: z.output<Schema>, run: Run<StudyWith<Sections>>, tools: Toolkit): Promise<Result>;

  report(result: Result, study: StudyWith<Sections>, view: View): Report;
  /** The outcome in a sentence or two, for the Summary sheet and the report for signing. */
  findings?(result: Result, study: StudyWith<Sections>): Fact[];
  /** A long table, shown only in the workbook, on a sheet named by the table's label. */
  listing?(result: Result, study: StudyWith<Sections>): { note: string; table: Table };
  /** The settings in words, for the list of assumptions. */
  assumptions?(settings: z.output<Schema>): Line[];
}
