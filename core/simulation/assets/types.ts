/** Rates are annual effective decimals. */
export type Asset = { name: string } & (
  | { kind: 'cash' }
  | { kind: 'bond'; termYears: number; spread?: number }
  | {
      kind: 'equity';
      /** The median growth, with dividends. */
      annualReturn: number;
      volatility: number;
      correlation?: number;
      /**
       * Correlations with the equities listed before it. Each defaults to the product of the two's correlations with
       * the first index.
       */
      otherCorrelations?: number[];
    }
);

/** Hull and White's one-factor model of the short rate. */
export interface Interest {
  meanReversion: number;
  volatility: number;
  correlation?: number;
  /** How far the real-world short rate settles below the risk-neutral one. */
  termPremium?: number;
}

/** An at-the-money-forward option on the first index. */
export interface Quote {
  years: number;
  volatility: number;
}

/** The option prices that set the first index's volatility. */
export interface ImpliedVolatility {
  quotes: Quote[];
  longRunVolatility?: number;
}

/** The first index's own volatility between two times. */
export interface Stretch {
  fromYears: number;
  toYears: number;
  volatility: number;
}

/** What is projected beside the indices. */
export interface Markets {
  assets?: Asset[];
  interest?: Interest;
  /** For risk-neutral paths of one index, in place of its model. */
  implied?: ImpliedVolatility;
}

/** Percentiles of the annual rate that cash earns in each month, and the curve's own forward rate. */
export interface RateFan {
  years: number[];
  forward: number[];
  percentiles: { percentile: number; rates: number[] }[];
}
