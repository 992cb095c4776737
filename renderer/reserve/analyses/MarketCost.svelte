<script lang="ts">
  import { costHeadline, martingaleReport } from '../../../core/study/reports/market-cost.ts';
  import { Button, EmptyState, Panel } from '../../components/index.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withDrift } from '../assumptions/drift.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
  const workbench = useWorkbench();
  const isChosen = $derived(workbench.study.projection.drift === 'risk-neutral');
</script>

{#if result.book.riskNeutral}
  <ReportView
    report={[...costHeadline(result, study), ...martingaleReport(result)]}
    {status}
    mark={(title) => chartLabel(title, result)}
  />
{:else}
  <Panel title="Market-consistent cost" help="methods/reserves#risk-neutral-value" busy={status.busy}>
    <EmptyState title="This needs risk-neutral paths">
      {study.projection.file
        ? 'The path file is taken to be real-world. Say so if it is risk-neutral, and the martingale test will check it.'
        : 'The study’s paths are real-world. Switching the drift also changes the reserve on every screen; Undo brings it back.'}
      {#snippet actions()}
        <Button
          disabled={isChosen}
          onclick={() => workbench.document.update((study) => withDrift(study, 'risk-neutral'))}
        >
          {study.projection.file ? 'The paths are risk-neutral' : 'Switch to the risk-neutral drift'}
        </Button>
      {/snippet}
    </EmptyState>
  </Panel>
{/if}
