// The analysis of change: from one scenario's reserve to another's, one input at a time.
import { measureBook } from '../../reserving/measure.ts';
import { samePaths } from '../../reserving/sampling/valued-paths.ts';
import type { BookValuation, Reserve } from '../../reserving/types.ts';
import { inWords } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { discountRateOf } from '../basis/load.ts';
import { bookMoves } from './book.ts';
import { BOOK, STEPS, takingOver } from './inputs.ts';
import { type Compared, compareScenarios, type Comparison } from '../scenarios/compare.ts';
import { jobOf, type Runner, type Run } from '../engine.ts';
import type { StudyFiles } from '../inputs.ts';
import { check } from '../schema/check.ts';
import { bookedOf } from '../reports/measures.ts';
import { driftOf, modelSchema, stageKey, type Study } from '../schema.ts';
import { valuationOf, valueStudy } from '../reserve/valuation.ts';

/** A rerun this close to a saved figure, relative to it, differs only by rounding. */
const ROUNDING = 1e-9;
const LAST_DATE = '9999-12-31';

export interface ChangeLevel {
  confidence: number;
  quantile: number;
  cte: number;
}

export interface ChangePart {
  label: string;
  change: { quantile: number; cte: number };
  after: ChangeLevel;
}

export interface ChangeStep extends ChangePart {
  /** False where the two scenarios agree on these inputs. */
  changed: boolean;
  /** One for each input that differs. Their changes add up to the step's. */
  parts: ChangePart[];
}

/** At each scenario's booked confidence level: by default, its first. The steps' changes add up to `to` less `from`. */
export interface AnalysisOfChange {
  from: ChangeLevel & { id: number; name: string };
  to: ChangeLevel & { id: number; name: string };
  steps: ChangeStep[];
  /** The order of the steps, and the random numbers behind them, in words. */
  method: string;
}

export type ScenarioWithFiles = Compared & { files: StudyFiles };

/** An intermediate study, and the step and part that lead to it. */
type Intermediate = { step: string; label: string; study: Study };
/** A step, with the reserve after each of its parts. */
type ValuedStep = { label: string; parts: Omit<ChangePart, 'change'>[] };

function levelOf({ confidence, quantile, cte }: Reserve): ChangeLevel {
  return { confidence, quantile: quantile.value, cte: cte.value };
}

function savedLevel({ study, result, id, name }: ScenarioWithFiles): ChangeLevel {
  if (result.reserves) return levelOf(result.reserves[bookedOf(study).place]);
  throw new InputError(`Scenario ${id}, "${name}", has no policies, so it has no reserve to analyse.`);
}

const isEfficient = ({ projection }: Study): boolean => projection.sampling === 'efficient';

/**
 * Makes defaults explicit and names each file by its hash, so that parts of two studies can be mixed. The last price
 * date and the curve are fixed, so that each changes in its own step and not with the valuation date.
 */
async function explicitStudy(run: Run, paths: number): Promise<Study> {
  const { study, files } = run;
  const drift = study.projection.file ? study.projection.drift : driftOf(study);
  const fixed = {
    ...study,
    ...{ policies: undefined, currency: undefined, exchangeRates: undefined },
    data: study.data && { ...study.data, to: study.data.to ?? study.valuationDate ?? LAST_DATE },
    projection: { ...study.projection, drift, paths, targetError: undefined },
    basis: { ...study.basis, discountRate: await discountRateOf(run) },
    // Efficient sampling chooses its paths from all the confidence levels, so all must be kept.
    confidence: [...new Set([bookedOf(study).confidence, ...(isEfficient(study) ? study.confidence : [])])],
  };
  const byContent = (key: string, value: unknown): unknown =>
    key === 'file' && typeof value === 'string' ? files.get(value)?.hash : value;
  return JSON.parse(JSON.stringify(fixed, byContent)) as Study;
}

/** The first study, and then one for each part that changes an input of the reserve. */
async function intermediatesOf(
  from: ScenarioWithFiles,
  to: ScenarioWithFiles,
  runner: Runner,
): Promise<{ start: Study; intermediates: Intermediate[]; isSplit: boolean }> {
  const [first, last] = [from, to].map(({ study, files }) => ({ ...runner, study, files }));
  const book = await bookMoves(first, last);
  const start = { ...(await explicitStudy(first, from.result.book!.paths)), policies: book.start };
  const end = await explicitStudy(last, to.result.book!.paths);
  const keyOf = (study: Study): string => stageKey(study, 'reserve', (hash) => hash);

  const intermediates: Intermediate[] = [];
  let study: Study = start;
  const go = (step: string, label: string, next: Study): void => {
    if (label && keyOf(next) !== keyOf(study)) intermediates.push({ step, label, study: next });
    study = next;
  };
  for (const [step, parts] of Object.entries(STEPS)) {
    for (const [label, ...keys] of parts) {
      if (label !== BOOK) go(step, label, takingOver(study, end, keys));
      else for (const move of book.moves) go(step, move.label, { ...study, ...move.changes });
    }
  }
  go('Other inputs', 'Other inputs', { ...end, policies: study.policies });
  return { start, intermediates, isSplit: book.isSplit };
}

/** "Model", "Policies" → "Model and policies". */
function joined(labels: string[]): string {
  return inWords([...new Set(labels)].map((label, i) => (i === 0 ? label : label.toLowerCase())));
}

