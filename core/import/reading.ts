import type { Correction } from '../runtime/corrections.ts';
import type { Warning } from '../runtime/problems.ts';

export interface ReadingLine {
  label: string;
  value: string;
  /** Set where an earlier release read this differently. */
  correction?: Correction;
}

/** A reader's description of how it interpreted a file. */
export interface Account {
  lines: ReadingLine[];
  warnings: Warning[];
}

/** How a file was understood, in words. The window, the terminal report and the workbook all show it. Plain JSON. */
export interface FileReading {
  /** The study key that names the file, such as `basis.mortality`. */
  field: string;
  /** Such as "Life table". */
  title: string;
  file: string;
  /** What was taken from where and in which unit, with a few of the values as they will be used. */
  lines: ReadingLine[];
}
