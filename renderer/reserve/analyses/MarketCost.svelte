<!-- For a study whose own paths are risk-neutral. Any other gets its market value from the analysis. -->
<script lang="ts">
  import { costHeadline, martingaleReport } from '../../../core/study/reports/market-cost.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
</script>

{#if result.book.riskNeutral}
  <ReportView
    report={[...costHeadline(result, study), ...martingaleReport(result)]}
    {status}
    mark={(title) => chartLabel(title, result)}
  />
{/if}
