// What the validation functions take and give. Every result is plain JSON. Their entry points:
//   value-at-risk.ts    valueAtRisk(fit, request: ValueAtRiskRequest, job): Promise<ValueAtRiskResult>
//   backtest.ts         runBacktest(request: BacktestRequest, job): Promise<BacktestResult>
//   hindsight.ts        runHindsight(request: HindsightRequest, job): Promise<HindsightResult>
//   calibration.ts      runCalibration(request: CalibrationRequest, job): Promise<CalibrationResult>
//   history-warning.ts  historyWarning(historyYears, termYears): Warning | null
//
// A VaR or an expected shortfall is a percent return, so a loss is negative: -2.5 is a fall of 2.5%.
import type { DatedSeries, IsoDate, ReturnKind } from '../market/types.ts';
import type { ModelSpec, Sample } from '../models/types.ts';
import type { Warning } from '../runtime/problems.ts';
import type { Drift, IndexModel, PathSettings } from '../simulation/types.ts';

export interface Interval {
  low: number;
  high: number;
}

export interface ValueAtRiskRequest {
  /** Horizons in trading days. */
  days: number[];
  confidence: number[];
  /**
   * The kind of returns that the model was fitted to; `log` by default. Simple returns give the next day only, with a
   * warning.
   */
  returns?: ReturnKind;
  /** Takes the mean return as zero. By default it is the model's own. */
  zeroMean?: boolean;
  /** For horizons beyond one day: 100,000 and 1 by default. */
  paths?: number;
  seed?: number;
}

export interface ValueAtRiskRow {
  days: number;
  confidence: number;
  /** From the fitted distribution, or from the standardised residuals (not without data). */
  method: 'parametric' | 'filtered';
  valueAtRisk: number;
  expectedShortfall: number;
  /** The 95% sampling interval of the VaR and the standard error of the shortfall. Null for the next day. */
  interval: Interval | null;
  shortfallStandardError: number | null;
}

export interface ValueAtRiskResult {
  rows: ValueAtRiskRow[];
  /** 0 where nothing was simulated. */
  paths: number;
  warnings: Warning[];
}

export type BacktestMethod = 'parametric' | 'historical' | 'volatility-weighted' | 'filtered';

export interface BacktestModel {
  /** For messages and legends. */
  name: string;
  spec: ModelSpec;
  /** It must hold each tested day, and `window` returns before the first. */
  sample: Sample;
}

export interface BacktestRequest {
  sample: Sample;
  spec: ModelSpec;
  /** The name of the study's model. */
  name?: string;
  /** Further models, to set beside the study's. */
  models?: BacktestModel[];
  methods: BacktestMethod[];
  /** Returns in each fit. An expanding window starts with this many. */
  window: number;
  expanding?: boolean;
  /** The last this many days are tested. By default, all that the window leaves. */
  days?: number;
  refitEvery: number;
  /** Takes the mean as zero in the VaR. The model is still fitted with its own mean. */
  zeroMean: boolean;
  confidence: number[];
}

export type TrafficLight = 'green' | 'yellow' | 'red';

/** Tests of the number and the timing of exceptions. */
export interface CoverageTests {
  days: number;
  exceptions: number;
  expectedExceptions: number;
  /** The counts that the normal approximation accepts at the 5% level. */
  acceptanceRange: Interval;
  /** Two-sided: by the normal approximation, and exact. */
  binomialP: number;
  exactBinomialP: number;
  kupiecStatistic: number;
  kupiecP: number;
  /** Exceptions on the day after another. */
  consecutiveExceptions: number;
  /** Christoffersen's tests. */
  independenceStatistic: number;
  independenceP: number;
  jointStatistic: number;
  jointP: number;
  /**
   * The probability of this many exceptions or fewer, if the VaR is right. Basel's yellow zone starts at 95% and red at
   * 99.99%.
   */
  cumulativeProbability: number;
  trafficLight: TrafficLight;
}

/** Whether the returns on exception days were as bad as the expected shortfall said. */
export interface ShortfallTest {
  /** Means over the exception days. Null without one. */
  meanExceptionReturn: number | null;
  meanExpectedShortfall: number | null;
  /**
   * One-sided: a positive statistic and a small p-value say that the losses were deeper. Null with under 3 exceptions.
   */
  shortfallStatistic: number | null;
  shortfallP: number | null;
}

/** A row of the public `backtest` list. */
export interface BacktestRow extends CoverageTests, ShortfallTest {
  method: BacktestMethod;
  confidence: number;
  /** None of the Kupiec, independence and shortfall tests rejects at the 5% level. */
  passed: boolean;
  verdict: string;
}

export interface ModelRecord {
  name: string;
  refits: number;
  /** Refits that failed, after each of which the previous parameters were kept. */
  failedRefits: number;
  /**
   * Losses of the variance forecast h against the squared return; lower is better. QLIKE is the mean of ln h + r^2 / h.
   */
  qlike: number;
  meanSquaredError: number;
  /** For the methods that use a model. */
  rows: BacktestRow[];
}

