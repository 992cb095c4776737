// What a change of indices does to the rest of a study.
import type { SeriesReference, Study } from '../../../core/study/schema.ts';
import { without, withValueAt } from '../../state/edits.ts';
import { indexNames, sectionOfIndex } from '../../state/sources.ts';

export function withIndex(study: Study, reference: SeriesReference, name: string): Study {
  const others = [...(study.indices?.others ?? []), { ...reference, name }];
  return { ...study, indices: { covariance: 'dcc', ...study.indices, others } };
}

function withWeights(study: Study, change: (weights: [string, number][]) => [string, number][]): Study {
  if (!Array.isArray(study.policies)) return study;
  const policies = study.policies.map((policy) =>
    policy.weights ? { ...policy, weights: Object.fromEntries(change(Object.entries(policy.weights))) } : policy,
  );
  return { ...study, policies };
}

/** Renames the index in the weights of the study's own policies too. */
export function withIndexName(study: Study, place: number, name: string): Study {
  const old = indexNames(study)[place];
  const renamed = withValueAt(study, [...sectionOfIndex(place).split('.'), 'name'], name);
  return withWeights(renamed, (weights) => weights.map(([index, weight]) => [index === old ? name : index, weight]));
}

/** Weights that name the removed index are not changed: the run reports them for the user to correct. */
export function withoutIndex(study: Study, place: number): Study {
  const name = indexNames(study)[place];
  const others = study.indices?.others.toSpliced(place - 1, 1) ?? [];
  const rest = others.length > 0 ? withValueAt(study, ['indices', 'others'], others) : without(study, 'indices');
  return withWeights(rest, (weights) => weights.filter(([index, weight]) => index !== name || weight > 0));
}
