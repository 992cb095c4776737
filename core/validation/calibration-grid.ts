// One run of paths, set against a calibration table.
import { pow } from '../math/elementary.ts';
import { centralMoment, sampleDeviation } from '../math/sample.ts';
import { meanEstimate } from '../reserving/tail.ts';
import type { Estimate } from '../reserving/types.ts';
import type { Job } from '../runtime/job.ts';
import { cappedWarning } from '../simulation/simulate.ts';
import { simulateLevels } from '../simulation/levels.ts';
import { preparePaths } from '../simulation/source.ts';
import type { Warning } from '../runtime/problems.ts';
import type { IndexModel, PathSettings } from '../simulation/types.ts';
import type { CalibrationTable, TableLimit } from './calibration-tables.ts';
import { zeroVolatilityPath } from './zero-volatility-path.ts';
import { simulatedTails } from './tails.ts';
import type { CalibrationGrid, CalibrationMoment, CalibrationPoint } from './types.ts';

export interface CalibrationRun {
  grid: CalibrationGrid;
  settings: PathSettings;
  /** The total-return factor of the path with no volatility, at each point's horizon. */
  calmFactors: number[];
  /** Every path's factor after a year, and that of the path with no volatility. */
  oneYear: { factors: Float64Array; calm: number };
  warnings: Warning[];
}

/** A percentile is read from the nearer end of the paths, as a confidence level of 50% or more. */
export const confidenceOf = ({ percentile }: TableLimit): number => Math.max(percentile, 1 - percentile);

const monthsOf = ({ years }: TableLimit): number => Math.round(12 * years);

function pointOf(entry: TableLimit, factors: Float64Array): CalibrationPoint {
  const { years, percentile, limit, independentWindows = null } = entry;
  const sign = percentile < 0.5 ? 1 : -1;
  const [{ quantile }] = simulatedTails(sign > 0 ? factors : factors.map((factor) => -factor), [confidenceOf(entry)]);
  const factor = sign * quantile.value;
  const [low, high] = sign > 0 ? [quantile.low, quantile.high] : [-quantile.high, -quantile.low];
  return {
    years,
    percentile,
    limit,
    bound: sign > 0 ? 'maximum' : 'minimum',
    factor,
    low,
    high,
    passed: sign > 0 ? factor <= limit : factor >= limit,
    borderline: low <= limit && limit <= high,
    independentWindows,
  };
}

/** The variance of a sample deviation s is about (m4 - m2^2) / (4 s^2 n). */
function deviationEstimate(factors: Float64Array): Estimate {
  const value = sampleDeviation(factors);
  const spread = Math.max(0, centralMoment(factors, 4) - centralMoment(factors, 2) ** 2);
  return { value, standardError: value > 0 ? Math.sqrt(spread / factors.length) / (2 * value) : 0 };
}

function momentOf(condition: CalibrationTable['moments'][number], factors: Float64Array): CalibrationMoment {
  const estimate = condition.statistic === 'mean' ? meanEstimate(factors) : deviationEstimate(factors);
  const passed = estimate.value >= condition.minimum && estimate.value <= (condition.maximum ?? Infinity);
  return { ...condition, ...estimate, passed };
}

export async function runAgainstTable(
  index: IndexModel,
  settings: PathSettings,
  table: CalibrationTable,
  paths: number,
  job: Job,
): Promise<CalibrationRun> {
  const months = [...new Set([12, ...table.limits.map(monthsOf)])];
  const longest = Math.max(...months);
  const source = preparePaths([index], settings, { months: longest, days: [] });
  const dates = months.map((month) => month - 1);
  const { levels, capped } = await simulateLevels(source, paths, dates, job);
  const dividends = (month: number): number => pow(1 + settings.dividendYield, month / 12);
  const factors = levels.map((level, place) => {
    const reinvested = dividends(months[place]);
    return level.map((value) => value * reinvested);
  });
  const calm = zeroVolatilityPath(index, settings, longest);
  const calmFactor = (month: number): number => calm[month - 1] * dividends(month);

  const points = table.limits.map((limit) => pointOf(limit, factors[months.indexOf(monthsOf(limit))]));
  const moments = table.moments.map((condition) => momentOf(condition, factors[0]));
  return {
    grid: { passed: [...points, ...moments].every(({ passed }) => passed), points, moments },
    settings,
    calmFactors: table.limits.map((limit) => calmFactor(monthsOf(limit))),
    oneYear: { factors: factors[0], calm: calmFactor(12) },
    warnings: cappedWarning(capped, paths),
  };
}
