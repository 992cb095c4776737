// What a study gives. All of it is plain JSON: `run --json` prints it and the library stores it.
import { ANALYSES, type AnalysisResults } from '../analyses/list.ts';
import type { FileReading } from '../import/reading.ts';
import type { DropChoices } from '../import/types.ts';
import type { Frequency, IsoDate } from '../market/types.ts';
import type { CovarianceSummary } from '../models/covariance/types.ts';
import type { FitSummary } from '../models/types.ts';
import type { BookExplanation, BookSummary, Estimate, Reserve } from '../reserving/types.ts';
import type { Warning } from '../runtime/problems.ts';
import type { BookChecks } from './book/checks.ts';
import type { BacktestResult, HindsightResult } from '../validation/types.ts';
import type { StudyModel } from './schema.ts';
import type { LongRunGap } from './words/long-run.ts';

export type { AnalysisResults };

/** The prices behind the fit. */
export interface DataSummary {
  file: string;
  /** The made-up history that ships with the product. Say so wherever it shows. */
  synthetic: boolean;
  frequency: Frequency;
  prices: number;
  firstDate: IsoDate;
  lastDate: IsoDate;
  lastClose: number;
  years: number;
  /** exp(D m) - 1, for the mean daily log return m: the historical drift. */
  annualReturn: number;
  drop: DropChoices;
  droppedRows: number;
}

export interface LeagueRow {
  name: string;
  /** Put this in the study's `model` to adopt it. */
  model: StudyModel;
  isStudyModel: boolean;
  /** Likelihoods are ranked only within one step. */
  step: 'day' | 'month';
  fit: FitSummary | null;
  /** Its long run beside the sample's. Null where it has none. Scenarios saved by version 1.0 lack it. */
  volatility?: LongRunGap | null;
  /** From 1, among the converged fits of the same step. */
  aicRank: number | null;
  bicRank: number | null;
  reserves: Reserve[] | null;
  /** Why there is no fit, or no reserve. */
  problem: string | null;
  /** Of the fit and of its paths. */
  warnings: Warning[];
}

export interface League {
  /** Daily models by BIC, then monthly ones. */
  rows: LeagueRow[];
  /** Behind each reserve. Null without policies. */
  paths: number | null;
  firstDate: IsoDate;
  lastDate: IsoDate;
  warnings: Warning[];
}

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
  /** Those of every section, each once. */
  warnings: Warning[];
  timings: Timings;
}

/** The result of a study that has policies. */
export type ReserveResult = StudyResult & Required<Pick<StudyResult, 'meanLoss' | 'reserves' | 'book' | 'shares'>>;

/** A result's optional sections, each whole. */
export function analysesOf(result: StudyResult): Partial<AnalysisResults> {
  const { backtest, backtestDetail, hindsight, hindsightDetail } = result;
  return {
    ...Object.fromEntries(ANALYSES.map((name) => [name, result[name]])),
    backtest: backtest && backtestDetail && { rows: backtest, ...backtestDetail },
    hindsight: hindsight && hindsightDetail && { rows: hindsight, ...hindsightDetail },
  };
}

/** The reverse: the public contract has the rows of these two tests as lists of their own. */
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
