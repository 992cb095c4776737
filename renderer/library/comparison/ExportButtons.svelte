<!-- The workbook and the report of a pair also hold the analysis of change from the first to the second. -->
<script lang="ts">
  import type { Compared } from '../../../core/study/scenarios/compare.ts';
  import { Button } from '../../components/index.ts';
  import { useLibrary } from '../state.svelte.ts';

  let { scenarios }: { scenarios: Compared[] } = $props();
  const library = useLibrary();
  const { workbench } = library;
  const ids = $derived(scenarios.map(({ id }) => id));
  const signed = $derived(scenarios.findLast(({ result }) => result.reserves));
  const save = (): Promise<void> =>
    workbench.exportFile('Exporting the comparison', (job) => workbench.service.exportComparison(job, ids));
</script>

<Button class="push" icon="download" onclick={save}>Export workbook</Button>
<Button icon="download" disabled={!signed} onclick={() => (library.signing = { ids, study: signed!.study })}>
  Report for signing…
</Button>
