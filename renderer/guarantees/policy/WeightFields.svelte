<!-- The fund's share in each index. One that the study no longer has stays in view until its share is cleared. -->
<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { NumberField } from '../../components/index.ts';
  import { indexNames } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { PolicyEditing } from './editing.ts';

  let { editing }: { editing: PolicyEditing } = $props();
  const workbench = useWorkbench();
  const indices = $derived(workbench.study.data ? indexNames(workbench.study) : ['HSI']);
  const weights = $derived(new Map(Object.entries(editing.policy.weights ?? { [indices[0]]: 1 })));
  const names = $derived([...new Set([...indices, ...weights.keys()])]);
  const total = $derived([...weights.values()].reduce((sum, weight) => sum + weight, 0));

  function change(index: string, share: number): void {
    const held = [...new Map([...weights, [index, share]])].filter(([, weight]) => weight > 0);
    const isPlain = held.length === 1 && held[0][0] === indices[0] && held[0][1] === 1;
    editing.change({ weights: isPlain ? undefined : Object.fromEntries(held) });
  }
</script>

{#if names.length > 1 || editing.policy.weights}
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
