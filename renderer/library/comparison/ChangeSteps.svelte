<!-- Runs the analysis of change for one pair, and stops it on leaving. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import type { JobId } from '../../../core/service/api.ts';
  import type { AnalysisOfChange } from '../../../core/study/change.ts';
  import type { Compared } from '../../../core/study/compare.ts';
  import type { Progress } from '../../../core/study/engine.ts';
  import { signed, Waterfall } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import { type Measure, measureName } from '../../results/choices.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { chartTitle, shortName } from '../words.ts';

  interface Row {
    label: string;
    /** Text where the two scenarios have the same inputs. */
    change: number | string;
    level: number;
    confidence: number;
  }

  let { pair, measure }: { pair: Compared[]; measure: Measure } = $props();
  const { service, jobs } = useWorkbench();
  let progress: Progress | undefined = $state.raw();
  let job: JobId;

  const loader = new Loader(() => {
    progress = undefined;
    return jobs.run(
      (started) => service.analyseChange((job = started), pair[0].id, pair[1].id),
      (news) => (progress = news),
    );
  });
  // If the service has gone, so has the run.
  const cancel = (): void => void service.cancel(job).catch(() => {});

  onMount(() => {
    void loader.load();
    return cancel;
  });

  const name = $derived(measureName(measure));
  const scale = $derived(Math.max(loader.value?.from.cte ?? 0, loader.value?.to.cte ?? 0));
  const money = (value: number): string => amount(value, scale);
  const columns: Column<Row>[] = $derived([
    { label: 'Step', value: ({ label }) => label, wrap: true },
    { label: 'Change', value: ({ change }) => change, format: (change) => signed(change, money) },
    { label: name, value: ({ level }) => level, format: money },
    { label: 'At confidence', value: ({ confidence }) => confidence, format: (level) => percent(level) },
  ]);

  function rowsOf({ from, steps }: AnalysisOfChange): Row[] {
    return [
      { label: `From ${shortName(from)}`, change: '', level: from[measure], confidence: from.confidence },
      ...steps.map(({ label, changed, change, after }) => ({
        label,
        change: changed ? change[measure] : 'Same inputs',
        level: after[measure],
        confidence: after.confidence,
      })),
    ];
  }
</script>

<Loaded {loader} label={progress?.task ?? 'Rerunning each step'} fraction={progress?.fraction} oncancel={cancel}>
  {#snippet children(analysis)}
    {@const { from, to, steps, method } = analysis}
    <Panel title="{name}, from #{from.id} to #{to.id}" subtitle="Only the steps whose inputs differ are drawn.">
      <Waterfall
        label={chartTitle(`Analysis of change in ${name}, from #${from.id} to #${to.id}`, pair)}
        title={name}
        format={money}
        height={280}
        start={{ label: `#${from.id} at ${percent(from.confidence)}`, value: from[measure] }}
        steps={steps.filter(({ changed }) => changed).map(({ label, change }) => ({ label, change: change[measure] }))}
        end={{ label: `#${to.id} at ${percent(to.confidence)}`, value: to[measure] }}
      />
    </Panel>
    <Panel title="Steps" subtitle="They add up exactly before rounding.">
      <DataTable
        label="Steps"
        {columns}
        rows={rowsOf(analysis)}
        totals={{
          label: `To ${shortName(to)}`,
          change: to[measure] - from[measure],
          level: to[measure],
          confidence: to.confidence,
        }}
      />
      <p class="note">{method}</p>
    </Panel>
  {/snippet}
</Loaded>
