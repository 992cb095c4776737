<script lang="ts">
  import type { Blend, BlendedDrift } from '../../../core/simulation/types.ts';
  import { blendInWords } from '../../../core/study/words/model.ts';
  import { NumberField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { drift, blend }: { drift: BlendedDrift; blend?: Blend } = $props();
  const workbench = useWorkbench();
</script>

<NumberField
  label="Your prior"
  help="Your own assumption for the index’s growth a year, without dividends."
  percent
  min={-0.5}
  max={0.5}
  value={drift.prior}
  {...workbench.field('projection.drift.prior')}
/>
<NumberField
  label="Prior’s deviation"
  help="How far off your prior may be: one standard deviation."
  percent
  min={0}
  max={0.5}
  value={drift.priorDeviation}
  {...workbench.field('projection.drift.priorDeviation')}
/>
{#if blend}
  <p class="note">{blendInWords(blend)}</p>
{/if}
