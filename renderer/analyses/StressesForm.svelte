<script lang="ts">
  import { MOST_STRESSES, SHOCK_RANGES, shocksInWords, type Stress } from '../../core/analyses/stresses.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { capitalised } from '../../core/study/words/model.ts';
  import { Button, Dialog, FieldGroup, NumberField, TextField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  type Shock = keyof typeof SHOCK_RANGES;
  const SHOCKS: Record<Shock, { label: string; help: string; isScale?: boolean }> = {
    index: {
      label: 'Change in the index',
      help: '-40% is a fall of 40%. Today’s equity holdings move, and guarantees stay.',
    },
    rates: { label: 'Change in interest rates', help: 'Added to the discount rate at every term.' },
    volatilityScale: { label: 'Volatility', help: 'As a share of the study’s own assumption.', isScale: true },
    lapseScale: { label: 'Lapse rates', help: 'As a share of the study’s own assumption.', isScale: true },
    massLapse: { label: 'Mass lapse', help: 'This share of the policies leaves at once.' },
    mortalityScale: { label: 'Death rates', help: 'As a share of the study’s own assumption.', isScale: true },
  };

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const stresses = $derived(workbench.settingsOf('stresses'));
  let editing: { place: number; stress: Stress } | undefined = $state();
  const name = $derived(editing?.stress.name.trim());

  function replace(place: number, ...replacement: Stress[]): void {
    workbench.document.set('stresses', stresses.toSpliced(place, 1, ...replacement));
  }

  function keep(): void {
    if (!editing || !name || workbench.hasInvalidField) return;
    replace(editing.place, { ...$state.snapshot(editing.stress), name });
    editing = undefined;
  }
</script>

<FieldGroup title="Stresses" {help}>
  {#each stresses as stress, place (place)}
    {@const error = workbench.errorAt(`stresses.${place}`)}
    <div class="stress">
      <div>
        <p>{stress.name}</p>
        <p class="note">{capitalised(shocksInWords(stress))}</p>
        {#if error}<p class="note fault" role="alert">{error}</p>{/if}
      </div>
      <Button icon="edit" label="Edit {stress.name}" onclick={() => (editing = { place, stress: { ...stress } })} />
      <Button icon="close" label="Remove {stress.name}" onclick={() => replace(place)} />
    </div>
  {/each}
  <Button
    icon="add"
    disabled={stresses.length >= MOST_STRESSES}
    onclick={() => (editing = { place: stresses.length, stress: { name: `Stress ${stresses.length + 1}` } })}
  >
    Add a stress…
  </Button>
</FieldGroup>

{#if editing}
  {@const { stress } = editing}
  <Dialog title="Stress" onclose={() => (editing = undefined)} onsubmit={keep}>
    <TextField label="Name" maxlength={LIMITS.nameLength} value={stress.name} onchange={(to) => (stress.name = to)} />
    {#each Object.entries(SHOCKS) as [key, { isScale, ...words }] (key)}
      {@const shock = key as Shock}
      <NumberField
        {...words}
        {...SHOCK_RANGES[shock]}
        percent
        step={shock === 'rates' ? 0.0025 : 0.05}
        placeholder={isScale ? '100' : '0'}
        value={stress[shock]}
        onchange={(to) => (stress[shock] = to)}
        onclear={() => delete stress[shock]}
      />
    {/each}
    {#snippet actions()}
      <Button onclick={() => (editing = undefined)}>Cancel</Button>
      <Button variant="primary" type="submit" disabled={!name || workbench.hasInvalidField}>Use this stress</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .stress {
    display: grid;
    grid-template-columns: 1fr auto auto;
    align-items: start;
    overflow-wrap: anywhere;
  }
  .fault {
    color: var(--fail);
  }
</style>
