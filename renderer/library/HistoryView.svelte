<script lang="ts">
  import { EmptyState } from '../components/index.ts';
  import ReportView from '../results/ReportView.svelte';
  import { datedReserves, historyReport } from './history.ts';
  import { matching } from './scenarios/search.ts';
  import TagChoice from './scenarios/TagChoice.svelte';
  import { useLibrary } from './state.svelte.ts';

  const library = useLibrary();
  const reserves = $derived(datedReserves(matching(library.entries, '', library.chosenTag)));
</script>

<div class="row"><TagChoice /></div>
{#if new Set(reserves.map(({ date }) => date)).size > 1}
  <ReportView report={(view) => historyReport(reserves, view)} />
{:else}
  <EmptyState title="Two valuation dates are needed" icon="library">
    Choose Roll forward on a saved scenario to value it at the next date. The reserve is then drawn here, date by date.
  </EmptyState>
{/if}
