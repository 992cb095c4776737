<script lang="ts">
  import type { ReserveGrid } from '../../../core/reserving/analysis-types.ts';
  import { amount, counted, percent, term } from '../../../core/runtime/format.ts';
  import { amountAxis, Chart, HeatMatrix, scaleOf } from '../../charts/index.ts';
  import { Panel, type PanelState, WarningList } from '../../components/index.ts';
  import { type Measure, measureName } from '../../results/choices.ts';
  import MeasureChoice from '../../results/MeasureChoice.svelte';

  interface Props {
    grid: ReserveGrid;
    status: PanelState;
    labelled: (title: string) => string;
    measure: Measure;
  }

  let { grid, status, labelled, measure = $bindable() }: Props = $props();
  const { rows, confidence, omitted, paths } = $derived(grid);
  const name = $derived(measureName(measure));
  const values = $derived(rows.map(({ reserves }) => reserves.map((reserve) => reserve[measure].value)));
  const falls = $derived(rows.map(({ reserves }) => reserves.map(({ adverseFactor }) => adverseFactor - 1)));
  const scale = $derived(scaleOf(values.flat()));
  const years = $derived(rows.map(({ termMonths }) => termMonths / 12));
  const headings = $derived({
    corner: 'Term',
    rows: rows.map(({ termMonths }) => term(termMonths)),
    columns: confidence.map((level) => percent(level)),
  });
  const series = $derived(
    headings.columns.flatMap((label, place) => {
      const line = { label, x: years, y: values.map((row) => row[place]) };
      return [line, { ...line, kind: 'points' as const }];
    }),
  );
</script>

<WarningList
  warnings={omitted.map(({ termMonths, reason }) => ({
    code: 'term-omitted',
    message: `Left out, ${term(termMonths)}: ${reason}`,
  }))}
/>
{#if rows.length > 0}
  <Panel
    title="{name} by term"
    subtitle="Every policy is given each term in turn, on the same {counted(paths, 'path')}"
    help="methods/reserves#sensitivities-and-the-grid"
    {...status}
  >
    {#snippet actions()}
      <MeasureChoice bind:measure />
    {/snippet}
    <Chart
      label={labelled(`${name} by term and confidence`)}
      {series}
      x={{ title: 'Term in years', min: 0 }}
      y={{ ...amountAxis(name), min: 0 }}
    />
  </Panel>
  {@const half = confidence.length <= 3}
  <Panel title="{name} by term and confidence" {half} {...status}>
    <HeatMatrix
      label="{name} by term and confidence"
      {...headings}
      {values}
      {scale}
      format={(value) => amount(value, scale)}
    />
  </Panel>
  <Panel title="Adverse change in the index" {half} {...status}>
    <HeatMatrix label="Adverse change in the index" {...headings} values={falls} format={(fall) => percent(fall, 1)} />
  </Panel>
{/if}
