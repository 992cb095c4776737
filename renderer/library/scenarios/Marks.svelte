<script lang="ts">
  import type { ScenarioEntry } from '../../../core/library/types.ts';
  import { Badge } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { marksOf } from './marks.ts';

  let { entry }: { entry: ScenarioEntry } = $props();
  const { document } = useWorkbench();
</script>

<div class="row">
  {#each marksOf(entry, document.work.scenarioId) as { text, tone, icon }, index (index)}
    <Badge {tone} {icon}><span>{text}</span></Badge>
  {/each}
</div>

<style>
  .row {
    gap: 0.1875rem;
  }
  span {
    white-space: normal;
  }
</style>
