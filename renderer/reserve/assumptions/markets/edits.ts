// What a change of assets does to the rest of a study.
import type { Study } from '../../../../core/study/schema.ts';

export type StudyAsset = NonNullable<Study['assets']>[number];
type Weights = Record<string, number>;

/** Example values for the user to change. They are not estimates. */
export const NEW_ASSETS: Record<StudyAsset['kind'], StudyAsset> = {
  bond: { name: 'Bonds', kind: 'bond', termYears: 5 },
  cash: { name: 'Cash', kind: 'cash' },
  equity: { name: 'World equities', kind: 'equity', annualReturn: 0.06, volatility: 0.16, correlation: 0.6 },
};
export const NEW_INTEREST = { meanReversion: 0.1, volatility: 0.01 };

function withKeyRenamed<Value>(record: Record<string, Value>, from: string, to: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name === from ? to : name, value]));
}

function renamed<Holder extends { weights?: Weights }>(holder: Holder, from: string, to: string): Holder {
  if (!holder.weights || !Object.hasOwn(holder.weights, from)) return holder;
  return { ...holder, weights: withKeyRenamed(holder.weights, from, to) };
}

/** Adds or replaces an asset. A new name is carried into the funds' weights and the asset's path file. */
export function withAsset(study: Study, place: number, asset: StudyAsset): Study {
  const { assets = [], policies, funds, projection } = study;
  const changed = { ...study, assets: assets.toSpliced(place, 1, asset) };
  const from = assets[place]?.name ?? asset.name;
  if (from === asset.name) return changed;
  return {
    ...changed,
    ...(projection.files && {
      projection: { ...projection, files: withKeyRenamed(projection.files, from, asset.name) },
    }),
    ...(funds && { funds: funds.map((fund) => renamed(fund, from, asset.name)) }),
    ...(Array.isArray(policies) && { policies: policies.map((policy) => renamed(policy, from, asset.name)) }),
  };
}

/** Weights that name the removed asset are not changed: the run reports them for the user to correct. */
export function withoutAsset({ assets = [], ...study }: Study, place: number): Study {
  return assets.length > 1 ? { ...study, assets: assets.toSpliced(place, 1) } : study;
}
