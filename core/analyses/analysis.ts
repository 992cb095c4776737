// All that the product knows of one analysis. The window imports these descriptors, so they take no code from the
// engine: `run` is handed it.
import type * as z from 'zod';
import type { Frequency } from '../market/types.ts';
import type { Fact, Report, Table, View } from '../report/types.ts';
import type { Run } from '../study/engine.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import type * as toolkit from '../study/toolkit.ts';
import type { Line } from '../study/words/assumptions/lines.ts';

export type Toolkit = typeof toolkit;

/** It decides the analysis's screen and tab in the window, and its sheet in the workbook. */
export type Topic = 'model' | 'validation' | 'what-if' | 'uncertainty' | 'cost';

/** Why an analysis cannot run on a study, and the study key at which to put that right. */
export interface Obstacle {
  message: string;
  remedy: string;
  field: string;
}

/** `frequency` is that of the prices, where it is known. */
export type Need = (study: BaseStudy, frequency?: Frequency) => Obstacle | false | undefined;

/** The parts of a study behind its fit, and behind its reserve. */
export interface StageInputs {
  fit: object;
  reserve: object;
}

/** A study with the analyses' sections that one descriptor reads, any of which may be absent. */
export type StudyWith<Sections> = BaseStudy & Partial<Sections>;

/** `Sections` names any analyses' settings that this one reads from the study. `list.ts` checks them against the list. */
export interface Analysis<Schema extends z.ZodType, Result, in Sections = unknown> {
  title: string;
  /** Shown before the first run: what it tells, and the words on its button. */
  about: string;
  action: string;
  /** A page and heading of the manual. */
  help: string;
  /** Among the analyses of a topic, the lowest `position` comes first. */
  topic: Topic;
  position: number;

  /** Of its key in the study. */
  schema: Schema;
  /** What the window starts from, where that is not `{}`. */
  startingSettings?: z.input<Schema>;
  needs: Need[];
  /** What its result depends on besides its own settings. By default, all that the reserve does. */
  dependsOn?(study: StudyWith<Sections>, inputs: StageInputs): object;
  /** With several indices it looks at the first alone, and gets a warning to say so. */
  ofFirstIndex?: boolean;
  /** It reads the index at dates that the reserve does not, so the engine keeps them all. */
  readsEveryDate?: boolean;
  /** The result is plain JSON. Any `warnings` of its own join the study's. */
  run(settings: z.output<Schema>, run: Run<StudyWith<Sections>>, tools: Toolkit): Promise<Result>;

  report(result: Result, study: StudyWith<Sections>, view: View): Report;
  /** Its outcome in a sentence or two, for the Summary sheet and the report for signing. */
  findings?(result: Result, study: StudyWith<Sections>): Fact[];
  /** A long table, which only the workbook has room for. Its label names the sheet. */
  listing?(result: Result, study: StudyWith<Sections>): { note: string; table: Table };
  /** Its settings in words, for the list of assumptions. */
  assumptions?(settings: z.output<Schema>): Line[];
}
