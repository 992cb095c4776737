<script lang="ts">
  import type { Comparison } from '../../../core/study/scenarios/compare.ts';
  import { overlaysReport } from '../../../core/study/reports/comparison/overlays.ts';
  import { headlinesReport, inputsReport, resultsReport } from '../../../core/study/reports/comparison/side-by-side.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { useLibrary } from '../state.svelte.ts';
  import Cautions from './Cautions.svelte';
  import ExportButtons from './ExportButtons.svelte';
  import ScenarioChoice from './ScenarioChoice.svelte';

  let { comparison }: { comparison: Comparison } = $props();
  const library = useLibrary();
  const { scenarios } = $derived(comparison);
  const ids = $derived(scenarios.map(({ id }) => id));
</script>

<div class="row">
  <ScenarioChoice
    label="Base"
    {scenarios}
    value={ids[0]}
    onchange={(base) => (library.selectedIds = [base, ...ids.filter((id) => id !== base)])}
  />
  <ExportButtons {scenarios} />
</div>
<ReportView report={headlinesReport(comparison)} />
<Cautions {scenarios} />
<ReportView
  report={(view) => [...overlaysReport(scenarios, view), ...inputsReport(comparison), ...resultsReport(comparison)]}
/>
