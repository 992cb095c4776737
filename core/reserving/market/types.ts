import type { Warning } from '../../runtime/problems.ts';
import type { Quote } from '../../simulation/assets/types.ts';
import type { FeeSolution } from '../analysis-types.ts';
import type { Estimate, RiskNeutralValue } from '../types.ts';

export interface MarketSettings {
  paths?: number;
  impliedVolatility?: Quote[];
  longRunVolatility?: number;
}

/** The mean of the paths' discount factors, beside the curve's. */
export interface CurvePrice extends Estimate {
  years: number;
  curve: number;
  passed: boolean;
}

/** An at-the-money-forward put, priced on the paths. Prices are shares of the discounted forward. */
export interface QuotePrice extends Quote {
  /** The index's own volatility between the previous quote's term and this one's. */
  forwardVolatility: number;
  /** The put is priced at the month end nearest to the quote's term. */
  pricedAtYears: number;
  /** Black's price at that term. */
  price: number;
  simulated: Estimate;
  simulatedVolatility: number;
  passed: boolean;
}

export interface ProductValue {
  product: string;
  cost: number;
  intrinsicValue: number;
  timeValue: number;
}

/** Plain JSON. The cost is the mean present value of claims and expenses less income. */
export interface MarketValue extends Omit<RiskNeutralValue, 'timeValue'> {
  paths: number;
  /** What gives the first index its volatility. */
  volatilityFrom: 'quotes' | 'model' | 'file';
  /** The cost less the intrinsic value. It has the same standard error as the cost. */
  timeValue: number;
  /** The change in the cost for a rise of 1% in the first index, 1 bp in the curve and 1 point in volatility. */
  delta: number;
  /** Null where the paths come from a file. */
  rho: number | null;
  vega: number | null;
  products: ProductValue[];
  /** Null where no fee can be solved for, and `whyNoFee` then says why. */
  fairFee: FeeSolution | null;
  whyNoFee?: string;
  /** Empty unless interest is random. */
  curve: CurvePrice[];
  quotes: QuotePrice[];
  warnings: Warning[];
}
