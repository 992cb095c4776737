<!-- A scenario's figures and assumptions, as they were saved. -->
<script lang="ts">
  import type { Scenario } from '../../../core/library/types.ts';
  import { chartsReport, hasReserve, headline, levelsReport } from '../../../core/study/reports/reserve.ts';
  import { describeStudy } from '../../../core/study/words/assumptions.ts';
  import { KeyValues, Notice, Panel } from '../../components/index.ts';
  import ReportView from '../../results/ReportView.svelte';
  import SavedWarnings from '../../warnings/SavedWarnings.svelte';

  let { scenario }: { scenario: Scenario } = $props();
  const { study, result } = $derived(scenario);
  const groups = $derived(Map.groupBy(describeStudy(study, result), ({ group }) => group));
</script>

<SavedWarnings warnings={result.warnings} />
{#if hasReserve(result)}
  <ReportView report={[headline, levelsReport, chartsReport].flatMap((part) => part(result, study))} />
{:else}
  <Notice tone="neutral">This scenario has no policies, so it has no reserve. Open it to see its fit and tests.</Notice>
{/if}
{#each groups as [group, items] (group)}
  <Panel half title={group === 'Tests' ? 'Confidence and tests' : group}><KeyValues {items} /></Panel>
{/each}
