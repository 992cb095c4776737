import type { Drift } from '../../../core/simulation/types.ts';
import type { Study } from '../../../core/study/schema.ts';

/** A shifted drift would not be risk-neutral, so that choice takes the shift away. */
export function withDrift(study: Study, drift: Drift): Study {
  const driftShift = drift === 'risk-neutral' ? 0 : study.projection.driftShift;
  return { ...study, projection: { ...study.projection, drift, driftShift } };
}
