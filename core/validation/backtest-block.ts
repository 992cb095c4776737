// One block of a rolling backtest: a run of refits, each started from the one before, and the forecasts between them.
import { fitModel, withParameters } from '../models/fit.ts';
import { sliceSample } from '../models/sample.ts';
import type { Fit, ModelParameters, ModelSpec, Sample } from '../models/types.ts';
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
  /** The fit in force before the block, or null at the start of the test. Absent while it is not yet known. */
  inherited?: Fit | null;
}

export interface BlockForecasts {
  /** One for each day. */
  variances: Float64Array;
  /** At `(method * confidence levels + level) * days + day`. */
  valuesAtRisk: Float64Array;
  shortfalls: Float64Array;
  failedRefits: number;
  lastFit: Fit | null;
}

/** A window can be unfit for a model, as when the price stands still. Any other error is a fault, and is raised. */
function attempt(run: () => Fit): Fit | InputError {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const succeeded = (outcome: Fit | InputError): outcome is Fit => !(outcome instanceof InputError) && outcome.converged;

function refit(window: Sample, spec: ModelSpec, start?: ModelParameters): Fit | InputError {
  const warm = start && attempt(() => fitModel(window, spec, { start, standardErrors: false }));
  return warm && succeeded(warm) ? warm : attempt(() => fitModel(window, spec, { standardErrors: false }));
}

function required(outcome: Fit | InputError, { dates }: Sample): Fit {
  if (!(outcome instanceof InputError)) return outcome;
  throw new InputError(
    `The backtest has no forecast from the window of ${dates[0]} to ${dates.at(-1)}. ${outcome.message} ` +
      'A longer window or a shorter test may avoid this.',
    { field: 'backtest.window' },
  );
}

function filterAfresh(kept: Fit, window: Sample): Fit {
  const outcome = attempt(() => withParameters({ ...kept, sample: window }, kept.parameters));
  return required(outcome, window);
}

/** Null when the block's first refit fails and `inherited` is not yet known: run it again with that. */
export function forecastBlock(block: BacktestBlock): BlockForecasts | null {
  const { sample, spec, firstDay, methods, confidence, inherited } = block;
  const days = sample.returns.length - firstDay;
  const variances = new Float64Array(days);
  const valuesAtRisk = new Float64Array(methods.length * confidence.length * days);
  const shortfalls = new Float64Array(valuesAtRisk.length);
  let kept = inherited ?? null;
  let failedRefits = 0;

  for (let day = 0; day < days; day++) {
    const window = sliceSample(sample, block.expanding ? 0 : day, firstDay + day);
    let fit: Fit | undefined;
    if (spec && day % block.refitEvery === 0) {
      const outcome = refit(window, spec, day > 0 ? kept?.parameters : undefined);
      const failed = !succeeded(outcome);
      if (failed && !kept && inherited === undefined) return null;
      if (failed) failedRefits++;
      // The very first refit has no last parameters to keep, so its best attempt serves.
      if (!failed || !kept) fit = kept = required(outcome, window);
    }
    if (kept) {
      fit ??= filterAfresh(kept, window);
      variances[day] = fit.nextVariance;
    }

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
  return { variances, valuesAtRisk, shortfalls, failedRefits, lastFit: kept && { ...kept, sample: undefined } };
}
