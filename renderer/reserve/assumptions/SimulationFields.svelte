<script lang="ts">
  import { counted, percent } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Fold, NumberField, Segmented } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const STARTS = [
    { value: 'forecast', label: 'Today’s forecast' },
    { value: 'long-run', label: 'Long-run' },
  ] as const;
  const SAMPLINGS = [
    { value: 'efficient', label: 'Efficient' },
    { value: 'plain', label: 'Plain' },
  ] as const;

  const workbench = useWorkbench();
  const { projection, data, model } = $derived(workbench.study);
  const { paths, targetError, file } = $derived(projection);
  const shocks = $derived([
    { value: 'parametric', label: 'Fitted distribution' },
    { value: 'resampled', label: 'Resampled', disabled: !data || model.variance === 'rsln' },
  ] as const);
  const summary = $derived(
    targetError ? `Error below ${percent(targetError)}` : `${file ? 'Up to ' : ''}${counted(paths, 'path')}`,
  );
  const pathsHelp = $derived.by(() => {
    if (targetError) return 'The number to start from.';
    return file ? 'The most paths to read from the file.' : 'Four times as many paths halve the sampling error.';
  });
</script>

<Fold title="Simulation" {summary}>
  <Segmented
    label="Sampling"
    help="Efficient sampling draws more paths in the tail, and weights them to compensate."
    options={SAMPLINGS}
    value={projection.sampling ?? 'plain'}
    {...workbench.field('projection.sampling')}
  />
  <NumberField
    label="Run until the error is below"
    help="Optional. Adds paths until each CTE’s standard error is within this share of it."
    percent
    min={0.0001}
    max={0.5}
    value={targetError}
    {...workbench.field('projection.targetError')}
    onclear={() => workbench.document.set('projection.targetError', undefined)}
  />
  <NumberField
    label="Paths"
    help={pathsHelp}
    integer
    min={1}
    max={LIMITS.paths}
    step={10_000}
    value={paths}
    {...workbench.field('projection.paths')}
  />
  {#if !file}
    <NumberField
      label="Seed"
      help="The same seed gives the same paths."
      integer
      grouping={false}
      min={0}
      max={2 ** 32 - 1}
      value={projection.seed}
      {...workbench.field('projection.seed')}
    />
    <Segmented
      label="Starting variance"
      help="The long-run level ignores today’s market."
      options={STARTS}
      value={projection.start}
      {...workbench.field('projection.start')}
    />
    <Segmented
      label="Shocks"
      help="Resampling draws on the history’s residuals."
      options={shocks}
      value={projection.shocks}
      {...workbench.field('projection.shocks')}
    />
  {/if}
</Fold>
