<!-- Which product a policy follows. In a study without products it is only a label to group by. -->
<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { SelectField, TextField } from '../components/index.ts';
  import type { PolicyEditing } from '../guarantees/policy/editing.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { inputsKept, productOf } from './edits.ts';

  let { editing }: { editing: PolicyEditing } = $props();
  const { policy, change } = $derived(editing);
  const workbench = useWorkbench();
  const { study } = $derived(workbench);
  const value = $derived(productOf(study, policy)?.name ?? policy.product);
  const options = $derived([
    { value: undefined, label: 'Standard rules' },
    ...(study.products ?? []).map(({ name }) => ({ value: name, label: name })),
    ...(value && !productOf(study, policy) ? [{ value, label: `${value} (standard rules)` }] : []),
  ]);
</script>

{#if study.products?.length}
  <SelectField
    label="Product"
    {options}
    {value}
    onchange={(product) => change({ product, inputs: inputsKept(policy, productOf(study, { product })) })}
  />
{:else}
  <TextField
    label="Product"
    value={policy.product ?? ''}
    maxlength={LIMITS.nameLength}
    onchange={(text) => change({ product: text || undefined })}
  />
{/if}
