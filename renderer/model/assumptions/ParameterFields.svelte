<!-- Parameters that the user types. With prices, they are held fixed in the fit. Without prices, all must be given. -->
<script lang="ts">
  import { NumberField } from '../../components/index.ts';
  import { withValueAt } from '../../state/edits.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { isDerived, type ModelEditor } from '../edits.ts';
  import { parametersOf } from '../../../core/study/words/parameters.ts';

  let { model, change, errorAt }: ModelEditor = $props();
  const workbench = useWorkbench();

  function placeholder(name: string): string {
    if (isDerived(name, model) || (name === 'beta' && model.variance === 'igarch')) return 'Derived';
    return workbench.study.data ? 'Estimated' : name === 'mu' ? '0' : 'Needed';
  }

  function give(name: string, value?: number): void {
    change({ parameters: withValueAt(model.parameters, [name], value) }, `parameters.${name}`);
  }
</script>

{#each parametersOf(model) as { name, meaning, percent } (name)}
  <NumberField
    label={name}
    help="{meaning}."
    {percent}
    step={percent ? 0.001 : 0.01}
    value={model.parameters?.[name]}
    placeholder={placeholder(name)}
    disabled={isDerived(name, model)}
    error={errorAt(`parameters.${name}`)}
    onchange={(value) => give(name, value)}
    onclear={() => give(name)}
  />
{/each}
