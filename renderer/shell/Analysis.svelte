<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { League } from '../../core/study/result.ts';
  import type { Study } from '../../core/study/schema.ts';
  import AnalysisPanels from '../analyses/AnalysisPanels.svelte';
  import type { PanelState } from '../components/index.ts';

  const props: { name: 'league'; about: string; action: string; children: Snippet<[League, PanelState, Study]> } =
    $props();
</script>

<AnalysisPanels name={props.name} />
