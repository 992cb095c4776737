// The risk-neutral request behind a market value, and the small moves that give its Greeks.
import { annualVolatility } from '../../market/measures.ts';
import type { Dependence } from '../../models/covariance/types.ts';
import { stepsPerYear } from '../../models/spec.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Asset } from '../../simulation/assets/types.ts';
import { marginalFit } from '../../simulation/joint.ts';
import type { ModelledPaths, Valuation } from '../types.ts';
import type { MarketSettings } from './types.ts';

export type ModelledValuation = Valuation & ModelledPaths;

/** The long-run annual volatility of an index's model, or the next step's where it has no long run. */
function modelVolatility({ indices, dependence }: ModelledPaths, place: number): number {
  const fit = marginalFit(indices[place].fit, place, dependence);
  return annualVolatility(fit.longRunVariance ?? fit.nextVariance, stepsPerYear(fit));
}

function correlationOf(dependence: Dependence, i: number, j: number): number {
  const matrix =
    dependence.kind === 'ccc' ? dependence.R : dependence.kind === 'dcc' ? dependence.Qbar : dependence.nextS;
  return matrix[i][j] / Math.sqrt(matrix[i][i] * matrix[j][j]);
}

/**
 * With implied volatilities for the first index, the others become lognormal equities with their models' volatilities
 * and correlations.
 */
function othersAsEquities(request: ModelledPaths): Asset[] {
  return request.indices.slice(1).map(({ name }, before) => ({
    name,
    kind: 'equity',
    annualReturn: 0,
    volatility: modelVolatility(request, before + 1),
    correlation: correlationOf(request.dependence!, before + 1, 0),
    otherCorrelations: Array.from({ length: before }, (_, j) => correlationOf(request.dependence!, before + 1, j + 1)),
  }));
}

/**
 * The request for the market value: risk-neutral paths, present values and plain sampling, whatever the reserve uses.
 */
export function marketRequest(request: Valuation, market: MarketSettings): Valuation {
  const { impliedVolatility: quotes = [], longRunVolatility, paths = request.paths } = market;
  const basis = { ...request.basis, loss: 'present-value' as const };
  const shared = { paths, basis, confidence: [0.5], targetError: undefined, sampling: undefined };
  if ('source' in request) {
    if (quotes.length === 0) return { ...request, ...shared };
    throw new InputError('Imported paths are valued as they are, so the quotes would have no effect. Remove them.', {
      field: 'marketValue.impliedVolatility',
    });
  }
  const settings = { ...request.settings, drift: 'risk-neutral' as const, driftShift: 0 };
  if (quotes.length === 0) return { ...request, ...shared, settings };
  return {
    ...request,
    ...shared,
    settings: { ...settings, volatilityScale: 1 },
    indices: request.indices.slice(0, 1),
    dependence: undefined,
    assets: [...othersAsEquities(request), ...(request.assets ?? [])],
    implied: { quotes, longRunVolatility },
  };
}

export function withCurveMoved(request: Valuation, change: number): Valuation {
  const curve = request.basis.discountRate;
  const discountRate = typeof curve === 'number' ? curve + change : curve.map((spot) => spot + change);
  return { ...request, basis: { ...request.basis, discountRate } };
}

/** Moves every quote or, without quotes, the model's long-run volatility. Equity assets keep their volatilities. */
export function withVolatilityMoved(request: ModelledValuation, change: number): Valuation {
  const { implied, settings } = request;
  if (implied) {
    const quotes = implied.quotes.map((quote) => ({ ...quote, volatility: Math.max(quote.volatility + change, 0) }));
    const longRunVolatility = implied.longRunVolatility && Math.max(implied.longRunVolatility + change, 0);
    return { ...request, implied: { quotes, longRunVolatility } };
  }
  const volatilityScale = settings.volatilityScale + change / modelVolatility(request, 0);
  if (!(volatilityScale > 0 && Number.isFinite(volatilityScale)))
    throw new InputError('The index has too little volatility.');
  const assets = request.assets?.map((asset) =>
    asset.kind === 'equity'
      ? { ...asset, volatility: (asset.volatility * settings.volatilityScale) / volatilityScale }
      : asset,
  );
  return { ...request, assets, settings: { ...settings, volatilityScale } };
}
