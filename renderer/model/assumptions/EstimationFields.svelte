<script lang="ts">
  import type { Estimator } from '../../../core/models/types.ts';
  import { ESTIMATOR_NAMES } from '../../../core/study/words/model.ts';
  import { Checkbox, Fold, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { estimators, hasSquaredTerm } from '../choices.ts';
  import type { ModelEditor } from '../edits.ts';

  const HELP: Record<Estimator, string> = {
    'maximum-likelihood': 'All free parameters together.',
    'variance-targeting': 'Holds the long-run variance at that of the sample.',
    'two-step': 'Needs no search, but is less precise.',
  };

  let { model, change, errorAt }: ModelEditor = $props();
  const workbench = useWorkbench();
  const options = $derived(estimators(model).map((value) => ({ value, label: ESTIMATOR_NAMES[value] })));
  const hasChoice = $derived(workbench.study.data !== undefined && options.length > 1);
  const summary = $derived(
    [hasChoice && ESTIMATOR_NAMES[model.estimator], model.squaredReturns && 'Squared returns'].filter(Boolean),
  );
</script>

{#if hasChoice || hasSquaredTerm(model)}
  <Fold title="Method" summary={summary.join(', ')}>
    {#if hasChoice}
      <SelectField
        label="Estimator"
        {options}
        value={model.estimator}
        help={HELP[model.estimator]}
        error={errorAt('estimator')}
        onchange={(estimator) => change({ estimator })}
      />
    {/if}
    {#if hasSquaredTerm(model)}
      <Checkbox
        label="Use squared returns"
        help="In the variance, in place of squared residuals."
        value={model.squaredReturns}
        error={errorAt('squaredReturns')}
        onchange={(squaredReturns) => change({ squaredReturns })}
      />
    {/if}
  </Fold>
{/if}
