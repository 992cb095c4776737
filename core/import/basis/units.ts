import type { RateUnit } from '../types.ts';

/** The power of ten that turns each unit into a decimal. A factor also has 1 taken off. */
export const POWERS: Record<RateUnit, number> = {
  decimal: 0,
  percent: -2,
  'per-thousand': -3,
  'basis-points': -4,
  'per-100000': -5,
  factor: 0,
  'per-month': 0,
};

export const UNIT_NAMES: Record<RateUnit, string> = {
  decimal: 'as written',
  percent: 'in percent',
  'per-thousand': 'per 1,000',
  'basis-points': 'in basis points',
  'per-100000': 'per 100,000',
  factor: 'as 1 plus the rate',
  'per-month': 'for one month',
};

export function unitOfPower(power: number | undefined): RateUnit | undefined {
  return (Object.keys(POWERS) as RateUnit[]).find((unit) => POWERS[unit] === power);
}
