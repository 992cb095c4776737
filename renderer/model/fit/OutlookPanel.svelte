<!-- The forecast of the contest's best forecaster. The contest runs while this panel is on screen. -->
<script lang="ts">
  import { outlookReport } from '../../../core/analyses/forecast-contest-report.ts';
  import { Button, Panel, Progress } from '../../components/index.ts';
  import { markFor } from '../../results/marks.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const contest = workbench.outlook;
  const ofStudy = $derived(workbench.currentResult('forecastContest'));
  const isPossible = $derived(!workbench.obstacleTo('forecastContest'));
  contest.follow(() => isPossible && !ofStudy);
  const { value, stale, busy, progress, problem } = $derived(contest);
  const result = $derived(ofStudy ?? (stale ? undefined : value));
</script>

{#if isPossible && result}
  <ReportView report={outlookReport(result)} mark={markFor(workbench.study, workbench.data.value)} />
{:else if isPossible}
  <Panel title="Volatility ahead" help="methods/forecasts#the-volatility-ahead">
    {#if busy || !problem}
      <Progress label="Finding the best forecaster" fraction={progress?.fraction} oncancel={() => contest.cancel()} />
    {:else if problem.kind === 'cancelled'}
      <div class="row"><Button onclick={() => contest.run()}>Find the best forecaster</Button></div>
    {:else}
      <p class="note">{problem.message}</p>
    {/if}
  </Panel>
{/if}
