<script lang="ts">
  import { obstacleToHolding } from '../../../core/study/words/long-run.ts';
  import { NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ModelEditor } from '../edits.ts';

  const FIRST_STATED = 0.25;
  const HELP = {
    free: 'Whatever the parameters imply.',
    sample: 'Over long terms, the paths then have the index’s historical volatility.',
    stated: 'The other parameters are fitted around it.',
  };

  let { model, change, errorAt }: ModelEditor = $props();
  const workbench = useWorkbench();
  const held = $derived(model.longRunVolatility);
  const kind = $derived(typeof held === 'number' ? 'stated' : (held ?? 'free'));
  const options: { value: keyof typeof HELP; label: string }[] = $derived([
    { value: 'free', label: workbench.study.data ? 'As fitted' : 'As given' },
    ...(workbench.study.data || held === 'sample' ? [{ value: 'sample', label: 'Held to the sample' } as const] : []),
    { value: 'stated', label: 'Held to a stated level' },
  ]);
</script>

{#if held !== undefined || !obstacleToHolding(model)}
  <SelectField
    label="Long-run volatility"
    {options}
    value={kind}
    help={HELP[kind]}
    error={kind === 'stated' ? undefined : errorAt('longRunVolatility')}
    onchange={(next) =>
      change({ longRunVolatility: { free: undefined, sample: 'sample' as const, stated: FIRST_STATED }[next] })}
  />
{/if}
{#if typeof held === 'number'}
  <NumberField
    label="Stated volatility"
    percent
    min={0.01}
    max={1.5}
    step={0.01}
    value={held}
    help="A year."
    error={errorAt('longRunVolatility')}
    onchange={(longRunVolatility) => change({ longRunVolatility }, 'longRunVolatility')}
  />
{/if}