/** For charts: one value for each date. */
export interface BacktestSeries {
  dates: IsoDate[];
  returns: number[];
  /** One for each of the result's `rows`. `exceptions` holds positions in `dates`. */
  lines: { method: BacktestMethod; confidence: number; valueAtRisk: number[]; exceptions: number[] }[];
  /** One for each of the result's `models`: the forecast made on the eve of each day, as an annual decimal. */
  volatilities: { name: string; annualVolatility: number[] }[];
}

export interface BacktestResult {
  /** Of the study's model, by method and then by confidence level, in the request's order. */
  rows: BacktestRow[];
  firstDate: IsoDate;
  lastDate: IsoDate;
  /** The study's first. Empty when only the historical method is asked for, which needs no model. */
  models: ModelRecord[];
  series: BacktestSeries;
  warnings: Warning[];
}

export interface HindsightRequest {
  /** The study's range of prices. */
  prices: DatedSeries;
  /**
   * The log returns that the study would fit, had it only these prices (those up to an origin). It may throw
   * InputError.
   */
  sampleOf: (prices: DatedSeries) => Sample;
  spec: ModelSpec;
  /** `settings.drift` is the study's own. */
  settings: PathSettings;
  /** Horizons in years. Each must come to a whole number of months. */
  years: number[];
  confidence: number[];
  /** Each origin is fitted on only this many years before it. By default, on all earlier prices. */
  historyYears?: number;
  /** Drifts to set beside the study's. By default `historical` and `fitted`, and with `historyYears` a blended one. */
  drifts?: Drift[];
  /** At each origin. By default 5,000, or more where a confidence level needs it. */
  paths?: number;
}

/** A row of the public `hindsight` list. */
export interface HindsightRow {
  years: number;
  confidence: number;
  drift: Drift;
  /** Quarter ends that were tested, and how many of them ended below the adverse level. */
  origins: number;
  breaches: number;
  expectedBreaches: number;
  /** The largest number of the tested windows that do not overlap. */
  independentWindows: number;
  /** Further quarter ends, at which the model could not be fitted or may not project this far. A warning explains. */
  skippedOrigins: number;
  verdict: string;
}

/** For charts: one value for each tested origin. Factors are over the origin's index level. */
export interface HindsightSeries {
  years: number;
  confidence: number;
  drift: Drift;
  originDates: IsoDate[];
  endDates: IsoDate[];
  originIndex: number[];
  adverseFactors: number[];
  actualFactors: number[];
}

export interface HindsightResult {
  /** For the study's own drift, by horizon and then by confidence level. */
  rows: HindsightRow[];
  /** The same for each other drift. */
  otherDrifts: HindsightRow[];
  /** One for each of `rows`, and then of `otherDrifts`. */
  series: HindsightSeries[];
  paths: number;
  warnings: Warning[];
}

/** A limit on the total-return accumulation factor: a maximum where `percentile` is below 0.5, otherwise a minimum. */
export interface CalibrationLimit {
  /** The horizon in years. It must come to a whole number of months. */
  years: number;
  percentile: number;
  limit: number;
}

export type CalibrationTableChoice =
  'academy-c3' | 'canadian-2002' | 'history' | { name?: string; points: CalibrationLimit[] };

export interface CalibrationRequest {
  /** The first is tested. */
  indices: IndexModel[];
  /**
   * The study's settings. Paths start from the long-run variance whatever `start` says, and earn the `dividendYield`.
   */
  settings: PathSettings;
  table: CalibrationTableChoice;
  /** For the `history` table. */
  prices?: DatedSeries;
  paths: number;
}

export interface CalibrationPoint extends CalibrationLimit {
  bound: 'maximum' | 'minimum';
  factor: number;
  /** The factor's 95% sampling interval. */
  low: number;
  high: number;
  passed: boolean;
  /** The limit lies within that interval, so another seed could give the other answer. */
  borderline: boolean;
  /** The number of non-overlapping windows behind a limit derived from history; otherwise null. */
  independentWindows: number | null;
}

/** A condition on the one-year factor, which the Canadian table has. */
export interface CalibrationMoment {
  statistic: 'mean' | 'deviation';
  minimum: number;
  maximum: number | null;
  value: number;
  standardError: number;
  passed: boolean;
}

export interface CalibrationGrid {
  /** Every point and every moment passed. */
  passed: boolean;
  points: CalibrationPoint[];
  moments: CalibrationMoment[];
}

/** The values to put in the study in place of its own, and the grid that a run with them gives. */
export interface CalibrationAdjustment extends CalibrationGrid {
  driftShift: number;
  volatilityScale: number;
}

/** The public `calibration` member. */
export interface CalibrationResult extends CalibrationGrid {
  /** Show the caveat wherever the table is shown. */
  table: { kind: 'academy-c3' | 'canadian-2002' | 'history' | 'custom'; name: string; caveat: string | null };
  paths: number;
  /** Null where the model passes, and where no change makes it pass: the verdict says which. */
  adjustment: CalibrationAdjustment | null;
  verdict: string;
  warnings: Warning[];
}
