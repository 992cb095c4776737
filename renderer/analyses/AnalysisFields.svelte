<!-- The settings of an analysis, where it has any and can run. -->
<script lang="ts">
  import { type AnalysisName, analysisOf } from '../../core/analyses/list.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { FORMS } from './forms.ts';

  let { name }: { name: AnalysisName } = $props();
  const workbench = useWorkbench();
  const { Fields } = $derived(FORMS[name]);
</script>

{#if Fields && !workbench.obstacleTo(name)}<Fields help={analysisOf(name).help} />{/if}
