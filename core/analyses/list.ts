// Every analysis, under its key in the study, in the order in which they run.
import type * as z from 'zod';
import type { Frequency } from '../market/types.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import { advice } from './advice.ts';
import type { Analysis, Obstacle, Topic } from './analysis.ts';
import { backtest } from './backtest.ts';
import { calibration } from './calibration.ts';
import { fairFee } from './fair-fee.ts';
import { forecastContest } from './forecast-contest.ts';
import { hindsight } from './hindsight.ts';
import { league } from './league.ts';
import { marketValue } from './market-value.ts';
import { parameterUncertainty } from './parameter-uncertainty.ts';
import { replay } from './replay.ts';
import { reserveGrid } from './reserve-grid.ts';
import { sensitivities } from './sensitivities.ts';
import { stresses } from './stresses.ts';
import { startDates } from './start-dates.ts';
import { valueAtRisk } from './value-at-risk.ts';

const LIST = {
  valueAtRisk,
  backtest,
  forecastContest,
  hindsight,
  calibration,
  league,
  advice,
  parameterUncertainty,
  startDates,
  sensitivities,
  reserveGrid,
  marketValue,
  fairFee,
  stresses,
  replay,
};

export type AnalysisName = keyof typeof LIST;
type Schemas = { [Name in AnalysisName]: (typeof LIST)[Name]['schema'] };
export type AnalysisSettings = { [Name in AnalysisName]: z.output<Schemas[Name]> };
export type AnalysisResults = { [Name in AnalysisName]: Awaited<ReturnType<(typeof LIST)[Name]['run']>> };

export const ANALYSES = Object.keys(LIST) as readonly AnalysisName[];

/** The analyses' keys in the study schema. An analysis runs when its key is present, even as { }. */
export const analysisKeys = Object.fromEntries(ANALYSES.map((name) => [name, LIST[name].schema.optional()])) as {
  [Name in AnalysisName]: z.ZodOptional<Schemas[Name]>;
};

type Descriptor<Name extends AnalysisName> = Analysis<
  z.ZodType<AnalysisSettings[Name]>,
  AnalysisResults[Name],
  AnalysisSettings
>;

// Compiles only if every section that a descriptor reads is in the list, with the type that the descriptor expects.
const DESCRIPTORS: { [Name in AnalysisName]: Descriptor<Name> } = LIST;

export function analysisOf<Name extends AnalysisName>(name: Name): Descriptor<Name> {
  return DESCRIPTORS[name];
}

/** The analyses of these topics, in display order. */
export function analysesOn(...topics: Topic[]): AnalysisName[] {
  return topics.flatMap((topic) =>
    ANALYSES.filter((name) => LIST[name].topic === topic).sort((a, b) => LIST[a].position - LIST[b].position),
  );
}

export function obstacleTo(name: AnalysisName, study: BaseStudy, frequency?: Frequency): Obstacle | undefined {
  return LIST[name].needs.map((need) => need(study, frequency) || undefined).find(Boolean);
}
