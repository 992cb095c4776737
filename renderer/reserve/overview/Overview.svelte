<script lang="ts">
  import { chartsReport, headlineRemark, levelsReport } from '../../../core/study/reports/reserve.ts';
  import { limitationsOf } from '../../../core/study/words/limitations.ts';
  import { Notice, Panel } from '../../components/index.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import ScreenWarnings from '../../warnings/ScreenWarnings.svelte';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
  const workbench = useWorkbench();
  const { history } = workbench;
  history.follow(() => workbench.study.data !== undefined);

  // The history is loaded separately, and is drawn only if the result came from the same prices.
  const isSameHistory = $derived(JSON.stringify(history.value?.summary) === JSON.stringify(result.data));
  const prices = $derived(isSameHistory ? history.value?.prices : undefined);
  const remark = $derived(headlineRemark(result, study));
</script>

<ScreenWarnings warnings={result.warnings} />
{#if remark}<Notice>{remark}</Notice>{/if}
<ReportView
  report={[...chartsReport(result, study, prices), ...levelsReport(result, study)]}
  {status}
  mark={(title) => chartLabel(title, result)}
/>
<Panel title="Limitations">
  <div class="muted">
    {#each limitationsOf(study) as limitation (limitation)}<p>{limitation}</p>{/each}
  </div>
</Panel>
