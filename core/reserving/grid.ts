import { type Job, partOf } from '../runtime/job.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import type { ReserveGrid } from './analysis-types.ts';
import { PathCache } from './cache.ts';
import { measureBook } from './measure.ts';
import { planOf } from './plan.ts';
import type { Valuation } from './types.ts';

const USUAL_TERMS_MONTHS = [12, 36, 60, 120, 180, 240];

/**
 * The reserves with every policy given each term in turn. A term that cannot be valued is listed in `omitted` with the
 * reason.
 */
export async function reserveGrid(
  request: Valuation,
  job: Job,
  cache: PathCache = new PathCache(),
  termsMonths: number[] = USUAL_TERMS_MONTHS,
): Promise<ReserveGrid> {
  if (!termsMonths.every((months) => Number.isInteger(months) && months >= 1 && months <= LIMITS.termMonths)) {
    throw new InputError(`Give each term of the grid as a whole number of months, from 1 to ${LIMITS.termMonths}.`);
  }
  // The longest term goes first, so that its cached paths serve the others.
  const terms = [...new Set(termsMonths)].sort((a, b) => b - a);
  const hasTarget = request.targetError !== undefined;
  const runs = terms.length + Number(hasTarget);
  let started = 0;
  const nextPart = (): Job => partOf(job, started / runs, ++started / runs);
  const { paths } = hasTarget ? await measureBook(request, nextPart(), cache) : planOf(request);

  const grid: ReserveGrid = { paths, confidence: request.confidence, rows: [], omitted: [] };
  for (const termMonths of terms) {
    const policies = request.policies.map((policy) => ({ ...policy, termMonths, termDays: undefined }));
    try {
      const atTerm = { ...request, policies, paths, targetError: undefined };
      const { meanLoss, reserves } = await measureBook(atTerm, nextPart(), cache);
      grid.rows.unshift({ termMonths, meanLoss, reserves });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      grid.omitted.unshift({ termMonths, reason: error.message });
    }
  }
  job.onProgress?.(1);
  return grid;
}
