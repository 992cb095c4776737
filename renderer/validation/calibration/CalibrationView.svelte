<script lang="ts">
  import { counted, fixed, percent } from '../../../core/runtime/format.ts';
  import type { CalibrationMoment } from '../../../core/validation/types.ts';
  import { Chart } from '../../charts/index.ts';
  import { Badge, type Column, DataTable, Notice, Panel, Segmented, WarningList } from '../../components/index.ts';
  import { type ShownTest, TESTS } from '../tests.ts';
  import AdjustmentPanel from './AdjustmentPanel.svelte';
  import { demandOf, marginChart } from './conditions.ts';
  import GridTable from './GridTable.svelte';

  const PATHS = [
    { value: false, label: 'Now' },
    { value: true, label: 'With the change' },
  ];

  const shown: ShownTest<'calibration'> = $props();
  const { result, study, status, mark } = $derived(shown);
  const { table, adjustment } = $derived(result);
  let wantsChange = $state(false);
  const grid = $derived((wantsChange && adjustment) || result);
  const { driftShift, volatilityScale } = $derived((wantsChange && adjustment) || study.projection);
  const paths = $derived(
    counted(result.paths, 'path') +
      (driftShift === 0 && volatilityScale === 1
        ? ''
        : ` with a drift shift of ${percent(driftShift)} and a volatility scale of ${percent(volatilityScale)}`),
  );
  const margins = $derived(marginChart(grid.points));
  const momentColumns: Column<CalibrationMoment>[] = [
    { label: 'One-year factor', value: ({ statistic }) => (statistic === 'mean' ? 'Mean' : 'Standard deviation') },
    { label: 'Must be', value: demandOf },
    { label: 'Paths', value: ({ value }) => value, format: (value) => fixed(value, 4) },
    { label: 'Sampling error', value: ({ standardError }) => standardError, format: (error) => `± ${fixed(error, 4)}` },
    { label: 'Outcome', value: ({ passed }) => (passed ? 'Pass' : 'Fail'), cell: outcome },
  ];
</script>

{#snippet outcome({ passed }: { passed: boolean })}
  <Badge tone={passed ? 'pass' : 'fail'}>{passed ? 'Pass' : 'Fail'}</Badge>
{/snippet}

<WarningList warnings={result.warnings} />
<Panel title={table.name} subtitle={mark(paths)} help={TESTS.calibration.help} {...status}>
  {#snippet actions()}
    {#if adjustment}
      <Segmented
        label="Paths shown"
        hideLabel
        options={PATHS}
        value={wantsChange}
        onchange={(to) => (wantsChange = to)}
      />
    {/if}
  {/snippet}
  <p>
    {@render outcome(grid)}
    {grid === result ? result.verdict : 'With the change, the paths meet every condition.'}
  </p>
  {#if table.caveat}<Notice tone={table.kind === 'canadian-2002' ? 'warn' : 'neutral'}>{table.caveat}</Notice>{/if}
  <Chart
    label={mark(`Margin to each limit. ${table.name}${table.kind === 'canadian-2002' ? ', unchecked' : ''}`)}
    series={margins.series}
    x={{ title: 'Percentile of the accumulation factor', categories: margins.categories }}
    y={{ title: 'Margin: below 0 fails', format: (share) => percent(share), detail: (share) => percent(share, 1) }}
    height={200}
  />
  {#if grid.moments.length > 0}<DataTable
      label="Conditions on the one-year factor"
      columns={momentColumns}
      rows={grid.moments}
    />{/if}
</Panel>
{#if adjustment}<AdjustmentPanel {...shown} {adjustment} />{/if}
<Panel
  title="Accumulation factors{grid === result ? '' : ', with the change'}"
  subtitle={mark(
    'The paths’ factor against its limit, a maximum below the median and a minimum above it. Underneath is the 95% sampling interval: the outcome is narrow where that holds the limit',
  )}
  {...status}
>
  <GridTable points={grid.points} />
  {#if table.kind === 'canadian-2002'}<p class="note">{table.caveat}</p>{/if}
</Panel>
