<script lang="ts">
  import type { MartingalePoint } from '../../../core/reserving/types.ts';
  import { amount, counted, fixed, percent } from '../../../core/runtime/format.ts';
  import { Chart, scaleOf, type Series } from '../../charts/index.ts';
  import {
    Badge,
    Button,
    type Column,
    DataTable,
    EmptyState,
    Figure,
    FigureRow,
    Fold,
    Panel,
  } from '../../components/index.ts';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withDrift } from '../assumptions/drift.ts';
  import type { ViewProps } from '../view.ts';

  const HELP = 'methods/reserves#risk-neutral-value';
  const ERRORS_ALLOWED = 3;
  const COLUMNS: Column<MartingalePoint>[] = [
    { label: 'Index', value: (point) => point.index },
    { label: 'Years', value: (point) => point.years, format: (years) => fixed(years) },
    { label: 'Mean', value: (point) => point.value, format: (mean) => percent(mean, 3) },
    { label: 'Standard error', value: (point) => point.standardError, format: (error) => percent(error, 3) },
    { label: 'Result', value: (point) => (point.passed ? 'Passed' : 'Failed') },
  ];

  let { result, study, status }: ViewProps = $props();
  const workbench = useWorkbench();
  const { riskNeutral, paths } = $derived(result.book);
  const isChosen = $derived(workbench.study.projection.drift === 'risk-neutral');

  function martingaleSeries(points: MartingalePoint[]): Series[] {
    return [...Map.groupBy(points, ({ index }) => index)].flatMap(([index, own], colour): Series[] => {
      const x = [0, ...own.map(({ years }) => years)];
      const edge = (sign: number): number[] => [
        1,
        ...own.map((point) => 1 + sign * ERRORS_ALLOWED * point.standardError),
      ];
      return [
        { label: `Allowed for ${index}`, kind: 'band', x, base: edge(-1), y: edge(1), colour },
        { label: index, x, y: [1, ...own.map(({ value }) => value)], colour },
      ];
    });
  }
</script>

{#if riskNeutral}
  {@const { cost, claims, feeIncome, intrinsicValue, timeValue, martingale } = riskNeutral}
  {@const money = (value: number): string => amount(value, scaleOf([claims, feeIncome]))}
  <Panel
    title="Market-consistent cost"
    subtitle="The mean present value over {counted(paths, 'risk-neutral path')}: claims of {money(
      claims,
    )}, less fee income of {money(feeIncome)}"
    help={HELP}
    {...status}
  >
    <FigureRow>
      <Figure
        primary
        label="Cost of the guarantee"
        value={money(cost.value)}
        note="Standard error {money(cost.standardError)}"
      />
      <Figure label="Intrinsic value" value={money(intrinsicValue)} note="On the path with no volatility" />
      <Figure
        label="Time value"
        value={money(timeValue.value)}
        note="Standard error {money(timeValue.standardError)}"
      />
    </FigureRow>
  </Panel>
  <Panel
    title="Martingale test"
    subtitle="With dividends and discounted, the index must average today’s level, within three standard errors"
    help={HELP}
    {...status}
  >
    {#snippet actions()}
      <Badge tone={martingale.passed ? 'pass' : 'fail'}>
        {martingale.passed ? 'Passed' : 'Failed: do not rely on the cost'}
      </Badge>
    {/snippet}
    <Chart
      label={chartLabel('Martingale test', result)}
      series={martingaleSeries(martingale.points)}
      x={{ title: 'Years from today' }}
      y={{ title: 'Mean over today’s level', format: (mean) => percent(mean), detail: (mean) => percent(mean, 3) }}
      height={180}
    />
    <Fold title="Each date"><DataTable label="Martingale test" columns={COLUMNS} rows={martingale.points} /></Fold>
  </Panel>
{:else}
  <Panel title="Market-consistent cost" help={HELP} busy={status.busy}>
    <EmptyState title="This needs risk-neutral paths">
      {study.projection.file
        ? 'The path file is taken to be real-world. Say so if it is risk-neutral, and the martingale test will check it.'
        : 'The study’s paths are real-world. Switching the drift also changes the reserve on every screen; Undo brings it back.'}
      {#snippet actions()}
        <Button
          disabled={isChosen}
          onclick={() => workbench.document.update((study) => withDrift(study, 'risk-neutral'))}
        >
          {study.projection.file ? 'The paths are risk-neutral' : 'Switch to the risk-neutral drift'}
        </Button>
      {/snippet}
    </EmptyState>
  </Panel>
{/if}
