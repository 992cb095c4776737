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
  /** Daily and monthly models are ranked separately, as their likelihoods are not comparable. */
  step: 'day' | 'month';
  fit: FitSummary | null;
  /**
   * The model's long-run volatility and the sample's. Null if the model has none. Scenarios saved by version 1.0 lack
   * it.
   */
  volatility?: LongRunGap | null;
  /** The rank, from 1, among the converged fits with the same step. */
  aicRank: number | null;
  bicRank: number | null;
  reserves: Reserve[] | null;
  /** Why there is no fit, or no reserve. */
  problem: string | null;
  /** Warnings from the fit and from its paths. */
  warnings: Warning[];
}

export interface League {
  /** Daily models by BIC, then monthly ones. */
  rows: LeagueRow[];
  /** The number of paths behind each reserve. Null without policies. */
  paths: number | null;
  firstDate: IsoDate;
  lastDate: IsoDate;
  warnings: Warning[];
}
