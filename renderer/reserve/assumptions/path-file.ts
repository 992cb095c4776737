import type { Study } from '../../../core/study/schema.ts';

/** Imported paths are valued as they are, so all that would shape or test the model's own paths goes. */
export function withPathFile(study: Study, file: string): Study {
  const { calibration, parameterUncertainty, fairFee, ...kept } = study;
  const { drift, ...projection } = study.projection;
  return { ...kept, projection: { ...projection, driftShift: 0, volatilityScale: 1, file } };
}

export function withoutPathFile(study: Study): Study {
  const { file, ...projection } = study.projection;
  return { ...study, projection };
}

/** The fair fee cannot be solved on imported paths unless they are risk-neutral. */
export function withRealWorldFile(study: Study): Study {
  const { fairFee, ...kept } = study;
  const { drift, ...projection } = study.projection;
  return { ...kept, projection };
}
