import { atMostDigits, counted, percent } from '../../../runtime/format.ts';
import type { Asset, Interest } from '../../../simulation/assets/types.ts';
import type { Study } from '../../schema.ts';
import { driftName } from '../model.ts';
import { fundMix } from '../policy.ts';
import { joined, type Line } from './lines.ts';

export function assetInWords(asset: Asset): string {
  switch (asset.kind) {
    case 'cash':
      return 'Cash';
    case 'bond':
      return joined([
        `Zero-coupon bonds of ${counted(asset.termYears, 'year')}, rolled monthly`,
        Boolean(asset.spread) && `spread ${percent(asset.spread!)}`,
      ]);
    case 'equity':
      return joined([
        `Equity, median total return ${percent(asset.annualReturn)}`,
        `volatility ${percent(asset.volatility)}`,
        `correlation ${atMostDigits(asset.correlation ?? 0, 6)}`,
      ]);
  }
}

function interestInWords({ meanReversion, volatility, correlation = 0, termPremium }: Interest): string {
  return joined([
    `Hull-White, mean reversion ${atMostDigits(meanReversion, 6)}`,
    `volatility ${percent(volatility)}`,
    `correlation ${atMostDigits(correlation, 6)}`,
    Boolean(termPremium) && `term premium ${percent(termPremium!)}`,
  ]);
}

export function marketLines({ indices, assets = [], funds = [], interest }: Study): Line[] {
  return [
    ...(indices?.others ?? []).flatMap(({ name, drift, dividendYield }): Line[] => [
      [`Drift, ${name}`, drift && driftName(drift)],
      [`Dividend yield, ${name}`, dividendYield !== undefined && percent(dividendYield)],
    ]),
    ...assets.map((asset): Line => [`Asset: ${asset.name}`, assetInWords(asset)]),
    ...funds.map((fund): Line => [`Fund: ${fund.name}`, fundMix(fund)]),
    ['Random interest', interest && interestInWords(interest)],
  ];
}
