// Everything that a study's sheets are written from.
import type { StudyRun } from '../../study/analyses.ts';
import { fitStudy, type FittedStudy } from '../../study/model/fitting.ts';
import { dateAndCurrency } from '../../study/reports/measures.ts';
import type { StudyResult } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { SYNTHETIC_WARNING } from '../../study/data/synthetic.ts';
import { type ValuedStudy, valueStudy } from '../../study/reserve/valuation.ts';
import { repeatResult } from '../../study/scenarios/verify.ts';
import { dataView, type DataView, modelView, type ModelView } from '../../study/data/views.ts';
import { chartDataSheet, type Listing, type Masthead } from '../layout/sheet.ts';
import { type ReservePath, reservePathOf } from './reserve-path.ts';

/** What the library knows of a scenario. */
export interface SavedScenario {
  id: number;
  name: string;
  notes: string;
  tags: string[];
  savedAt: string;
  locked: boolean;
}

/** The day-by-day and path-by-path detail, which a result does not store. */
interface Workings {
  data?: DataView;
  model?: ModelView;
  fitted?: FittedStudy;
  valued?: ValuedStudy;
  reservePath?: ReservePath;
}

export interface Source extends Workings {
  study: Study;
  result: StudyResult;
  saved?: SavedScenario;
  /** Why a saved scenario's workings cannot be shown. */
  unrepeatable?: string;
  /** How the rerun of a saved scenario came out. */
  rerun?: string;
  masthead: Masthead;
  chartData: Listing;
}

export function isSyntheticResult({ warnings }: StudyResult): boolean {
  return warnings.some(({ code }) => code === SYNTHETIC_WARNING.code);
}

async function workingsOf(run: StudyRun, result: StudyResult): Promise<Workings> {
  const valued = result.reserves && (await valueStudy(run));
  return {
    data: result.data && (await dataView(run)),
    model: result.fit && (await modelView(run)),
    fitted: result.fit && (await fitStudy(run)),
    valued,
    reservePath: valued && (await reservePathOf(run, valued)),
  };
}

export async function gatherSource(run: StudyRun, result: StudyResult, saved?: SavedScenario): Promise<Source> {
  // Workings that would not add up to the saved figures must not be printed beside them.
  const repetition = saved && (await repeatResult(result, run));
  const unrepeatable = repetition?.repeats === false && repetition.message;
  const masthead = {
    title: saved?.name ?? (run.study.name?.trim() || 'Untitled study'),
    note: dateAndCurrency(result),
    banners: isSyntheticResult(result) ? [SYNTHETIC_WARNING.message] : [],
  };
  return {
    ...(unrepeatable ? { unrepeatable } : await workingsOf(run, result)),
    ...{ study: run.study, result, saved, rerun: repetition?.message, masthead, chartData: chartDataSheet(masthead) },
  };
}
