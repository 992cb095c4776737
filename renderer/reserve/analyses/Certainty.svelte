<!-- Sampling error beside whichever of parameter uncertainty and the league table are up to date. -->
<script lang="ts">
  import { certaintyReport } from '../../../core/study/reports/certainty.ts';
  import { Button } from '../../components/index.ts';
  import ProblemNotice from '../../shell/ProblemNotice.svelte';
  import ReportView from '../../results/ReportView.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
  const workbench = useWorkbench();
  const { league: ranking } = workbench.analyses;
  // These results are hidden while the reserve is out of date, since they may come from a newer study.
  const league = $derived(status.stale ? undefined : workbench.currentResult('league'));
  const parameterUncertainty = $derived(status.stale ? undefined : workbench.currentResult('parameterUncertainty'));
  const canCompare = $derived(
    !league && !workbench.obstacleTo('league') && !study.projection.file && !result.book.riskNeutral,
  );
</script>

{#if ranking.problem?.kind !== 'cancelled'}<ProblemNotice of={ranking} />{/if}
<ReportView
  report={certaintyReport({ ...result, league, parameterUncertainty }, study)}
  {status}
  mark={(title) => chartLabel(title, result)}
>
  {#snippet sectionActions()}
    {#if ranking.busy}
      <Button onclick={() => ranking.cancel()}>Stop comparing the models</Button>
    {:else if canCompare}
      <Button icon="run" disabled={workbench.hasInvalidField} onclick={() => workbench.runAnalysis('league')}>
        Compare the models
      </Button>
    {/if}
  {/snippet}
</ReportView>
