import { analysisOf } from '../analyses/list.ts';
import type { Warning } from '../runtime/problems.ts';
import { NUMERICS_VERSION, VERSION } from '../runtime/version.ts';
import { runAnalysis, type StudyRun } from './analyses.ts';
import { bookSections } from './book/load.ts';
import { fitStudy, type FittedStudy, hasModel, summariseFit } from './model/fitting.ts';
import { fileNamesOf, inputFile } from './inputs.ts';
import { readingsOf } from './data/readings.ts';
import { type AnalysisResults, resultSections, type StudyResult } from './result.ts';
import { ANALYSES, type AnalysisName } from './schema.ts';
import { type ValuedStudy, valueStudy } from './reserve/valuation.ts';

async function timed<Value>(work: () => Promise<Value> | undefined): Promise<[Value | undefined, number]> {
  const start = performance.now();
  const promise = work();
  return promise ? [await promise, performance.now() - start] : [undefined, 0];
}

function fitSections({ data, indices: [own, ...others], covariance }: FittedStudy): Partial<StudyResult> {
  const sections = { data, fit: summariseFit(own.fit) };
  if (!covariance) return sections;
  const { history, ...summary } = covariance.summary;
  return {
    ...sections,
    otherFits: others.map(({ name, fit }) => ({ name, fit: summariseFit(fit) })),
    covariance: summary,
  };
}

function reserveSections({ valuation, shares }: ValuedStudy): Partial<StudyResult> {
  const { meanLoss, reserves, warnings, ...book } = valuation.summary;
  return { meanLoss, reserves, book, shares };
}

export function distinctWarnings(warnings: Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

/** Turns a study into its result: the fit, the reserve where there are policies, and those of `wanted` that it has. */
export async function runStudy(run: StudyRun, wanted: readonly AnalysisName[] = ANALYSES): Promise<StudyResult> {
  const { study, files } = run;
  const start = performance.now();
  const asked = wanted.filter((name) => study[name]);
  // The threads start while this one reads the prices and fits the model.
  if (study.policies) run.engine.warmUp();
  for (const { workerFolder } of asked.map(analysisOf)) if (workerFolder) run.engine.pool.warmUp(workerFolder);
  const inputs = fileNamesOf(study).map((file) => {
    const { hash, bytes } = inputFile(files, file);
    return { file, sha256: hash, bytes: bytes.length };
  });
  const [fitted, fitMs] = await timed(() => (hasModel(study) ? fitStudy(run) : undefined));
  const [valued, reserveMs] = await timed(() => (study.policies || !fitted ? valueStudy(run) : undefined));

  const warnings = [...(fitted?.warnings ?? []), ...(valued?.warnings ?? [])];
  const analyses: Partial<AnalysisResults> = {};
  const analysisMs: Partial<Record<AnalysisName, number>> = {};
  for (const name of asked) {
    const [result, elapsedMs] = await timed(() => runAnalysis(run, name));
    Object.assign(analyses, { [name]: result });
    if (result && 'warnings' in result) warnings.push(...result.warnings);
    analysisMs[name] = elapsedMs;
  }
  const { backtest: backtestMs = 0, league: leagueMs = 0 } = analysisMs;
  return {
    engine: { version: VERSION, numerics: NUMERICS_VERSION },
    inputs,
    readings: await readingsOf(run),
    ...(await bookSections(run)),
    ...(fitted && fitSections(fitted)),
    ...(valued && reserveSections(valued)),
    ...resultSections(analyses),
    warnings: distinctWarnings(warnings),
    timings: { fitMs, reserveMs, backtestMs, leagueMs, totalMs: performance.now() - start },
  };
}
