<script lang="ts">
  import type { YearCashFlow } from '../../../core/reserving/types.ts';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { amountAxis, Chart, scaleOf, yearAxis } from '../../charts/index.ts';
  import { type Column, DataTable, EmptyState, Panel } from '../../components/index.ts';
  import { placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';
  import { cashFlowBars, partsOf, totalOf } from './cash-flows.ts';

  let { result, study, status, level = $bindable() }: ViewProps & { level: number | undefined } = $props();
  const { cashFlows, confidence } = $derived(result.shares);
  const tail = $derived(cashFlows.tail[placeOf(confidence, level)]);
  const parts = $derived(partsOf(cashFlows.expected));
  const isPresentValue = $derived(study.basis.loss === 'present-value');
  const views = $derived([
    { title: 'Expected cash flows', over: 'all paths', years: cashFlows.expected, tiesTo: 'the mean loss' },
    {
      title: 'Tail cash flows',
      over: `the worst ${percent(1 - tail.confidence)} of paths`,
      years: tail.years,
      tiesTo: totalOf(tail.years).presentValue > 0 && `the CTE at ${percent(tail.confidence)}`,
    },
  ]);

  function columnsOf(years: YearCashFlow[]): Column<YearCashFlow>[] {
    const scale = scaleOf(Object.values(totalOf(years)));
    const amounts = [
      ...parts,
      { key: 'net', label: 'Outgo less income' },
      { key: 'presentValue', label: 'Present value' },
    ] as const;
    return [
      { label: 'Year', value: ({ year }) => year || 'Total' },
      ...amounts.map(({ key, label }) => ({
        label,
        value: (row: YearCashFlow) => row[key],
        format: (value: number) => amount(value, scale),
      })),
    ];
  }
</script>

{#snippet levelChoice()}<LevelChoice levels={confidence} bind:level />{/snippet}

{#if parts.length === 0}
  <Panel title="Cash flows" {...status}>
    <EmptyState title="No cash flows">No path gives a claim, and the guarantee earns no fee.</EmptyState>
  </Panel>
{:else}
  {#each views as { title, over, years }, isTail (title)}
    <Panel
      {title}
      subtitle="The mean over {over}"
      help="methods/reserves#shares-and-cash-flows"
      half
      actions={isTail ? levelChoice : undefined}
      {...status}
    >
      <Chart
        label={chartLabel(`${title} over ${over}`, result)}
        series={cashFlowBars(years, parts)}
        x={yearAxis(years.length)}
        y={amountAxis(`${parts.length > 1 ? 'Outgo and income' : parts[0].label}, not discounted`)}
      />
    </Panel>
  {/each}
  {#each views as { title, over, years, tiesTo } (title)}
    <Panel
      title="{title} by year"
      subtitle="Over {over}{isPresentValue && tiesTo ? `. The present values add up to ${tiesTo}` : ''}"
      half={parts.length === 1}
      {...status}
    >
      <DataTable label="{title} by year" columns={columnsOf(years)} rows={years} totals={totalOf(years)} />
    </Panel>
  {/each}
{/if}
