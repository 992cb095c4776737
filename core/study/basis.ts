// The study's basis, with its curve and life table read from their files.
import { readLifeTable } from '../import/basis/life-table.ts';
import { readSpotCurve } from '../import/basis/spot-curve.ts';
import { type Basis, builtInLifeTable } from '../reserving/index.ts';
import type { Run } from './engine.ts';
import { placedAt, readOnce } from './sources.ts';

export async function discountRateOf(run: Run): Promise<number | number[]> {
  const { discountRate } = run.study.basis;
  if (typeof discountRate === 'number' || Array.isArray(discountRate)) return discountRate;
  return placedAt('basis.discountRate', () => readOnce(run, discountRate, 'spot-curve', readSpotCurve));
}

async function mortalityOf(run: Run): Promise<Basis['mortality']> {
  const { mortality } = run.study.basis;
  if (!mortality) return undefined;
  const { file, scale } = mortality;
  if (!file) return { table: builtInLifeTable(), scale };
  return {
    table: await placedAt('basis.mortality', () => readOnce(run, { ...mortality, file }, 'life-table', readLifeTable)),
    scale,
  };
}

export async function basisOf(run: Run): Promise<Basis> {
  const { dividendYield, tradingDaysPerYear } = run.study.projection;
  const discountRate = await discountRateOf(run);
  return { ...run.study.basis, discountRate, mortality: await mortalityOf(run), dividendYield, tradingDaysPerYear };
}
