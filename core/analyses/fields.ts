import { LIMITS } from '../runtime/limits.ts';
import { between } from '../study/schema/fields.ts';

export const horizonYears = between(0, LIMITS.termMonths / 12).refine(
  (value) => value > 0 && Math.abs(12 * value - Math.round(12 * value)) < 1e-6,
  'Give years that come to a whole number of months, such as 0.5 or 10.',
);
