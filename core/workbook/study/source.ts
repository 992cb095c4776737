// All that a study's sheets are written from.
import { InputError } from '../../runtime/problems.ts';
import type { Run } from '../../study/engine.ts';
import { fitStudy, type FittedStudy } from '../../study/fitting.ts';
import type { StudyResult } from '../../study/result.ts';
import { runStudy } from '../../study/run.ts';
import type { Study } from '../../study/schema.ts';
import { SYNTHETIC_WARNING } from '../../study/synthetic.ts';
import { type ValuedStudy, valueStudy } from '../../study/valuation.ts';
import { compareResults } from '../../study/verify.ts';
import { dataView, type DataView, modelView, type ModelView } from '../../study/views.ts';
import { chartDataSheet, type Listing, type Masthead } from '../layout/sheet.ts';

/** What the library knows of a scenario. */
export interface SavedScenario {
  id: number;
  name: string;
  notes: string;
  tags: string[];
  savedAt: string;
  locked: boolean;
}

/** The long series, which a result does not keep. */
interface Workings {
  data?: DataView;
  model?: ModelView;
  fitted?: FittedStudy;
  valued?: ValuedStudy;
}

export interface Source extends Workings {
  study: Study;
  result: StudyResult;
  saved?: SavedScenario;
  /** Why a saved scenario has no workings. */
  unrepeatable?: string;
  masthead: Masthead;
  chartData: Listing;
}

export function isSyntheticResult({ warnings }: StudyResult): boolean {
  return warnings.some(({ code }) => code === SYNTHETIC_WARNING.code);
}

/** Workings that would not add up to the saved figures must not be printed beside them. */
async function whyUnrepeatable(run: Run, saved: StudyResult): Promise<string | undefined> {
  const { engine, timings, inputs, data, fit, otherFits, covariance, meanLoss, reserves, book, shares } = saved;
  const figures = { inputs, data, fit, otherFits, covariance, meanLoss, reserves, book, shares };
  try {
    const { outcome, message } = compareResults({ engine, timings, warnings: [], ...figures }, await runStudy(run, []));
    return outcome === 'identical' ? undefined : message;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `This version cannot rerun the scenario: ${error.message}`;
  }
}

async function workingsOf(run: Run, result: StudyResult): Promise<Workings> {
  return {
    data: result.data && (await dataView(run)),
    model: result.fit && (await modelView(run)),
    fitted: result.fit && (await fitStudy(run)),
    valued: result.reserves && (await valueStudy(run)),
  };
}

export async function gatherSource(run: Run, result: StudyResult, saved?: SavedScenario): Promise<Source> {
  const unrepeatable = saved && (await whyUnrepeatable(run, result));
  const masthead = {
    title: saved?.name ?? (run.study.name?.trim() || 'Untitled study'),
    banners: isSyntheticResult(result) ? [SYNTHETIC_WARNING.message] : [],
  };
  return {
    ...(unrepeatable ? { unrepeatable } : await workingsOf(run, result)),
    ...{ study: run.study, result, saved, masthead, chartData: chartDataSheet(masthead) },
  };
}
