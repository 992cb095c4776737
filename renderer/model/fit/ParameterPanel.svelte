<script lang="ts">
  import { parameterTable } from '../../../core/study/reports/fit.ts';
  import { equationsOf } from '../../../core/study/words/parameters.ts';
  import { Panel } from '../../components/index.ts';
  import ReportTable from '../../results/ReportTable.svelte';
  import type { ShownFit } from '../shown.ts';

  let { view, model, status }: ShownFit = $props();
  const { lines, key } = $derived(equationsOf(model));
  const isEstimated = $derived(view.fit.estimated.length > 0);
</script>

<Panel
  title="Parameters"
  subtitle={isEstimated
    ? `The tests use ${model.estimator === 'two-step' ? 'White’s' : 'the robust'} standard error`
    : undefined}
  help="methods/models#estimators"
  {...status}
>
  <div role="group" aria-label="Equations">
    {#each lines as line (line)}
      <p>
        {#each line.split(/_\{(.*?)\}/) as piece, place (place)}
          {#if place % 2 === 1}<sub>{piece}</sub>{:else}{piece}{/if}
        {/each}
      </p>
    {/each}
    <p class="note">{key}</p>
  </div>
  <ReportTable table={parameterTable(view.fit, model, view.diagnostics.parameters)} />
</Panel>
