// Reruns a saved study from its stored inputs, and sets the new result against the saved one.
import { counted } from '../runtime/format.ts';
import { datesToKeep, Engine, type Run } from './engine.ts';
import { differenceOf, headlineFigures } from './figures.ts';
import type { StudyResult } from './result.ts';
import { runStudy } from './run.ts';

const DIFFERENCES_LISTED = 50;
/** A fit has no sampling error of its own. Across versions, its log-likelihood may move this much. */
const LOG_LIKELIHOOD_TOLERANCE = 0.01;

type Leaf = number | boolean | null;

export interface Verification {
  /** `within-error` needs a change in the engine's numerics: without one, any difference at all is a failure. */
  outcome: 'identical' | 'within-error' | 'different';
  message: string;
  differenceCount: number;
  /** The first few. The headline figures come first, by name; the others go by their place in the JSON result. */
  differences: { place: string; saved: Leaf; rerun: Leaf }[];
}

// Figures only: a later release may reword a message, or add a field, without changing any result.
function* differingLeaves(
  saved: unknown,
  rerun: unknown,
  place: string,
): Generator<Verification['differences'][number]> {
  if (typeof saved === 'number' || typeof saved === 'boolean' || saved === null) {
    if (saved !== rerun)
      yield { place, saved, rerun: typeof rerun === 'number' || typeof rerun === 'boolean' ? rerun : null };
  } else if (typeof saved === 'object') {
    for (const [key, value] of Object.entries(saved)) {
      yield* differingLeaves(
        value,
        (rerun as Record<string, unknown> | null | undefined)?.[key],
        place ? `${place}.${key}` : key,
      );
    }
  }
}

function agreeWithinError(saved: StudyResult, rerun: StudyResult): boolean {
  const fresh = headlineFigures(rerun);
  const likelihoodMove = Math.abs((saved.fit?.logLikelihood ?? 0) - (rerun.fit?.logLikelihood ?? 0));
  return (
    likelihoodMove <= LOG_LIKELIHOOD_TOLERANCE &&
    headlineFigures(saved).every((figure, i) => fresh[i] && !differenceOf(figure, fresh[i]).beyondSamplingError)
  );
}

export function compareResults(saved: StudyResult, rerun: StudyResult): Verification {
  const { engine, timings, ...figures } = saved;
  const leaves = [...differingLeaves(figures, rerun, '')];
  if (leaves.length === 0) {
    return {
      outcome: 'identical',
      message: 'The rerun gives the same figures, to the last bit.',
      differenceCount: 0,
      differences: [],
    };
  }
  const fresh = headlineFigures(rerun);
  const headlines = headlineFigures(saved)
    .map(({ label, value }, i) => ({ place: label, saved: value, rerun: fresh[i]?.value ?? null }))
    .filter((figure) => figure.saved !== figure.rerun);
  const found = { differenceCount: leaves.length, differences: [...headlines, ...leaves].slice(0, DIFFERENCES_LISTED) };
  if (engine.numerics === rerun.engine.numerics) {
    return {
      outcome: 'different',
      message: `The rerun differs from the saved result in ${counted(leaves.length, 'figure')}.`,
      ...found,
    };
  }
  const change = `The engine's numerics have changed since version ${engine.version} saved this scenario`;
  return agreeWithinError(saved, rerun)
    ? { outcome: 'within-error', message: `${change}. The figures agree within sampling error.`, ...found }
    : { outcome: 'different', message: `${change}, and the figures differ by more than sampling error.`, ...found };
}

/** On an engine of its own, so that nothing is taken from a cache. */
export async function verifyResult(
  saved: StudyResult,
  run: Omit<Run, 'engine'>,
  threads?: number,
): Promise<Verification> {
  const engine = new Engine(threads, datesToKeep(run.study));
  try {
    return compareResults(saved, await runStudy({ ...run, engine }));
  } finally {
    await engine.close();
  }
}
