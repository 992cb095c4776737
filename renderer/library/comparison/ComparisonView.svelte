<script lang="ts">
  import type { Comparison } from '../../../core/study/compare.ts';
  import { Button, SelectField } from '../../components/index.ts';
  import { useShelf } from '../shelf.svelte.ts';
  import Cautions from './Cautions.svelte';
  import InputsTable from './InputsTable.svelte';
  import Overlays from './Overlays.svelte';
  import ResultsTable from './ResultsTable.svelte';
  import { choicesOf, exportComparison } from './controls.ts';

  let { comparison }: { comparison: Comparison } = $props();
  const shelf = useShelf();
  const { scenarios } = $derived(comparison);
  const ids = $derived(scenarios.map(({ id }) => id));
  const hasReserves = $derived(scenarios.some(({ result }) => result.reserves));
</script>

<div class="row">
  <SelectField
    inline
    label="Base"
    options={choicesOf(scenarios)}
    value={ids[0]}
    onchange={(base) => (shelf.selectedIds = [base, ...ids.filter((id) => id !== base)])}
  />
  <span class="push"></span>
  <Button icon="download" onclick={() => exportComparison(shelf.workbench, ids)}>Export workbook</Button>
</div>
<Cautions {scenarios} />
<InputsTable {comparison} />
{#if hasReserves}
  <Overlays {scenarios} />
  <ResultsTable {comparison} />
{/if}
