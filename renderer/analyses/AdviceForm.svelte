<script lang="ts">
  import { FieldGroup } from '../components/index.ts';
  import ModelList from '../model/assumptions/ModelList.svelte';
  import { varianceKinds } from '../model/choices.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const DAILY_KINDS = varianceKinds().filter((kind) => kind !== 'rsln');

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { models } = $derived(workbench.settingsOf('advice'));
</script>

<FieldGroup title="Candidates" {help}>
  <p class="note">
    {#if models}
      The study’s model and these. Remove them all to go back to the usual candidates.
    {:else}
      The study’s model, plain GARCH, and four models with skewed t shocks. Or make a list of your own in their place.
    {/if}
  </p>
  <ModelList
    value={models}
    kinds={DAILY_KINDS}
    most={12}
    error={workbench.errorAt('advice.models')}
    onchange={(list) => workbench.configure('advice', { models: list })}
  />
</FieldGroup>
