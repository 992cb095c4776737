import type { StudyPolicy } from '../../../core/study/schema.ts';
import { waysToGive } from '../../../core/study/words/policy.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';
import { changed, faultsOf } from './fields.ts';

/** What a form needs to edit a policy, whether that is in the study or a dialog's copy. */
export interface PolicyEditing {
  policy: StudyPolicy;
  errorAt(key: keyof StudyPolicy): string | undefined;
  change(changes: Partial<StudyPolicy>): void;
}

/** One field shows the term, so it takes the errors of every key that can give the term. */
const waysOf = (key: keyof StudyPolicy): string[] => (key === 'termMonths' ? waysToGive(key) : [key]);

/** The study's policy, where it has just one of its own. Changes go straight into the study. */
export function singlePolicy(workbench: Workbench): PolicyEditing | undefined {
  const { policies } = workbench.study;
  if (!Array.isArray(policies) || policies.length !== 1) return undefined;
  const [policy] = policies;
  const faults = faultsOf(policy);
  return {
    policy,
    errorAt: (key) =>
      faults[key] ??
      waysOf(key)
        .map((way) => workbench.errorAt(`policies.0.${way}`))
        .find(Boolean),
    change: (changes) =>
      workbench.document.update(
        (study) => ({ ...study, policies: [changed(policy, changes)] }),
        `policies.0.${Object.keys(changes)}`,
      ),
  };
}
