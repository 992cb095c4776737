// A request, checked and made ready to run.
import { term, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { assetsOf, withAssetsOnCurve, withFunds } from '../simulation/assets/source.ts';
import { withShift } from '../simulation/shifted-source.ts';
import { preparePaths } from '../simulation/source.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import { packBook } from './book.ts';
import type { PackedBook } from './packed-book.ts';
import { checkBook } from './checks.ts';
import { weightsOf } from './contracts.ts';
import { groupsOf } from './groups.ts';
import { checkTail } from './tail.ts';
import { horizonOf } from './terms.ts';
import type { Valuation } from './types.ts';

const MOST_SIMULATED_FUNDS = 8;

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

/**
 * Where every policy is valued at maturity alone and there are few fund mixes, each mix is simulated as a series of its
 * own. Only the maturity dates then have to be stored and projected.
 */
function onSimulatedFunds(request: Valuation, plain: PathSource): Pick<Plan, 'source' | 'book'> | undefined {
  if (!assetsOf(plain)) return undefined;
  const funds = new Map<string, number[]>();
  for (const policy of request.policies) {
    const weights = weightsOf(policy, plain.summary.indices);
    if (!weights.includes(1) && funds.set(weights.join(), weights).size > MOST_SIMULATED_FUNDS) return undefined;
  }
  if (funds.size === 0) return undefined;
  const source = withFunds(plain, [...funds.values()]);
  const groups = groupsOf(request, source);
  if (!groups.every(({ compiled }) => compiled.isAtMaturity)) return undefined;
  return { source, book: packBook(request, source, groups) };
}

export function planOf(request: Valuation): Plan {
  if (!Number.isInteger(request.paths) || request.paths < 1 || request.paths > LIMITS.paths) {
    const message = `Give a whole number of paths, from 1 to ${whole(LIMITS.paths)}.`;
    throw new InputError(message, { field: 'projection.paths' });
  }
  const paths = Math.min(request.paths, mostPaths(request));
  checkTail(paths, request.confidence, paths === mostPaths(request));
  const source = sourceOf(request);
  return { request, paths, ...(onSimulatedFunds(request, source) ?? { source, book: packBook(request, source) }) };
}
