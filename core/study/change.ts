// The analysis of change: from one scenario's reserve to another's, one group of inputs at a time.
import type { Reserve } from '../reserving/types.ts';
import { inWords } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import { type Compared, compareScenarios, type Comparison } from './compare.ts';
import type { Means } from './engine.ts';
import type { StudyFiles } from './inputs.ts';
import { driftOf, stageKey, type Study } from './schema.ts';
import { valueStudy } from './valuation.ts';

export interface ChangeLevel {
  confidence: number;
  quantile: number;
  cte: number;
}

export interface ChangeStep {
  label: string;
  /** False where the two scenarios agree on these inputs. */
  changed: boolean;
  change: { quantile: number; cte: number };
  after: ChangeLevel;
}

/** At each scenario's first confidence level. The steps' changes add up to `to` less `from`. */
export interface AnalysisOfChange {
  from: ChangeLevel & { id: number; name: string };
  to: ChangeLevel & { id: number; name: string };
  steps: ChangeStep[];
  /** The order of the steps, and the random numbers behind them, in words. */
  method: string;
}

export type ScenarioWithFiles = Compared & { files: StudyFiles };

type Move = (study: Study, target: Study) => Study;

function taking(sections: (keyof Study)[], projectionKeys: (keyof Study['projection'])[] = []): Move {
  const pick = <Source>(source: Source, keys: (keyof Source)[]): object =>
    Object.fromEntries(keys.map((key) => [key, source[key]]));
  return (study, target) => ({
    ...study,
    ...pick(target, sections),
    projection: { ...study.projection, ...pick(target.projection, projectionKeys) },
  });
}

const MOVES: [label: string, move: Move][] = [
  ['Data', taking(['data', 'measures', 'indices'], ['tradingDaysPerYear', 'indexLevel'])],
  ['Model', taking(['model'], ['start', 'shocks', 'volatilityScale', 'file'])],
  ['Drift', taking([], ['drift', 'driftShift'])],
  ['Policies', taking(['policies'])],
  ['Basis', taking(['basis'], ['dividendYield'])],
  ['Confidence', taking(['confidence'])],
  ['Random numbers', taking([], ['seed', 'paths'])],
];

function levelOf([{ confidence, quantile, cte }]: Reserve[]): ChangeLevel {
  return { confidence, quantile: quantile.value, cte: cte.value };
}

/** Nothing is left to a default, and each file is named by its content, so that parts of two studies can be mixed. */
function pinned({ study, result, files, id, name }: ScenarioWithFiles): { study: Study; level: ChangeLevel } {
  if (!result.reserves || !result.book) {
    throw new InputError(`Scenario ${id}, "${name}", has no policies, so it has no reserve to analyse.`);
  }
  const drift = study.projection.file ? study.projection.drift : driftOf(study);
  const projection = { ...study.projection, drift, paths: result.book.paths, targetError: undefined };
  const text = JSON.stringify(
    { ...study, projection, confidence: study.confidence.slice(0, 1) },
    (key, value: unknown) => (key === 'file' && typeof value === 'string' ? files.get(value)?.hash : value),
  );
  return { study: JSON.parse(text) as Study, level: levelOf(result.reserves) };
}

export async function analyseChange(
  from: ScenarioWithFiles,
  to: ScenarioWithFiles,
  means: Means,
): Promise<AnalysisOfChange> {
  const [start, end] = [pinned(from), pinned(to)];
  const files = new Map([...from.files.values(), ...to.files.values()].map((content) => [content.hash, content]));
  const keyOf = (study: Study): string => stageKey(study, 'reserve', (hash) => hash);
  const rerun = async (study: Study, place: number): Promise<ChangeLevel> => {
    const onProgress = (): void =>
      means.onProgress?.({ task: 'Rerunning each step', fraction: place / (MOVES.length + 1) });
    return levelOf((await valueStudy({ ...means, study, files, onProgress })).valuation.summary.reserves);
  };

  const steps: ChangeStep[] = [];
  let level = start.level;
  const record = (label: string, after: ChangeLevel, changed: boolean): void => {
    steps.push({
      label,
      changed,
      after,
      change: { quantile: after.quantile - level.quantile, cte: after.cte - level.cte },
    });
    level = after;
  };
  const reconcile = (label: string, after: ChangeLevel): void => {
    if (after.quantile !== level.quantile || after.cte !== level.cte) record(label, after, true);
  };

  reconcile('Rerun on this version', await rerun(start.study, 0));
  let study = start.study;
  let pending: string[] = [];
  for (const [i, [label, move]] of MOVES.entries()) {
    const previous = study;
    study = move(study, end.study);
    const isLast = i === MOVES.length - 1;
    if (keyOf(study) === keyOf(previous)) {
      if (!isLast) record(label, level, false);
      continue;
    }
    pending.push(pending.length === 0 ? label : label.toLowerCase());
    try {
      record(inWords(pending), await rerun(study, i + 1), true);
      pending = [];
    } catch (error) {
      // A half-way study may not be one that can run, such as EWMA over the other's longer term. It joins the next step.
      if (!(error instanceof InputError) || keyOf(study) === keyOf(end.study)) throw error;
    }
  }
  reconcile('Back to the saved version', end.level);

  const order = MOVES.slice(0, -1).map(([label]) => label.toLowerCase());
  const method =
    `The steps are taken in this order: ${order.join(', ')}. Each keeps the changes before it, so another order would ` +
    `share the total differently. All run on the random numbers of "${from.name}"; another seed or number of paths is a last step of its own.`;
  return {
    from: { id: from.id, name: from.name, ...start.level },
    to: { id: to.id, name: to.name, ...end.level },
    steps,
    method,
  };
}

/** Exactly two scenarios, each with a reserve, also get the analysis of change from the first to the second. */
export async function compareWithChange(
  scenarios: ScenarioWithFiles[],
  means: Means,
): Promise<{ comparison: Comparison; change: AnalysisOfChange | null }> {
  const comparison = compareScenarios(scenarios);
  const isPair = scenarios.length === 2 && scenarios.every(({ result }) => result.reserves);
  return { comparison, change: isPair ? await analyseChange(scenarios[0], scenarios[1], means) : null };
}
