<script lang="ts">
  import { amount, counted, percent, whole } from '../../../core/runtime/format.ts';
  import type { League } from '../../../core/study/result.ts';
  import type { Study } from '../../../core/study/schema.ts';
  import { Chart } from '../../charts/index.ts';
  import { DataTable, Notice, Panel, type PanelState, WarningList } from '../../components/index.ts';
  import { type Measure, measureName, placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { markFor } from '../../results/marks.ts';
  import MeasureChoice from '../../results/MeasureChoice.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import LeagueTable from './LeagueTable.svelte';
  import { noiseSentence, remarksOf, reserveBars, spreadSentence, valuedRows } from './spread.ts';

  const STEPS = [
    { step: 'day', title: 'Daily models', note: '' },
    { step: 'month', title: 'Monthly models', note: '. Their likelihoods cannot be compared with daily ones' },
  ];

  let { league, status, study }: { league: League; status: PanelState; study: Study } = $props();
  const workbench = useWorkbench();
  const mark = $derived(markFor(study, workbench.data.value));
  let wantedLevel: number | undefined = $state();
  let measure: Measure = $state('quantile');
  const level = $derived(study.confidence[placeOf(study.confidence, wantedLevel)]);
  const valued = $derived(valuedRows(league, level, measure));
  const remarks = $derived(remarksOf(league));
  const figure = $derived(`${measureName(measure)} at ${percent(level)}`);
</script>

<WarningList warnings={league.warnings} />
{#if league.paths === null}
  <Notice>
    {study.policies
      ? 'The study values imported paths, so its reserve does not depend on the model.'
      : 'Add a guarantee to see the reserve under each model.'}
  </Notice>
{:else if valued.length > 0}
  {@const fewer =
    league.paths < study.projection.paths ? `; the study’s own reserve uses ${whole(study.projection.paths)}` : ''}
  <Panel title="Model risk" subtitle={mark(`Each on the same ${counted(league.paths, 'path')}${fewer}`)} {...status}>
    {#snippet actions()}
      <MeasureChoice bind:measure />
      <LevelChoice levels={study.confidence} bind:level={wantedLevel} />
    {/snippet}
    <p>{spreadSentence(valued, level, measure)} <span class="muted">{noiseSentence(valued, level, measure)}</span></p>
    <Chart
      label={mark(`${figure} under each model`)}
      series={reserveBars(valued)}
      x={{ title: '', categories: valued.map(({ row }) => row.name) }}
      y={{ title: figure, min: 0, detail: (value) => amount(value) }}
      height={60 + (valued.some(({ row }) => row.name.length > 28) ? 30 : 19) * valued.length}
      horizontal
    />
  </Panel>
{/if}
{#each STEPS as { step, title, note } (step)}
  {@const rows = league.rows.filter((row) => row.step === step)}
  {#if rows.length > 0}
    <Panel {title} subtitle={mark(`${league.firstDate} to ${league.lastDate}, best BIC first${note}`)} {...status}>
      <LeagueTable label={title} {rows} level={league.paths === null ? undefined : level} />
    </Panel>
  {/if}
{/each}
{#if remarks.length > 0}
  <Panel title="Warnings, and why a figure is missing" {...status}>
    <DataTable
      label="Remarks on the models"
      columns={[
        { label: 'Model', value: ({ models }) => models, wrap: true },
        { label: 'Remark', value: ({ remark }) => remark, wrap: true },
      ]}
      rows={remarks}
    />
  </Panel>
{/if}
