// What a study gives. All of it is plain JSON: `run --json` prints it and the library stores it.
import { ANALYSES, type AnalysisResults } from '../analyses/list.ts';
import type { FileReading } from '../import/reading.ts';
import type { IsoDate } from '../market/types.ts';
import type { CovarianceSummary } from '../models/covariance/types.ts';
import type { FitSummary } from '../models/types.ts';
import type { BookExplanation, BookSummary, Estimate, Reserve } from '../reserving/types.ts';
import type { Warning } from '../runtime/problems.ts';
import type { BookChecks } from './book/checks.ts';
import type { BacktestResult, HindsightResult } from '../validation/types.ts';
import type { DataSummary } from './data/summary.ts';

export type { AnalysisResults };

export interface Timings {
  fitMs: number;
  reserveMs: number;
  backtestMs: number;
  leagueMs: number;
  totalMs: number;
}

export interface StudyResult extends Partial<Omit<AnalysisResults, 'backtest' | 'hindsight'>> {
  /** `numerics` rises whenever a release changes any bit of any figure. */
  engine: { version: string; numerics: number };
  inputs: { file: string; sha256: string; bytes: number }[];
  /** How each file was understood. Scenarios saved by version 1.0 have none. */
  readings?: FileReading[];
  /** The study's date, and the currency of every amount: the study's, or the only one that its policies name. */
  valuationDate?: IsoDate;
  currency?: string;
  /** Comes with policies. Scenarios saved by version 1.0 have none. */
  bookChecks?: BookChecks;
  data?: DataSummary;
  /** Absent where the paths come from a file. */
  fit?: FitSummary;
  otherFits?: { name: string; fit: FitSummary }[];
  covariance?: Omit<CovarianceSummary, 'history'>;
  /** These four come with policies. */
  meanLoss?: Estimate;
  reserves?: Reserve[];
  book?: Omit<BookSummary, 'meanLoss' | 'reserves' | 'warnings'>;
  shares?: BookExplanation;
  backtest?: BacktestResult['rows'];
  backtestDetail?: Omit<BacktestResult, 'rows'>;
  hindsight?: HindsightResult['rows'];
  hindsightDetail?: Omit<HindsightResult, 'rows'>;
  /** The warnings of every section, without repeats. */
  warnings: Warning[];
  timings: Timings;
}

/** The result of a study that has policies. */
export type ReserveResult = StudyResult & Required<Pick<StudyResult, 'meanLoss' | 'reserves' | 'book' | 'shares'>>;

/** The analyses' results, with the backtest's and the hindsight test's rows and detail joined again. */
export function analysesOf(result: StudyResult): Partial<AnalysisResults> {
  const { backtest, backtestDetail, hindsight, hindsightDetail } = result;
  return {
    ...Object.fromEntries(ANALYSES.map((name) => [name, result[name]])),
    backtest: backtest && backtestDetail && { rows: backtest, ...backtestDetail },
    hindsight: hindsight && hindsightDetail && { rows: hindsight, ...hindsightDetail },
  };
}

/** The inverse of `analysesOf`: in the public result, `backtest` and `hindsight` hold only the rows. */
export function resultSections({ backtest, hindsight, ...others }: Partial<AnalysisResults>): Partial<StudyResult> {
  const sections: Partial<StudyResult> = others;
  if (backtest) {
    const { rows, ...backtestDetail } = backtest;
    Object.assign(sections, { backtest: rows, backtestDetail });
  }
  if (hindsight) {
    const { rows, ...hindsightDetail } = hindsight;
    Object.assign(sections, { hindsight: rows, hindsightDetail });
  }
  return sections;
}
