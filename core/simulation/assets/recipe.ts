// Assets and interest as the kernel wants them. Each is a series of levels that follows the indices' in a block.
// Policies earn the study's dividend yield on every series, so an asset's level is its total return less that yield.
import { cholesky } from '../../math/cholesky.ts';
import { exp, log1p } from '../../math/elementary.ts';
import { logAccumulation } from '../discount.ts';
import { tabulated } from '../quantile-table.ts';
import { type AssetRecipe, NORMAL_SHOCKS, type SeriesRecipe } from '../recipe.ts';
import type { PathSettings } from '../types.ts';
import { bondExcess, cashExcess, duration, MONTH, monthlyStep } from './hull-white.ts';
import type { Asset, Interest } from './types.ts';

type Equity = Extract<Asset, { kind: 'equity' }>;
type Rates = Pick<PathSettings, 'discountRate' | 'dividendYield'>;

const yearsTo = (months: number): number[] => Array.from({ length: months }, (_, passed) => (passed + 1) / 12);

function curveDrifts({ discountRate, dividendYield }: Rates, months: number, spread = 0): number[] {
  const excess = log1p(spread) - log1p(dividendYield);
  return yearsTo(months).map((years) => logAccumulation(discountRate, years) + years * excess);
}

/** A bond earns its spread on real-world paths only: on risk-neutral ones, defaults are taken to cancel it. */
const spreadOf = (asset: Asset, isRiskNeutral: boolean): number =>
  asset.kind === 'bond' && !isRiskNeutral ? (asset.spread ?? 0) : 0;

/** The levels of cash or bonds where interest is not random. */
export function levelsOnCurve(asset: Asset, rates: Rates, months: number, isRiskNeutral: boolean): number[] {
  return curveDrifts(rates, months, spreadOf(asset, isRiskNeutral)).map((drift) => exp(drift));
}

function earningCash(drifts: number[], interest?: Interest): SeriesRecipe {
  if (!interest) return { drifts, weights: {} };
  return {
    drifts: drifts.map((drift, passed) => drift + cashExcess(interest, (passed + 1) / 12)),
    weights: { integral: 1 },
  };
}

/**
 * A constant-maturity bond fund: each month a zero-coupon bond is bought with `term` years to run, and sold a month
 * later.
 */
function rolledBond(drifts: number[], term: number, interest?: Interest): SeriesRecipe {
  if (!interest) return { drifts, weights: {} };
  const left = Math.max(term - MONTH, 0);
  const [bought, sold] = [term, left].map((years) => duration(interest.meanReversion, years));
  let excess = 0;
  return {
    drifts: drifts.map((drift, passed) => {
      excess += bondExcess(interest, (passed + 1) / 12, left) - bondExcess(interest, passed / 12, term);
      return drift + excess;
    }),
    weights: { departure: -sold, earlierSum: bought - sold },
  };
}

/** The rows of Cholesky's factor for the first index and then each equity. */
function loadingsOf(equities: Equity[]): number[][] {
  const withIndex = equities.map(({ correlation = 0 }) => correlation);
  if (!equities.some(({ otherCorrelations }) => otherCorrelations?.length)) {
    return withIndex.map((rho, own) => [rho, ...Array<number>(own).fill(0), Math.sqrt(1 - rho * rho)]);
  }
  const between = (i: number, j: number): number =>
    i === j ? 1 : (equities[Math.max(i, j)].otherCorrelations?.[Math.min(i, j)] ?? withIndex[i] * withIndex[j]);
  const matrix = [[1, ...withIndex], ...withIndex.map((rho, i) => [rho, ...withIndex.map((_, j) => between(i, j))])];
  // The ridge lets perfectly correlated equities be factorised.
  return cholesky(matrix, 1e-9)!
    .slice(1)
    .map((row, own) => row.slice(0, own + 2));
}

function equitySeries(
  equity: Equity,
  loadings: number[],
  settings: PathSettings,
  months: number,
  interest?: Interest,
): SeriesRecipe {
  const volatility = settings.volatilityScale * equity.volatility;
  const { drifts, weights } =
    settings.drift === 'risk-neutral'
      ? earningCash(
          curveDrifts(settings, months).map((drift, passed) => drift - (volatility * volatility * (passed + 1)) / 24),
          interest,
        )
      : earningCash(curveDrifts({ ...settings, discountRate: equity.annualReturn }, months));
  return { drifts, weights: { ...weights, walk: volatility * Math.sqrt(MONTH) }, loadings };
}

/** `steps` counts the first index's shocks up to each month's end. `interest` is as `movingInterest` gives it. */
export function assetRecipe(
  assets: Asset[],
  interest: Interest | undefined,
  settings: PathSettings,
  steps: number[],
): AssetRecipe {
  const months = steps.length;
  const isRiskNeutral = settings.drift === 'risk-neutral';
  const equities = assets.filter((asset) => asset.kind === 'equity');
  const loadings = loadingsOf(equities);
  const series = assets.map((asset) => {
    if (asset.kind === 'equity')
      return equitySeries(asset, loadings[equities.indexOf(asset)], settings, months, interest);
    const drifts = curveDrifts(settings, months, spreadOf(asset, isRiskNeutral));
    return asset.kind === 'bond' ? rolledBond(drifts, asset.termYears, interest) : earningCash(drifts, interest);
  });
  const shockScales = steps.map((step, passed) => 1 / Math.sqrt(step - (steps[passed - 1] ?? 0)));
  const normal = tabulated(NORMAL_SHOCKS);
  if (!interest) return { normal, shockScales, series };
  const cash = earningCash(curveDrifts({ ...settings, dividendYield: 0 }, months), interest);
  return {
    normal,
    shockScales,
    series: [...series, { drifts: cash.drifts.map((drift) => -drift), weights: { integral: -1 } }],
    rateStep: monthlyStep(interest),
    curve: isRiskNeutral ? yearsTo(months).map((years) => -logAccumulation(settings.discountRate, years)) : undefined,
  };
}
