<script lang="ts">
  import { cashFlowsReport } from '../../../core/study/reports/cash-flows.ts';
  import { levelChoice } from '../../../core/study/reports/measures.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status, level = $bindable() }: ViewProps & { level: number | undefined } = $props();
  const { label } = $derived(levelChoice(study));
</script>

<ReportView
  report={(view) => cashFlowsReport(result, study, view)}
  {status}
  mark={(title) => chartLabel(title, result)}
  bind:wanted={() => ({ [label]: level }), (wanted) => (level = wanted[label] as number)}
/>
