// One block of a rolling backtest: a run of refits, each started from the one before, and the forecasts between them.
import { mean } from '../math/sample.ts';
import { fitModel, withParameters } from '../models/fit.ts';
import { sliceSample } from '../models/sample.ts';
import type { Fit, ModelSpec, Sample } from '../models/types.ts';
import { varianceModelOf } from '../models/variance/list.ts';
import { InputError } from '../runtime/problems.ts';
import { nextDayTails } from './next-day.ts';
import { sampleTails } from './tails.ts';
import type { BacktestMethod } from './types.ts';

export interface BacktestBlock {
  /** From the start of the first day's window to the last day. */
  sample: Sample;
  /** Null where only the historical method is wanted. */
  spec: ModelSpec | null;
  /** The place in `sample` of the first day to forecast, and so the length of its window. */
  firstDay: number;
  expanding: boolean;
  refitEvery: number;
  methods: BacktestMethod[];
  confidence: number[];
  zeroMean: boolean;
  /**
   * The fit in force before the block, or null at the start of the test. Absent while the previous block's result is
   * not known.
   */
  inherited?: Fit | null;
}

export interface BlockForecasts {
  /** One for each day. */
  variances: Float64Array;
  /** At `(method * confidence levels + level) * days + day`. */
  valuesAtRisk: Float64Array;
  shortfalls: Float64Array;
  failedRefits: number;
  /** Days on which the kept parameters gave no usable forecast, so that the day before's was repeated. */
  repeatedForecasts: number;
  lastFit: Fit | null;
}

/** A daily variance beyond this, or below its inverse, comes from a recursion that has run away. */
const WILD_VARIANCE = 1e12;

/**
 * The least plausible forecast deviation, as a share of the mean absolute return. Under normal shocks that is a fifth
 * of the window's deviation.
 */
const LOWEST_SHARE_OF_MEAN_MOVE = 0.25;

/**
 * Whether the forecast deviation lies between the floor above and the window's largest absolute return. A recursion on
 * the standardised shock, such as EGARCH, can be unstable at estimates from a short window. Only models that
 * `canRunAway` are checked.
 */
function isPlausible({ spec, estimated, sample, nextVariance }: Fit): boolean {
  if (!varianceModelOf(spec).canRunAway || estimated.length === 0) return true;
  const moves = sample!.returns.map(Math.abs);
  const deviation = Math.sqrt(nextVariance);
  return deviation >= LOWEST_SHARE_OF_MEAN_MOVE * mean(moves) && moves.some((move) => move >= deviation);
}

/**
 * Returns the `InputError` where a window cannot be fitted, as when the price is constant. Any other error is thrown.
 */
function attempt(run: () => Fit): Fit | InputError {
  try {
    const fit = run();
    const sane = fit.nextVariance < WILD_VARIANCE && fit.nextVariance > 1 / WILD_VARIANCE;
    return sane ? fit : new InputError('The variance explodes or vanishes.');
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The first refit has no earlier parameters to fall back on, so it is accepted even if unconverged or implausible. */
function firstFit(outcome: Fit | InputError, { dates }: Sample): Fit {
  if (!(outcome instanceof InputError)) return outcome;
  throw new InputError(`The backtest cannot fit its first window, ${dates[0]} to ${dates.at(-1)}. ${outcome.message}`, {
    field: 'backtest.window',
  });
}

/** Null when the block's first refit fails and `inherited` is not yet known: run it again with that. */
export function forecastBlock(block: BacktestBlock): BlockForecasts | null {
  const { sample, spec, firstDay, methods, confidence, inherited } = block;
  const days = sample.returns.length - firstDay;
  const variances = new Float64Array(days);
  const valuesAtRisk = new Float64Array(methods.length * confidence.length * days);
  const shortfalls = new Float64Array(valuesAtRisk.length);
  let fit = inherited ?? null;
  let failedRefits = 0;
  let repeatedForecasts = 0;

  for (let day = 0; day < days; day++) {
    const window = sliceSample(sample, block.expanding ? 0 : day, firstDay + day);
    if (spec && day % block.refitEvery === 0) {
      const start = day > 0 ? fit?.parameters : undefined;
      const outcome = attempt(() => fitModel(window, spec, { start, standardErrors: false }));
      if (!(outcome instanceof InputError) && outcome.converged && isPlausible(outcome)) fit = outcome;
      else if (!fit && inherited === undefined) return null;
      else {
        failedRefits++;
        fit ??= firstFit(outcome, window);
      }
    }
    if (fit && fit.sample !== window) {
      const kept: Fit = fit;
      const filtered = attempt(() => withParameters({ ...kept, sample: window }, kept.parameters));
      if (filtered instanceof InputError || !isPlausible(filtered)) repeatedForecasts++;
      else fit = filtered;
    }
    if (fit) variances[day] = fit.nextVariance;

    let place = day;
    for (const method of methods) {
      const tails =
        method === 'historical'
          ? sampleTails(window.returns.slice(), confidence)
          : nextDayTails(fit!, method, confidence, block.zeroMean);
      for (const { quantile, shortfall } of tails) {
        valuesAtRisk[place] = quantile;
        shortfalls[place] = shortfall;
        place += days;
      }
    }
  }
  return { variances, valuesAtRisk, shortfalls, failedRefits, repeatedForecasts, lastFit: fit };
}
