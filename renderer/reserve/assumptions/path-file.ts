import type { ReadOptions } from '../../../core/import/types.ts';
import type { Study } from '../../../core/study/schema.ts';
import { withoutReadOptions } from '../../../core/study/words/read-options.ts';
import { withValueAt } from '../../state/edits.ts';

/** Imported paths are valued as they are, so the settings and analyses that need the model's own paths are removed. */
export function withPathFile(study: Study, file: string, options: ReadOptions): Study {
  const { calibration, parameterUncertainty, fairFee, marketValue, interest, ...kept } = study;
  const { drift, ...projection } = withoutReadOptions(study.projection);
  return { ...kept, projection: { ...projection, ...options, driftShift: 0, volatilityScale: 1, file } };
}

export function withPathsReadAs(study: Study, file: string, options: ReadOptions): Study {
  return { ...study, projection: { ...withoutReadOptions(study.projection), ...options, file } };
}

export function withAssetPathFile(study: Study, name: string, file: string, options: ReadOptions): Study {
  return withValueAt(study, ['projection', 'files', name], { ...options, file });
}

/** `files` stays even when it is empty, so that the index keeps the name by which funds hold it. */
export function withoutAssetPathFile(study: Study, name: string): Study {
  return withValueAt(study, ['projection', 'files', name], undefined);
}

export function withoutPathFile(study: Study): Study {
  const { file, files, indexName, ...projection } = withoutReadOptions(study.projection);
  return { ...study, projection };
}

/** Neither the market value nor the fair fee can be had from imported paths unless they are risk-neutral. */
export function withRealWorldFile(study: Study): Study {
  const { fairFee, marketValue, ...kept } = study;
  const { drift, ...projection } = study.projection;
  return { ...kept, projection };
}
