<!-- The workbook of a pair also holds the analysis of change from the first to the second. -->
<script lang="ts">
  import { Button } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { ids }: { ids: number[] } = $props();
  const workbench = useWorkbench();
  const save = (): Promise<void> =>
    workbench.exportFile('Exporting the comparison', (job) => workbench.service.exportComparison(job, ids));
</script>

<Button class="push" icon="download" onclick={save}>Export workbook</Button>
