<script lang="ts">
  import { amount, percent } from '../../../core/runtime/format.ts';
  import type { Comparison } from '../../../core/study/compare.ts';
  import { Figure, FigureRow, Panel } from '../../components/index.ts';
  import { useShelf } from '../shelf.svelte.ts';
  import { legendName } from '../words.ts';
  import Cautions from './Cautions.svelte';
  import ExportButton from './ExportButton.svelte';
  import InputsTable from './InputsTable.svelte';
  import Overlays from './Overlays.svelte';
  import ResultsTable from './ResultsTable.svelte';
  import ScenarioChoice from './ScenarioChoice.svelte';

  /** More figures than this make no row that is read at a glance. */
  const MOST_HEADLINES = 4;

  let { comparison }: { comparison: Comparison } = $props();
  const shelf = useShelf();
  const { scenarios } = $derived(comparison);
  const ids = $derived(scenarios.map(({ id }) => id));
  const hasReserves = $derived(scenarios.some(({ result }) => result.reserves));
</script>

<div class="row">
  <ScenarioChoice
    label="Base"
    {scenarios}
    value={ids[0]}
    onchange={(base) => (shelf.selectedIds = [base, ...ids.filter((id) => id !== base)])}
  />
  <ExportButton {ids} />
</div>
{#if hasReserves && scenarios.length <= MOST_HEADLINES}
  <Panel title="Quantile reserve">
    <FigureRow>
      {#each scenarios as scenario (scenario.id)}
        {@const reserve = scenario.result.reserves?.[0]}
        <Figure
          label={legendName(scenario)}
          value={amount(reserve?.quantile.value, reserve?.cte.value)}
          note={reserve && `At ${percent(reserve.confidence)}. CTE ${amount(reserve.cte.value)}`}
        />
      {/each}
    </FigureRow>
  </Panel>
{/if}
<Cautions {scenarios} />
{#if hasReserves}<Overlays {scenarios} />{/if}
<InputsTable {comparison} />
{#if hasReserves}<ResultsTable {comparison} />{/if}
