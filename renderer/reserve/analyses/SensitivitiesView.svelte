<script lang="ts">
  import type { ReserveFigures, Sensitivities } from '../../../core/reserving/analysis-types.ts';
  import { amount, counted, percent } from '../../../core/runtime/format.ts';
  import { scaleOf, signed, Tornado } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, type PanelState } from '../../components/index.ts';
  import { type Measure, measureName, MEASURES, placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import MeasureChoice from '../../results/MeasureChoice.svelte';

  type Row = ReserveFigures & { assumption: string; label: string };

  interface Props {
    sensitivities: Sensitivities;
    status: PanelState;
    /** Adds to a chart's label what must be said of the prices. */
    labelled: (title: string) => string;
    level: number | undefined;
    measure: Measure;
  }

  let { sensitivities, status, labelled, level = $bindable(), measure = $bindable() }: Props = $props();
  const { base, rows, omitted, paths } = $derived(sensitivities);
  const levels = $derived(base.reserves.map(({ confidence }) => confidence));
  const at = $derived(placeOf(levels, level));
  const name = $derived(`${measureName(measure)} at ${percent(levels[at])}`);
  const figureOf = ({ reserves }: ReserveFigures): number => reserves[at][measure];
  const cases: Row[] = $derived([
    { ...base, assumption: 'As the study stands', label: '' },
    ...rows.flatMap(({ label, down, up }) => [down, up].map((moved) => ({ ...moved, assumption: label }))),
  ]);
  const scale = $derived(scaleOf(cases.flatMap(({ reserves, meanLoss }) => [reserves[at].cte, meanLoss])));
  const money = (value: number): string => amount(value, scale);

  function pair(group: string, figure: (row: ReserveFigures) => number): Column<Row>[] {
    return [
      { group, label: 'Amount', value: figure, format: money },
      {
        group,
        label: 'Change',
        value: (row) => (row.label ? figure(row) - figure(base) : ''),
        format: (change) => signed(change, money),
      },
    ];
  }

  const columns: Column<Row>[] = $derived([
    { label: 'Assumption', value: (row) => row.assumption },
    { label: 'Moved by', value: (row) => row.label },
    ...MEASURES.flatMap(({ value, label }) =>
      pair(`${label} at ${percent(levels[at])}`, (row) => row.reserves[at][value]),
    ),
    ...pair('Mean loss', (row) => row.meanLoss),
  ]);
</script>

<Panel
  title="What moves the reserve"
  subtitle="{name}: {money(figureOf(base))}. Each case has {counted(paths, 'path')}, on the same random numbers"
  help="methods/reserves#sensitivities-and-the-grid"
  {...status}
>
  {#snippet actions()}
    <MeasureChoice bind:measure />
    <LevelChoice {levels} bind:level />
  {/snippet}
  {#if rows.length > 0}
    <Tornado
      label={labelled(`Sensitivities: ${name}`)}
      base={figureOf(base)}
      rows={rows.map(({ label, down, up }) => ({
        label: `${label} ${up.label.startsWith('+') ? `±${up.label.slice(1)}` : `${down.label}, ${up.label}`}`,
        down: figureOf(down),
        up: figureOf(up),
      }))}
      title="Change in the {measure === 'cte' ? 'CTE' : 'quantile reserve'}"
      format={money}
    />
  {/if}
  {#if omitted.length > 0}
    <div class="note">
      {#each omitted as { factor, label, reason } (factor)}<p>{label}: not moved. {reason}</p>{/each}
    </div>
  {/if}
</Panel>
<Panel title="Each case" {...status}><DataTable label="Sensitivities" {columns} rows={cases} /></Panel>
