<script lang="ts">
  import type { ParameterUncertainty, Spread } from '../../../core/reserving/analysis-types.ts';
  import { amount, counted, percent } from '../../../core/runtime/format.ts';
  import { amountAxis, Chart, scaleOf, type Series } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, type PanelState, WarningList } from '../../components/index.ts';
  import { MEASURES } from '../../results/choices.ts';

  type Row = Spread & { name: string };
  /** From the 5th to the 95th percentile of a normal distribution, as for the draws. */
  const ERRORS_EACH_SIDE = 1.645;

  interface Props {
    uncertainty: ParameterUncertainty;
    status: PanelState;
    labelled: (title: string) => string;
  }

  let { uncertainty, status, labelled }: Props = $props();
  const { draws, paths, driftDrawn, reserves, meanLoss, warnings } = $derived(uncertainty);
  const charted: Row[] = $derived(
    reserves.flatMap((reserve) =>
      MEASURES.map(({ value, label }) => ({ ...reserve[value], name: `${label} at ${percent(reserve.confidence)}` })),
    ),
  );
  const rows = $derived([...charted, { ...meanLoss, name: 'Mean loss' }]);
  const scale = $derived(scaleOf(rows.map(({ high }) => high)));
  const money = (value: number): string => amount(value, scale);

  const series: Series[] = $derived.by(() => {
    const bars = { kind: 'bars', x: [...charted.keys()] } as const;
    const end = (sign: number): number[] =>
      charted.map(({ central, simulationError }) => central + sign * ERRORS_EACH_SIDE * simulationError);
    return [
      {
        ...bars,
        label: 'Parameter uncertainty',
        base: charted.map(({ low }) => low),
        y: charted.map(({ high }) => high),
      },
      { ...bars, label: 'Sampling error, about the figure at the estimates', base: end(-1), y: end(1) },
    ];
  });

  const column = (key: keyof Spread, label: string, group: string): Column<Row> => ({
    label,
    group,
    value: (row) => row[key],
    format: money,
  });
  const columns: Column<Row>[] = [
    { label: 'Figure', value: (row) => row.name },
    column('central', 'Amount', 'At the estimates'),
    column('simulationError', 'Standard error', 'At the estimates'),
    column('low', '5th percentile', 'Over the draws'),
    column('median', 'Median', 'Over the draws'),
    column('high', '95th percentile', 'Over the draws'),
    column('mean', 'Mean', 'Over the draws'),
    column('deviation', 'Deviation', 'Over the draws'),
  ];
</script>

<WarningList {warnings} />
<Panel
  title="How far the parameters could move the reserve"
  subtitle="5th to 95th percentile over {counted(draws, 'draw')}, {driftDrawn
    ? 'the drift included'
    : 'with the drift held'}, on {counted(paths, 'path')} each"
  help="methods/reserves#parameter-uncertainty"
  {...status}
>
  <Chart
    label={labelled('Parameter uncertainty and sampling error')}
    horizontal
    height={56 + 38 * charted.length}
    {series}
    x={{ title: '', categories: charted.map(({ name }) => name) }}
    y={amountAxis('Reserve')}
  />
  <p class="note">More paths shrink the sampling error. Only a longer history shrinks the parameter uncertainty.</p>
</Panel>
<Panel
  title="The two errors, kept apart"
  subtitle="The standard error is the simulation’s own on {counted(
    paths,
    'path',
  )}, and is no part of the spread over the draws"
  {...status}
>
  <DataTable label="Parameter uncertainty" {columns} {rows} />
</Panel>
