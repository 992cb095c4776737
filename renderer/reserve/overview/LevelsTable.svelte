<script lang="ts">
  import type { Reserve } from '../../../core/reserving/types.ts';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { scaleOf } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import { todaysLevel } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';

  let { result, study, status }: ViewProps = $props();
  const { reserves, meanLoss } = $derived(result);
  const today = $derived(todaysLevel(result, study));
  const scale = $derived(scaleOf(reserves.map(({ cte }) => cte.value)));
  const money = (value: number): string => amount(value, scale);

  const columns: Column<Reserve>[] = $derived.by(() => {
    const quantile = { group: 'Quantile reserve', format: money };
    const cte = { group: 'CTE', format: money };
    const group = 'Adverse index level';
    const format = (level: number): string => (today ? amount(level, today) : percent(level, 1));
    return [
      { label: 'Confidence', value: (row) => row.confidence, format: (level) => percent(level) },
      { ...quantile, label: 'Reserve', value: (row) => row.quantile.value },
      { ...quantile, label: 'From', value: (row) => row.quantile.low },
      { ...quantile, label: 'To', value: (row) => row.quantile.high },
      { ...cte, label: 'Reserve', value: (row) => row.cte.value },
      { ...cte, label: 'Standard error', value: (row) => row.cte.standardError },
      ...(today ? [{ group, format, label: 'Level', value: (row: Reserve) => row.adverseIndex }] : []),
      { group, label: 'Of today’s', value: (row) => row.adverseFactor, format: (factor) => percent(factor, 1) },
      { group, format, label: 'From', value: (row) => row.adverseFactorInterval.low * (today ?? 1) },
      { group, format, label: 'To', value: (row) => row.adverseFactorInterval.high * (today ?? 1) },
    ];
  });
</script>

<Panel
  title="All confidence levels"
  subtitle="From and To bound the 95% sampling interval. Like the standard error, it covers the simulation alone"
  help="methods/reserves#tail-measures"
  {...status}
>
  <DataTable label="Reserves at each confidence level" {columns} rows={reserves} />
  <p class="note">
    The mean loss over all paths is {money(meanLoss.value)}, with a standard error of {money(meanLoss.standardError)}.
  </p>
</Panel>
