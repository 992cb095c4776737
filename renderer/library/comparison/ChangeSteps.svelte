<!-- Runs the analysis of change for one pair, and stops it on leaving. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { JobId } from '../../../core/service/api.ts';
  import type { Compared } from '../../../core/study/scenarios/compare.ts';
  import type { Progress } from '../../../core/study/engine.ts';
  import { changeReport } from '../../../core/study/reports/comparison/change.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import { Loader } from '../loader.svelte.ts';

  let { pair, wanted = $bindable() }: { pair: Compared[]; wanted: Record<string, unknown> } = $props();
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
  // A failure to cancel means that the service has stopped, and the run with it.
  const cancel = (): void => void service.cancel(job).catch(() => {});

  onMount(() => {
    void loader.load();
    return cancel;
  });
</script>

<Loaded
  {loader}
  label={progress?.task ?? 'Rerunning each step'}
  fraction={progress?.fraction}
  secondsLeft={progress?.secondsLeft}
  oncancel={cancel}
>
  {#snippet children(analysis)}
    <ReportView report={(view) => changeReport(analysis, pair, view)} bind:wanted />
  {/snippet}
</Loaded>
