// Warnings about inputs that are valid, but do not have the effect that was probably intended.
import { daysBetween, STALE_DAYS } from '../../market/calendar.ts';
import { annualVolatility } from '../../market/measures.ts';
import { hasRecursion } from '../../models/spec.ts';
import type { Fit } from '../../models/types.ts';
import { counted, inWords, percent, whole } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import { driftOf, type BaseStudy } from '../schema/base.ts';
import { modelSchema } from '../schema/model.ts';
import { projectionSchema } from '../schema/projection.ts';

const USUAL_PROJECTION = projectionSchema.parse({});
const USUAL_MODEL = JSON.stringify(modelSchema.parse({}));

/**
 * A lower volatility suggests a unit error: parameters for decimal returns, read as percent, give a hundredth of the
 * true one.
 */
const LOWEST_ANNUAL_VOLATILITY = 0.01;

export function unitWarnings({ spec, nextVariance, longRunVariance, tradingDaysPerYear }: Fit): Warning[] {
  if (!hasRecursion(spec)) return [];
  const given: [string, number | null][] = [
    ['next-day variance', spec.nextVariance === undefined ? null : nextVariance],
    ['omega', spec.parameters?.omega === undefined ? null : longRunVariance],
  ];
  return given.flatMap(([name, variance]) => {
    const volatility = variance === null ? Infinity : annualVolatility(variance, tradingDaysPerYear);
    if (volatility >= LOWEST_ANNUAL_VOLATILITY) return [];
    const message =
      `The given ${name} means a volatility of only ${percent(volatility, 2)} a year. The model takes returns in ` +
      'percent, so a variance for decimal returns must be multiplied by 10,000, and a mean by 100.';
    return [{ code: 'given-volatility-tiny', message }];
  });
}

export function modelledPathWarnings(study: BaseStudy, { longRunVariance, sample }: Fit): Warning[] {
  const { data, model, projection, valuationDate } = study;
  const warnings: Warning[] = [];
  const hasLevel = longRunVariance !== null || sample !== undefined;
  if (model.nextVariance !== undefined && projection.start === 'long-run' && hasLevel) {
    const message =
      'The paths start from the long-run variance, so the given next-day variance plays no part in the reserve. ' +
      'Start from the forecast to use it.';
    warnings.push({ code: 'next-variance-unused', message });
  }
  const lacksMean = !data && model.variance !== 'rsln' && model.mean !== 'zero' && model.parameters?.mu === undefined;
  if (lacksMean && driftOf(study) === 'fitted') {
    const message =
      'The model is given without mu, which counts as 0 in the drift. Give mu, or state an annual return.';
    warnings.push({ code: 'mean-not-given', message });
  }
  // A preset's source ends with the last day of its prices.
  const fittedTo = data ? undefined : / to (\d{4}-\d\d-\d\d)$/.exec(model.source ?? '')?.[1];
  if (fittedTo && valuationDate && Math.abs(daysBetween(fittedTo, valuationDate)) > STALE_DAYS) {
    const message =
      `The model's parameters, starting volatility and index level are those of ${fittedTo}, not of the valuation ` +
      `date, ${valuationDate}. Import prices to fit the model as at that date.`;
    warnings.push({ code: 'parameters-date', message });
  }
  return warnings;
}

export function importedPathWarnings(study: BaseStudy, used: number, available: number): Warning[] {
  const { model, projection, indices } = study;
  const warnings: Warning[] = [];
  const unused = Object.entries({
    'the model': JSON.stringify(model) !== USUAL_MODEL,
    'the other indices': indices !== undefined,
    'the seed': projection.seed !== USUAL_PROJECTION.seed,
    'the starting variance': projection.start !== USUAL_PROJECTION.start,
    'the choice of shocks': projection.shocks !== USUAL_PROJECTION.shocks,
  }).flatMap(([name, isGiven]) => (isGiven ? [name] : []));
  if (unused.length > 0) {
    const message = `The reserve is on the imported paths as they are, and takes no account of ${inWords(unused)}.`;
    warnings.push({ code: 'imported-paths-only', message });
  }
  const held = `The path file holds ${counted(available, 'path')}`;
  if (used < available) {
    const message = `${held}, and only the first ${whole(used)} are valued. Ask for more paths to use them all.`;
    warnings.push({ code: 'imported-path-count', message });
  } else if (projection.paths > available && projection.paths !== USUAL_PROJECTION.paths) {
    const message = `${held}, so the reserve rests on those, not on the ${whole(projection.paths)} asked for.`;
    warnings.push({ code: 'imported-path-count', message });
  }
  return warnings;
}

export function severalIndexWarnings({ model, indices }: BaseStudy): Warning[] {
  const warnings: Warning[] = [];
  const owners = { window: 'moving-window', lambda: 'ewma' } as const;
  for (const key of ['window', 'lambda'] as const) {
    if (indices?.[key] === undefined || indices.covariance === owners[key]) continue;
    const message = `The correlations' ${key} has no effect under the chosen covariance model. It serves ${owners[key]} only.`;
    warnings.push({ code: 'covariance-option-unused', message });
  }
  const given = Object.keys(model.parameters ?? {});
  if (given.length > 0) {
    const message = `Every index takes the same given ${inWords(given)}. Leave the parameters free to fit each its own.`;
    warnings.push({ code: 'parameters-shared', message });
  }
  return warnings;
}

/** For a test that looks at one index, in a study that has several. */
export function firstIndexWarnings({ data, indices }: BaseStudy): Warning[] {
  if (!data || !indices) return [];
  const message =
    `Value at risk, the backtest, the hindsight test, calibration and the league table's ranks are of ${data.name} ` +
    'alone, not of the other indices or a mix.';
  return [{ code: 'first-index-only', message }];
}
