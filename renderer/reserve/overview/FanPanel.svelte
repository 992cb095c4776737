<script lang="ts">
  import { counted, percent } from '../../../core/runtime/format.ts';
  import { Chart } from '../../charts/index.ts';
  import { Panel } from '../../components/index.ts';
  import { breakEvenFactor, fanChart } from '../../results/reserve-charts.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
  const workbench = useWorkbench();
  const { history } = workbench;
  history.follow(() => workbench.study.data !== undefined);

  // The history arrives apart from the result, and is drawn only if it is the one behind it.
  const isSameHistory = $derived(JSON.stringify(history.value?.summary) === JSON.stringify(result.data));
  const prices = $derived(isSameHistory ? history.value?.prices : undefined);
  const chart = $derived(fanChart(result, study, prices));
  const { fan, pathSummary, paths, totals } = $derived(result.book);

  const subtitle = $derived(
    `Percentiles of ${pathSummary.indices.length > 1 ? `${pathSummary.indices[0]} on ` : ''}` +
      `${fan.paths < paths ? 'the first ' : ''}${counted(fan.paths, 'path')}`,
  );
  const guarantee = $derived.by(() => {
    if (breakEvenFactor(result, study))
      return 'Below the guarantee line, the fund falls short of its maturity guarantee.';
    if (totals.rows === 1 && !Array.isArray(study.policies)) return 'No guarantee is marked for a policy file.';
    return `No guarantee is marked: no one level decides ${totals.rows > 1 ? 'a book’s' : 'this policy’s'} claims.`;
  });
</script>

<Panel title="Index projection" {subtitle} help="methods/simulation#steps" {...status}>
  <Chart {...chart} height={235} zoom />
  <p class="note">{percent(1 - result.reserves[0].confidence)} of paths end below the adverse level. {guarantee}</p>
</Panel>
