import { LIMITS } from '../../../core/runtime/limits.ts';
import type { CalibrationLimit, CalibrationResult } from '../../../core/validation/types.ts';

export interface OwnTable {
  name?: string;
  points: CalibrationLimit[];
}

export const MOST_LIMITS = 200;
/** Limits worked out from the history are rounded to this many decimals for editing. */
const DECIMALS = 3;

/** The copy's name gives its source and, for the Canadian table, says that the figures are unchecked. */
export function copyOf({ kind, name }: CalibrationResult['table'], limits: CalibrationLimit[]): OwnTable {
  const doubt = kind === 'canadian-2002' ? ', not checked against the report' : '';
  return {
    name: `Adapted from: ${name}${doubt}`.slice(0, LIMITS.nameLength),
    points: limits.map(({ years, percentile, limit }) => ({
      years,
      percentile,
      limit: Number(limit.toFixed(DECIMALS)),
    })),
  };
}

export function faultsOf({ years, percentile }: CalibrationLimit): { years?: string; percentile?: string } {
  return {
    ...(Math.abs(12 * years - Math.round(12 * years)) > 1e-6 && { years: 'Give whole months, such as 0.25.' }),
    ...(percentile === 0.5 && { percentile: 'Give one below or above 50%.' }),
  };
}
