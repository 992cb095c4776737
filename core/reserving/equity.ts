// Which of a fund's holdings move when share prices do.
import { expm1, log1p } from '../math/elementary.ts';
import { withHoldingsScaled } from './holdings.ts';
import type { Policy, Valuation } from './types.ts';

/** The share of the fund in the holdings that pass the test. Without weights, all of it is in the first index. */
function shareIn({ weights }: Policy, isCounted: (name: string) => boolean): number {
  if (!weights) return 1;
  const sumOf = (entries: [string, number][]): number => entries.reduce((sum, [, weight]) => sum + weight, 0);
  const entries = Object.entries(weights);
  return sumOf(entries.filter(([name]) => isCounted(name))) / sumOf(entries);
}

/** Today's holdings of indices and equity assets rise by this share. Cash, bonds and the guarantees stay. */
export function withEquitiesMoved(request: Valuation, change: number): Valuation {
  const isEquity = (held: string): boolean =>
    !request.assets?.some(({ name, kind }) => name === held && kind !== 'equity');
  return withHoldingsScaled(request, (policy) => 1 + change * shareIn(policy, isEquity));
}

/** The median log return of each equity asset rises by this much a year. */
export function withEquityReturnsShifted(request: Valuation, shift: number): Valuation {
  const assets = request.assets?.map((asset) =>
    asset.kind === 'equity' ? { ...asset, annualReturn: expm1(log1p(asset.annualReturn) + shift) } : asset,
  );
  return { ...request, assets };
}

/** Today's holdings of the first index alone rise by this share. */
export function withIndexMoved(request: Valuation, change: number): Valuation {
  const first = 'source' in request ? request.source.summary.indices[0] : request.indices[0].name;
  return withHoldingsScaled(request, (policy) => 1 + change * shareIn(policy, (held) => held === first));
}
