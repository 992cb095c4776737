<!-- The inputs that one policy has in place of its product's. -->
<script lang="ts">
  import type { InputValue } from '../../core/products/definition.ts';
  import { STANDARD_RULES } from '../../core/products/templates.ts';
  import { describedInput, inputText } from '../../core/study/words/products.ts';
  import { Fold } from '../components/index.ts';
  import type { PolicyEditing } from '../guarantees/policy/editing.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { inputsKept, productOf } from './edits.ts';
  import InputField from './InputField.svelte';
  import InputGroups from './InputGroups.svelte';

  let { editing }: { editing: PolicyEditing } = $props();
  const workbench = useWorkbench();
  const product = $derived(productOf(workbench.study, editing.policy) ?? STANDARD_RULES);
  const isStandard = $derived(product === STANDARD_RULES);
  const own = $derived(new Map(Object.entries(inputsKept(editing.policy, product) ?? {})));
  const summary = $derived(
    [...own]
      .map(([name, value]) => [describedInput(product, name), value] as const)
      .map(([description, value]) => `${description.label}: ${inputText(value, description)}`)
      .join('. '),
  );
  const error = $derived(editing.errorAt('inputs'));

  function change(name: string, value: InputValue | undefined): void {
    const inputs = [...new Map([...own, [name, value]])].filter(([, each]) => each !== undefined);
    editing.change({
      inputs: inputs.length > 0 ? (Object.fromEntries(inputs) as Record<string, InputValue>) : undefined,
    });
  }
</script>

{#if Object.keys(product.inputs).length > 0 || error}
  <Fold title={isStandard ? 'Separate roll-ups, ratchets and lapse constants' : 'This policy’s own inputs'} {summary}>
    {#if !isStandard}<p class="note">A field that is left empty takes the value of “{product.name}”.</p>{/if}
    {#if error}<p class="field-error">{error}</p>{/if}
    <InputGroups {product} unfolded>
      {#snippet field(name)}
        <InputField
          description={describedInput(product, name)}
          value={own.get(name)}
          usual={product.inputs[name]}
          onchange={(value) => change(name, value)}
        />
      {/snippet}
    </InputGroups>
  </Fold>
{/if}
