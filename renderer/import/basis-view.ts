import type { BasisView } from '../../core/study/basis/view.ts';
import { Computation } from '../state/computation.svelte.ts';
import type { Workbench } from '../state/workbench.svelte.ts';

/**
 * Call during component initialisation. Gives an up-to-date account of how the study's life tables, curve and paths
 * were read.
 */
export function followBasis({ service, jobs, document }: Workbench, wanted?: () => boolean): Computation<BasisView> {
  const inputs = { service, jobs, draft: () => document.draft, hasInvalidField: () => false };
  const view = new Computation(inputs, 'reserve', (_, draft) => service.basisView(draft));
  view.follow(wanted);
  return view;
}
