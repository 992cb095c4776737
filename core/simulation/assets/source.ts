// Adds assets and interest to a source of index paths.
import { InputError } from '../../runtime/problems.ts';
import { contentKey } from '../content-key.ts';
import type { AssetRecipe, FileRecipe, MonthlyRecipe, RecursiveRecipe } from '../recipe.ts';
import type { PathSettings, PathSource } from '../types.ts';
import { movingInterest, rateFanOf } from './hull-white.ts';
import { assetRecipe, levelsOnCurve } from './recipe.ts';
import type { Asset, Markets } from './types.ts';

/** A block holds the levels of each index, each asset and each of `fundsOf`, and then any random discount factors. */
export function seriesCount(source: PathSource): number {
  return source.summary.indices.length + fundsOf(source).length + Number(hasRandomInterest(source));
}

export const assetsOf = ({ recipe }: PathSource): AssetRecipe | undefined =>
  recipe.kind === 'file' ? undefined : recipe.assets;

/** The mixed funds whose levels are simulated along with their holdings'. */
export const fundsOf = (source: PathSource): number[][] => assetsOf(source)?.funds ?? [];

/** The same paths, with a series for each of these funds. The source must simulate assets. */
export function withFunds(source: PathSource, funds: number[][]): PathSource {
  const recipe = source.recipe as MonthlyRecipe | RecursiveRecipe;
  return {
    ...source,
    key: contentKey([source.key, funds]),
    recipe: { ...recipe, assets: { ...recipe.assets!, funds } },
  };
}

export function hasRandomInterest({ summary }: Pick<PathSource, 'summary'>): boolean {
  return summary.rateFan !== undefined;
}

function checkNames(indices: string[], assets: Asset[]): void {
  const place = assets.findIndex(({ name }) => indices.includes(name));
  if (place < 0) return;
  throw new InputError(`"${assets[place].name}" is already an index. Give the asset another name.`, {
    field: `assets.${place}.name`,
  });
}

/** `source` must be a simulated one. */
export function withMarkets(source: PathSource, settings: PathSettings, markets: Markets): PathSource {
  const { assets = [] } = markets;
  const interest = movingInterest(markets.interest, settings.drift === 'risk-neutral');
  if (assets.length === 0 && !interest) return source;
  const { horizon, summary } = source;
  checkNames(summary.indices, assets);
  if (horizon.days.length > 0) {
    const reason = 'Assets and random interest move by the month, so they cannot serve a term in trading days.';
    throw new InputError(`${reason} Give the term in months.`, { field: 'policies' });
  }
  const recipe = source.recipe as MonthlyRecipe | RecursiveRecipe;
  const { discountRate, dividendYield, volatilityScale } = settings;
  return {
    key: contentKey([source.key, assets, interest, discountRate, dividendYield, volatilityScale]),
    horizon,
    summary: {
      ...summary,
      indices: [...summary.indices, ...assets.map(({ name }) => name)],
      ...(interest && { rateFan: rateFanOf(interest, discountRate, horizon.months) }),
    },
    recipe: { ...recipe, assets: assetRecipe(assets, interest, settings, recipe.steps) },
  };
}

/** Adds to imported paths any cash and bonds that they lack, earning the curve. A missing equity cannot be supplied. */
export function withAssetsOnCurve(
  source: PathSource,
  assets: Asset[],
  rates: Pick<PathSettings, 'discountRate' | 'dividendYield'>,
  isRiskNeutral: boolean,
): PathSource {
  const { summary, horizon } = source;
  const lacking = assets.filter(({ name, kind }) => kind !== 'equity' && !summary.indices.includes(name));
  if (lacking.length === 0 || source.recipe.kind !== 'file') return source;
  const recipe: FileRecipe = source.recipe;
  const levels = lacking.map((asset) => levelsOnCurve(asset, rates, horizon.months, isRiskNeutral));
  return {
    ...source,
    key: contentKey([source.key, lacking, rates.discountRate, rates.dividendYield, isRiskNeutral]),
    summary: { ...summary, indices: [...summary.indices, ...lacking.map(({ name }) => name)] },
    recipe: { ...recipe, further: [...(recipe.further ?? []), ...levels] },
  };
}
