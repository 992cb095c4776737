<script lang="ts">
  import { Checkbox, FieldGroup, Segmented } from '../components/index.ts';
  import PathsField from '../results/PathsField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import ModelList from '../model/assumptions/ModelList.svelte';
  import { varianceKinds } from '../model/choices.ts';

  const ORDERS = [1, 2, 3].map((value) => ({ value, label: `(${value},${value})` }));

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { models, largestOrder, allModels } = $derived(workbench.settingsOf('league'));
  const frequency = $derived(workbench.data.value?.summary.frequency ?? 'daily');
</script>

<FieldGroup title="Candidates" {help}>
  {#if models}
    <p class="note">The study’s model and these. Remove them all to go back to the usual candidates.</p>
  {:else if frequency === 'daily'}
    <p class="note">The study’s model, and the usual variance models with several kinds of shock.</p>
    <Checkbox
      label="Every variance model"
      help="Adds component GARCH and APARCH, which take longer."
      value={allModels === true}
      onchange={(isAll) => workbench.configure('league', { allModels: isAll })}
    />
    <Segmented
      label="GARCH orders up to"
      options={ORDERS}
      value={largestOrder}
      help="A grid of {largestOrder * (largestOrder + 1)} orders, with the study’s shocks."
      onchange={(order) => workbench.configure('league', { largestOrder: order })}
    />
    <p class="note">Or make a list of your own in their place.</p>
  {:else}
    <p class="note">The prices are {frequency}, so the daily models are left out.</p>
  {/if}
  <ModelList
    value={models}
    kinds={varianceKinds(frequency)}
    most={60}
    error={workbench.errorAt('league.models')}
    onchange={(list) => workbench.configure('league', { models: list })}
  />
</FieldGroup>
{#if workbench.study.policies}
  <FieldGroup title="Reserves">
    <PathsField
      of="league"
      label="Paths for each"
      help="Daily models use the same random numbers, so 5,000 paths are enough to compare them."
    />
  </FieldGroup>
{/if}