async function valueSteps(
  intermediates: Intermediate[],
  rerun: (study: Study, place: number) => Promise<ChangeLevel>,
): Promise<ValuedStep[]> {
  const steps: ValuedStep[] = [];
  let pending: Intermediate[] = [];
  for (const step of new Set([...Object.keys(STEPS), ...intermediates.map((intermediate) => intermediate.step)])) {
    const own = intermediates.filter((intermediate) => intermediate.step === step);
    const label = joined([...pending, ...own].map((intermediate) => intermediate.step)) || step;
    const parts: ValuedStep['parts'] = [];
    for (const intermediate of own) {
      pending.push(intermediate);
      try {
        const after = await rerun(intermediate.study, intermediates.indexOf(intermediate) + 1);
        parts.push({ label: joined(pending.map((each) => each.label)), after });
        pending = [];
      } catch (error) {
        // An intermediate study may be invalid, such as EWMA with the other study's longer term. Its change is merged
        // into the next part.
        if (!(error instanceof InputError) || intermediate === intermediates.at(-1)) throw error;
      }
    }
    if (parts.length > 0) steps.push({ label, parts });
    else if (own.length === 0 && step !== 'Random numbers') steps.push({ label: step, parts });
  }
  return steps;
}

function isSame(a: ChangeLevel, b: ChangeLevel): boolean {
  const gap = Math.max(Math.abs(a.quantile - b.quantile), Math.abs(a.cte - b.cte));
  return gap <= ROUNDING * Math.abs(a.cte);
}

function withChanges(walked: ValuedStep[], start: ChangeLevel): ChangeStep[] {
  const since = (before: ChangeLevel, after: ChangeLevel): ChangePart['change'] => ({
    quantile: after.quantile - before.quantile,
    cte: after.cte - before.cte,
  });
  let level = start;
  return walked.map(({ label, parts: reached }) => {
    const before = level;
    const parts = reached.map((part) => ({ ...part, change: since(level, (level = part.after)) }));
    return { label, changed: parts.length > 0, after: level, change: since(before, level), parts };
  });
}

export async function analyseChange(
  from: ScenarioWithFiles,
  to: ScenarioWithFiles,
  runner: Runner,
): Promise<AnalysisOfChange> {
  const [opening, closing] = [savedLevel(from), savedLevel(to)];
  const { start, intermediates, isSplit } = await intermediatesOf(from, to, runner);
  const named = [...from.files, ...to.files];
  const files = new Map(named.map(([, content]) => [content.hash, content]));

  /** Later steps reuse the first run's weighted paths, so that no step includes resampling noise. */
  let first: BookValuation | undefined;
  async function reserveOf(run: Run): Promise<Reserve> {
    const { paths, seed, file, sampling } = run.study.projection;
    const { projection } = start;
    const isAlike =
      paths === projection.paths &&
      seed === projection.seed &&
      file === projection.file &&
      sampling === projection.sampling;
    if (first?.sample && isAlike) {
      const request = samePaths(await valuationOf(run), first.summary.paths, first.sample);
      return (await measureBook(request, jobOf(run, ''), run.engine.paths)).reserves[0];
    }
    const { valuation } = await valueStudy(run);
    first ??= valuation;
    return valuation.summary.reserves[0];
  }

  async function rerun(study: Study, place: number): Promise<ChangeLevel> {
    const { policies, model, confidence } = study;
    if (Array.isArray(policies) && policies.length === 0) return { confidence: confidence[0], quantile: 0, cte: 0 };
    if (!('value' in check(modelSchema, model))) throw new InputError('The two models cannot be mixed.');
    const fraction = place / (intermediates.length + 1);
    const onProgress = (): void => runner.onProgress?.({ task: 'Rerunning each step', fraction });
    try {
      return levelOf(await reserveOf({ ...runner, study, files, onProgress }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(named.reduce((text, [name, { hash }]) => text.replaceAll(hash, () => name), error.message));
    }
  }

  const alone = (label: string, after: ChangeLevel): ValuedStep => ({ label, parts: [{ label, after }] });
  const reopening = await rerun(start, 0);
  const walked = await valueSteps(intermediates, rerun);
  if (!isSame(opening, reopening)) walked.unshift(alone('Rerun on this version', reopening));
  const lastPart = walked.flatMap(({ parts }) => parts).at(-1);
  if (!isSame(closing, lastPart?.after ?? opening))
    walked.push(alone(isEfficient(to.study) ? 'A new sample of paths' : 'Back to the saved version', closing));
  else if (lastPart) lastPart.after = closing;

  const order = Object.keys(STEPS).slice(0, -1).join(', ').toLowerCase();
  const isWhole = !isSplit && intermediates.some(({ label }) => label === BOOK);
  const method =
    `The steps are taken in this order: ${order}. Each keeps the changes before it, so another order would share the ` +
    `total differently. All run on the random numbers of "${from.name}"; another seed or number of paths is a last step of its own.` +
    (isWhole ? ' Give every policy an id in both scenarios to split the movement of the book.' : '');
  return {
    from: { id: from.id, name: from.name, ...opening },
    to: { id: to.id, name: to.name, ...closing },
    steps: withChanges(walked, opening),
    method,
  };
}

/** Exactly two scenarios, each with a reserve, also get the analysis of change from the first to the second. */
export async function compareWithChange(
  scenarios: ScenarioWithFiles[],
  runner: Runner,
): Promise<{ comparison: Comparison; change: AnalysisOfChange | null }> {
  const comparison = compareScenarios(scenarios);
  if (scenarios.length > 2 || !scenarios.every(({ result }) => result.reserves)) return { comparison, change: null };
  try {
    return { comparison, change: await analyseChange(scenarios[0], scenarios[1], runner) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `There is no analysis of change, because this version cannot rerun both scenarios. ${error.message}`;
    return { comparison: { ...comparison, changeProblem: message }, change: null };
  }
}
