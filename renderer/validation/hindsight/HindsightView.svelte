<script lang="ts">
  import { counted, fixed, percent, whole } from '../../../core/runtime/format.ts';
  import { driftName, modelName } from '../../../core/study/words/model.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, SelectField, WarningList } from '../../components/index.ts';
  import { placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { type ShownTest, TESTS } from '../tests.ts';
  import { breachBars, outcomeLines, type Trial, trialsAt } from './charts.ts';

  /** The axis would otherwise run on to 120%. */
  const ROOM_FOR_NOTES = 1.15;

  let { result, study, status, mark }: ShownTest<'hindsight'> = $props();
  let wanted: { level?: number; horizon?: string; drift?: string } = $state({});
  const level = $derived(study.confidence[placeOf(study.confidence, wanted.level)]);
  const trials = $derived(trialsAt(result, level));
  const tested = $derived(trials.filter(({ origins }) => origins > 0));
  const horizons = $derived([...new Set(tested.map(({ horizon }) => horizon))]);
  const horizon = $derived(horizons.find((name) => name === wanted.horizon) ?? horizons.at(-1));
  const drifts = $derived(tested.filter((trial) => trial.horizon === horizon));
  const shown = $derived(drifts.find(({ driftLabel }) => driftLabel === wanted.drift) ?? drifts.at(0));
  const optionsOf = (names: string[]): { value: string; label: string }[] =>
    names.map((name) => ({ value: name, label: name }));

  const count = (value: number): string => whole(value);
  const columns: Column<Trial>[] = [
    { label: 'Horizon', value: (trial) => trial.horizon },
    { label: 'Drift', value: (trial) => driftName(trial.drift) },
    { label: 'Tested', group: 'Quarter ends', value: (trial) => trial.origins, format: count },
    { label: 'Independent', group: 'Quarter ends', value: (trial) => trial.independentWindows, format: count },
    { label: 'Seen', group: 'Breaches', value: (trial) => trial.breaches, format: count },
    { label: 'Expected', group: 'Breaches', value: (trial) => trial.expectedBreaches, format: (n) => fixed(n, 1) },
    { label: 'Verdict', value: (trial) => trial.verdict, wrap: true },
  ];
</script>

<WarningList warnings={result.warnings} />
{#if shown}
  <Panel
    title="How often the index ended below its {percent(level)} adverse level"
    subtitle={mark(
      `${modelName(study.model)}, fitted afresh at each quarter end, with ${counted(result.paths, 'path')}`,
    )}
    help={TESTS.hindsight.help}
    {...status}
  >
    {#snippet actions()}<LevelChoice levels={study.confidence} bind:level={wanted.level} />{/snippet}
    <Chart
      label={mark(`Breaches of the ${percent(level)} adverse level by horizon and drift`)}
      series={breachBars(tested, horizons, level)}
      x={{ title: 'Horizon', categories: horizons }}
      y={{
        title: 'Quarter ends breached',
        min: 0,
        max: tested.some(({ breaches, origins }) => breaches > 0.85 * origins) ? ROOM_FOR_NOTES : undefined,
        format: (share) => percent(share),
        detail: (share) => percent(share, 1),
      }}
      height={200}
    />
  </Panel>
  <Panel title="Level and outcome" subtitle={mark(`The index ${shown.horizon} after each quarter end`)} {...status}>
    {#snippet actions()}
      <SelectField
        label="Horizon shown"
        hideLabel
        options={optionsOf(horizons)}
        value={horizon}
        onchange={(name) => (wanted.horizon = name)}
      />
      <SelectField
        label="Drift shown"
        hideLabel
        options={optionsOf(drifts.map(({ driftLabel }) => driftLabel))}
        value={shown.driftLabel}
        onchange={(name) => (wanted.drift = name)}
      />
    {/snippet}
    <Chart
      label={mark(`The ${percent(level)} adverse level after ${shown.horizon} and the outcome; ${shown.driftLabel}`)}
      series={outcomeLines(shown.series)}
      x={{ title: 'Quarter end from which it was projected' }}
      y={{ title: `Index ${shown.horizon} later`, log: true, detail: count }}
      height={220}
    />
    <p>{shown.verdict}</p>
  </Panel>
{/if}
<Panel title="Record at {percent(level)}" subtitle={mark('Overlapping windows are not separate evidence')} {...status}>
  <DataTable label="Hindsight record" {columns} rows={trials} tall />
</Panel>
