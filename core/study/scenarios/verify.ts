// Reruns a saved study from its stored inputs, and sets the new result against the saved one.
import { type Correction, CORRECTIONS } from '../../runtime/corrections.ts';
import { counted, inWords } from '../../runtime/format.ts';
import type { WorkerPool } from '../../runtime/pool.ts';
import { InputError } from '../../runtime/problems.ts';
import { datesToKeep, type StudyRun } from '../analyses.ts';
import { Engine } from '../engine.ts';
import { differenceOf, headlineFigures } from './figures.ts';
import type { StudyResult } from '../result.ts';
import { runStudy } from '../run.ts';
import { placeInWords } from '../words/result-places.ts';

const DIFFERENCES_LISTED = 50;
/** A fit has no sampling error of its own. Across versions, its log-likelihood may move this much. */
const LOG_LIKELIHOOD_TOLERANCE = 0.01;
/** Figures that agree to this many significant digits differ only by rounding. */
const SAME_DIGITS = 6;
const DIGITS_HELD = 15;
/** A difference this small beside the largest headline figure is rounding, even in a figure that should be zero. */
const ROUNDING = 1e-13;

type Leaf = number | boolean | null;
type Difference = { place: string; saved: Leaf; rerun: Leaf };

export interface Verification {
  /** `within-error` is possible only if the engine's numerics have changed. Otherwise any difference is a failure. */
  outcome: 'identical' | 'within-error' | 'different';
  message: string;
  /** The significant digits to which the headline figures and the log-likelihood agree, up to 15. */
  digits: number;
  /** The corrections released since the scenario was saved that affect its inputs. */
  corrections: Correction[];
  differenceCount: number;
  /** The first few. Headline figures come first. `place` is their name, or any other figure's path in the JSON result. */
  differences: (Difference & { label: string })[];
}

