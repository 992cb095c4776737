import type { IsoDate } from '../../market/types.ts';
import type { FitSummary } from '../../models/types.ts';
import type { Reserve } from '../../reserving/types.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { StudyModel } from '../schema/base.ts';
import type { LongRunGap } from '../words/long-run.ts';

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
