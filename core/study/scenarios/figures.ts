// The headline figures of a result, each with its standard error, for setting results side by side.
import type { Estimate } from '../../reserving/types.ts';
import { NORMAL_95 } from '../../runtime/conventions.ts';
import { percent } from '../../runtime/format.ts';
import type { StudyResult } from '../result.ts';

export interface Figure extends Estimate {
  label: string;
  unit: 'amount' | 'factor';
}

export interface Difference extends Estimate {
  beyondSamplingError: boolean;
}

function fromInterval(value: number, { low, high }: { low: number; high: number }): Estimate {
  return { value, standardError: (high - low) / (2 * NORMAL_95) };
}

export function headlineFigures({ reserves = [], meanLoss }: StudyResult): Figure[] {
  const figures = reserves.flatMap(({ confidence, quantile, cte, adverseFactor, adverseFactorInterval }): Figure[] => [
    { label: `Quantile reserve at ${percent(confidence)}`, unit: 'amount', ...fromInterval(quantile.value, quantile) },
    { label: `CTE at ${percent(confidence)}`, unit: 'amount', ...cte },
    {
      label: `Adverse index factor at ${percent(confidence)}`,
      unit: 'factor',
      ...fromInterval(adverseFactor, adverseFactorInterval),
    },
  ]);
  return meanLoss ? [...figures, { label: 'Mean loss', unit: 'amount', ...meanLoss }] : figures;
}

/**
 * Treats the two runs as independent. Runs on one seed share random numbers, so for them the standard error is
 * overstated.
 */
export function differenceOf(from: Estimate, to: Estimate): Difference {
  const value = to.value - from.value;
  const standardError = Math.sqrt(from.standardError ** 2 + to.standardError ** 2);
  return { value, standardError, beyondSamplingError: Math.abs(value) > NORMAL_95 * standardError };
}