// Figures only: a later release may reword a message, or add a field, without changing any result.
function* differingLeaves(saved: unknown, rerun: unknown, place: string): Generator<Difference> {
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

/** The greatest n for which the relative difference is at most 10^-n. */
function digitsOf({ saved, rerun }: Omit<Difference, 'place'>, scale: number): number {
  if (typeof saved !== 'number' || typeof rerun !== 'number') return 0;
  const size = Math.max(Math.abs(saved), Math.abs(rerun));
  if (size <= ROUNDING * scale) return DIGITS_HELD;
  let digits = 0;
  while (digits < DIGITS_HELD && Math.abs(saved - rerun) <= size * Number(`1e-${digits + 1}`)) digits++;
  return digits;
}

function agreeWithinError(saved: StudyResult, rerun: StudyResult): boolean {
  const fresh = headlineFigures(rerun);
  const likelihoodMove = Math.abs((saved.fit?.logLikelihood ?? 0) - (rerun.fit?.logLikelihood ?? 0));
  return (
    likelihoodMove <= LOG_LIKELIHOOD_TOLERANCE &&
    headlineFigures(saved).every((figure, i) => fresh[i] && !differenceOf(figure, fresh[i]).beyondSamplingError)
  );
}

function correctionsSince({ engine }: StudyResult, marked: object[]): Correction[] {
  const named = new Set(marked.map((mark) => (mark as { correction?: Correction }).correction));
  return [...named].filter((name) => name !== undefined).filter((name) => CORRECTIONS[name].since > engine.numerics);
}

/** A fault that shows only under very heavy tails, so it is named only where the figures have moved beyond their error. */
function samplingCorrections(saved: StudyResult): Correction[] {
  const mayApply = saved.book?.sampling?.method === 'shifted' && saved.fit?.parameters.nu !== undefined;
  return mayApply ? correctionsSince(saved, [{ correction: 'shifted-heavy-tails' }]) : [];
}

function faultsOf(corrections: Correction[]): string {
  return `in the version that saved it, ${inWords(corrections.map((name) => CORRECTIONS[name].fault))}`;
}

export function compareResults(saved: StudyResult, rerun: StudyResult): Verification {
  const { engine, timings, ...figures } = saved;
  const leaves = [...differingLeaves(figures, rerun, '')];
  const [old, fresh] = [saved, rerun].map(headlineFigures);
  const scale = Math.max(0, ...old.map(({ value }) => Math.abs(value)));
  const headlines = old
    .map(({ label, value }, i) => ({ place: label, saved: value, rerun: fresh[i]?.value ?? null }))
    .filter((figure) => figure.saved !== figure.rerun);
  const judged = [...headlines, ...leaves.filter(({ place }) => place === 'fit.logLikelihood')];
  const digits = Math.min(DIGITS_HELD, ...judged.map((figure) => digitsOf(figure, scale)));
  const moved = new Set(leaves.filter((leaf) => digitsOf(leaf, scale) < SAME_DIGITS));
  const lines = rerun.readings?.flatMap((reading) => reading.lines) ?? [];
  const corrections = correctionsSince(saved, [...lines, ...rerun.warnings]);
  const differences = [...new Set([...headlines, ...moved, ...leaves])]
    .slice(0, DIFFERENCES_LISTED)
    .map((each) => ({ ...each, label: leaves.includes(each) ? placeInWords(each.place, saved) : each.place }));
  const found = { digits, corrections, differenceCount: leaves.length, differences };
  const caution = corrections.length > 0 ? ` Check its inputs all the same: ${faultsOf(corrections)}.` : '';

  if (leaves.length === 0) {
    return { outcome: 'identical', message: `The rerun gives the same figures, to the last bit.${caution}`, ...found };
  }
  if (corrections.length > 0 && moved.size > 0) {
    const message = `The rerun differs from the saved result. A correction is the cause: ${faultsOf(corrections)}.`;
    return { outcome: 'different', message, ...found };
  }
  if (engine.numerics === rerun.engine.numerics) {
    const message = `The rerun differs from the saved result in ${counted(leaves.length, 'figure')}.`;
    return { outcome: 'different', message, ...found };
  }
  const change = `The engine's numerics have changed since version ${engine.version} saved this scenario`;
  if (digits < SAME_DIGITS && !agreeWithinError(saved, rerun)) {
    const causes = samplingCorrections(saved);
    const cause = causes.length > 0 ? ` The likely cause is a correction: ${faultsOf(causes)}.` : '';
    const message = `${change}, and the figures differ by more than sampling error.${cause}`;
    return { outcome: 'different', message, ...found, corrections: [...corrections, ...causes] };
  }
  const closeness = `to ${counted(digits, 'significant digit')}`;
  const agreement = digits < SAME_DIGITS ? `within sampling error, ${closeness}` : closeness;
  const others =
    digits >= SAME_DIGITS && moved.size > 0
      ? ` Agreement is to fewer than ${SAME_DIGITS} digits in ${counted(moved.size, 'other figure')}.`
      : '';
  const message = `${change}. The headline figures agree ${agreement}.${others}${caution}`;
  return { outcome: 'within-error', message, ...found };
}

async function rerunAgainst(saved: StudyResult, rerun: Promise<StudyResult>): Promise<Verification> {
  try {
    return compareResults(saved, await rerun);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const corrections = correctionsSince(saved, [error]);
    const cause = corrections.length > 0 ? ` A correction is the cause: ${faultsOf(corrections)}.` : '';
    const message = `This version cannot rerun the scenario as it was saved.${cause} The rerun stops with: ${error.message}`;
    return { outcome: 'different', message, digits: 0, corrections, differenceCount: 0, differences: [] };
  }
}

/** Reruns with fresh caches, so that nothing comes from an earlier run. `threads` may be a pool to borrow. */
export async function verifyResult(
  saved: StudyResult,
  run: Omit<StudyRun, 'engine'>,
  threads?: number | WorkerPool,
): Promise<Verification> {
  const engine = new Engine(threads, datesToKeep(run.study));
  try {
    return await rerunAgainst(saved, runStudy({ ...run, engine }));
  } finally {
    await engine.close();
  }
}

export interface Repetition extends Verification {
  /** Whether this version reproduces the saved figures, so that its workings may be shown beside them. */
  repeats: boolean;
}

/** A quicker check than `verifyResult`: of the fit and the reserve alone, and from the engine's caches. */
export async function repeatResult(saved: StudyResult, run: StudyRun): Promise<Repetition> {
  const { engine, timings, inputs, data, fit, otherFits, covariance, meanLoss, reserves, book, shares } = saved;
  const figures = { inputs, data, fit, otherFits, covariance, meanLoss, reserves, book, shares };
  const verification = await rerunAgainst({ engine, timings, warnings: [], ...figures }, runStudy(run, []));
  return { ...verification, repeats: verification.outcome !== 'different' && verification.digits >= SAME_DIGITS };
}
