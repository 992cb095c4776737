// The scales on which a recursion can run.
import type { LevelScale } from './types.ts';

export const VARIANCE: LevelScale = {
  kind: 'variance',
  variance: 'level',
  level: 'h',
  deviation: 'SQRT(level)',
  floor: 0,
};

/** The floor only keeps exp(level) from underflowing. */
export const LOG_VARIANCE: LevelScale = {
  kind: 'logarithm',
  variance: 'EXP(level)',
  level: 'LN(h)',
  deviation: 'EXP(0.5 * level)',
  floor: -600,
};

/** The deviation, raised to a parameter. The level must be the model's only state. */
export function powerOfDeviation(power: string): LevelScale {
  return {
    kind: 'power',
    variance: `level ^ (2 / ${power})`,
    level: `h ^ (${power} / 2)`,
    deviation: `level ^ (1 / ${power})`,
    floor: 0,
  };
}
