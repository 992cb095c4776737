<script lang="ts">
  import { counted } from '../../../../core/runtime/format.ts';
  import { MOST_ASSETS, MOST_FUNDS } from '../../../../core/study/schema.ts';
  import { assetInWords } from '../../../../core/study/words/assumptions/markets.ts';
  import { holdingNames } from '../../../../core/study/words/holdings.ts';
  import { fundMix } from '../../../../core/study/words/policy.ts';
  import { Button, Fold } from '../../../components/index.ts';
  import { useWorkbench } from '../../../state/workbench.svelte.ts';
  import AssetDialog from './AssetDialog.svelte';
  import { withoutAsset } from './edits.ts';
  import FundDialog from './FundDialog.svelte';

  const workbench = useWorkbench();
  const { document } = workbench;
  const { assets = [], funds = [] } = $derived(workbench.study);
  let editing: { list: 'assets' | 'funds'; place: number } | undefined = $state();
  const onclose = (): undefined => (editing = undefined);

  function remove(list: 'assets' | 'funds', place: number): void {
    if (list === 'assets') document.update((study) => withoutAsset(study, place));
    else document.set('funds', funds.length > 1 ? funds.toSpliced(place, 1) : undefined);
  }
</script>

{#snippet entry(list: 'assets' | 'funds', place: number, name: string, words: string)}
  {@const error = workbench.errorAt(`${list}.${place}`)}
  <div class="entry">
    <div>
      <p>{name}</p>
      <p class="note">{words}</p>
      {#if error}<p class="field-error" role="alert">{error}</p>{/if}
    </div>
    <Button icon="edit" label="Edit {name}" onclick={() => (editing = { list, place })} />
    <Button icon="close" label="Remove {name}" onclick={() => remove(list, place)} />
  </div>
{/snippet}

<Fold title="Assets and funds" summary={assets.length > 0 ? counted(assets.length, 'asset') : 'None'}>
  {#each assets as asset, place (place)}
    {@render entry('assets', place, asset.name, assetInWords(asset))}
  {:else}
    <p class="note">Bonds, cash and other equities for a fund to hold. They need no prices.</p>
  {/each}
  <Button
    icon="add"
    disabled={assets.length >= MOST_ASSETS}
    onclick={() => (editing = { list: 'assets', place: assets.length })}
  >
    Add an asset…
  </Button>
  {#if funds.length > 0 || holdingNames(workbench.study).length > 1}
    {#each funds as fund, place (place)}
      {@render entry('funds', place, fund.name, fundMix(fund))}
    {:else}
      <p class="note">Give each policy its mix under Guarantees, or name the mixes that a policy file refers to.</p>
    {/each}
    <Button
      icon="add"
      disabled={funds.length >= MOST_FUNDS}
      onclick={() => (editing = { list: 'funds', place: funds.length })}
    >
      Add a named fund…
    </Button>
  {/if}
</Fold>
{#if editing?.list === 'assets'}
  <AssetDialog place={editing.place} {onclose} />
{:else if editing}
  <FundDialog place={editing.place} {onclose} />
{/if}

<style>
  .entry {
    display: grid;
    grid-template-columns: 1fr auto auto;
    align-items: start;
    overflow-wrap: anywhere;
  }
</style>
