// A request, checked and made ready to run.
import { term, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { hasRandomInterest, withAssetsOnCurve } from '../simulation/assets/source.ts';
import { withShift } from '../simulation/shift.ts';
import { preparePaths } from '../simulation/source.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import { type PackedBook, packBook } from './book.ts';
import { checkBook } from './checks.ts';
import { checkTail } from './tail.ts';
import { horizonOf } from './terms.ts';
import type { Valuation } from './types.ts';

export interface Plan {
  request: Valuation;
  source: PathSource;
  book: PackedBook;
  paths: number;
}

export function isRiskNeutral(request: Valuation): boolean {
  return 'source' in request ? request.riskNeutral === true : request.settings.drift === 'risk-neutral';
}

function checkReach({ policies }: Valuation, { months, days }: Horizon): void {
  policies.forEach(({ id, termMonths = 0, termDays }, row) => {
    if (termDays !== undefined && !days.includes(termDays)) {
      const reason = `Policy "${id}" has a term in trading days, but the path file is monthly. Give the term in months.`;
      throw new InputError(reason, { field: `policies.${row}.termDays` });
    }
    if (termMonths > months) {
      const reason = `Policy "${id}" runs for ${term(termMonths)}, but the imported paths reach only ${term(months)}.`;
      throw new InputError(`${reason} Import paths that cover the term.`, { field: `policies.${row}.termMonths` });
    }
  });
}

/** The paths that a request's book needs, after checking that the book fits them and its basis. */
export function sourceOf(request: Valuation): PathSource {
  const { policies, basis, assets = [] } = request;
  const horizon = horizonOf(policies, basis);
  if ('source' in request) {
    const source = withAssetsOnCurve(request.source, assets, basis, isRiskNeutral(request));
    checkBook(request, source.summary.indices);
    checkReach(request, source.horizon);
    return { ...source, horizon };
  }
  checkBook(
    request,
    [...request.indices, ...assets].map(({ name }) => name),
  );
  const settings = { ...request.settings, discountRate: basis.discountRate, dividendYield: basis.dividendYield };
  return withShift(preparePaths(request.indices, settings, horizon, request.dependence, request), request.shift);
}

export function mostPaths(request: Valuation): number {
  return ('source' in request ? request.source.availablePaths : undefined) ?? LIMITS.paths;
}

export function planOf(request: Valuation): Plan {
  if (!Number.isInteger(request.paths) || request.paths < 1 || request.paths > LIMITS.paths) {
    const message = `Give a whole number of paths, from 1 to ${whole(LIMITS.paths)}.`;
    throw new InputError(message, { field: 'projection.paths' });
  }
  const paths = Math.min(request.paths, mostPaths(request));
  checkTail(paths, request.confidence, paths === mostPaths(request));
  const source = sourceOf(request);
  return {
    request,
    source,
    paths,
    book: packBook(request, source.summary.indices, source.horizon, hasRandomInterest(source)),
  };
}
