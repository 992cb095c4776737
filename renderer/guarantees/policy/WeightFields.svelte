<!-- The fund's share in each index and asset. One that the study no longer has stays in view until its share is cleared. -->
<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { holdingNames } from '../../../core/study/words/holdings.ts';
  import { NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { PolicyEditing } from './editing.ts';

  let { editing }: { editing: PolicyEditing } = $props();
  const workbench = useWorkbench();
  const indices = $derived(holdingNames(workbench.study));
  const weights = $derived(new Map(Object.entries(editing.policy.weights ?? { [indices[0]]: 1 })));
  const names = $derived([...new Set([...indices, ...weights.keys()])]);
  const total = $derived([...weights.values()].reduce((sum, weight) => sum + weight, 0));
  const funds = $derived(
    [...new Set([...(workbench.study.funds ?? []).map(({ name }) => name), editing.policy.fundName ?? ''])].filter(
      Boolean,
    ),
  );
  const fundName = $derived(editing.policy.weights ? '' : (editing.policy.fundName ?? ''));

  function change(index: string, share: number): void {
    const held = [...new Map([...weights, [index, share]])].filter(([, weight]) => weight > 0);
    const isPlain = held.length === 1 && held[0][0] === indices[0] && held[0][1] === 1;
    editing.change({ weights: isPlain ? undefined : Object.fromEntries(held) });
  }
</script>

{#if funds.length > 0}
  <SelectField
    label="Invested in"
    inline
    options={[{ value: '', label: 'A mix of its own' }, ...funds.map((name) => ({ value: name, label: name }))]}
    value={fundName}
    error={editing.errorAt('fundName')}
    onchange={(name) => editing.change({ fundName: name || undefined, weights: undefined })}
  />
{/if}
{#if !fundName && (names.length > 1 || editing.policy.weights)}
  <div class="stack" role="group" aria-label="Fund mix">
    <h3 class="eyebrow">Fund mix</h3>
    {#each names as name, place (name)}
      {@const isLast = place === names.length - 1}
      <NumberField
        label="Share in {name}"
        percent
        min={0}
        max={1}
        step={0.05}
        value={weights.get(name) ?? 0}
        error={isLast ? editing.errorAt('weights') : undefined}
        help={isLast ? `${percent(total)} in all, rebalanced each month.` : undefined}
        onchange={(share) => change(name, share)}
      />
    {/each}
  </div>
{/if}
