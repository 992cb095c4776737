<script lang="ts">
  import type { ScenarioEntry } from '../../../core/library/types.ts';
  import { Button, MenuButton, Panel } from '../../components/index.ts';
  import Loaded from '../Loaded.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { useLibrary } from '../state.svelte.ts';
  import { localTime } from '../words.ts';
  import { actionsOf } from './actions.ts';
  import Marks from './Marks.svelte';
  import SavedFigures from './SavedFigures.svelte';
  import VerificationNotice from './VerificationNotice.svelte';

  let { entry }: { entry: ScenarioEntry } = $props();
  const library = useLibrary();
  const { open, duplicate, roll, verify, workbook, ...others } = $derived(actionsOf(library, entry));
  const verified = $derived(library.verified);
  const opened = new Loader(() => library.workbench.service.openScenario(entry.id));
  const version = $derived(opened.value ? ` by version ${opened.value.scenario.result.engine.version}` : '');
  const standing = $derived(entry.headline.valuationDate ? `valued at ${entry.headline.valuationDate}, ` : '');
  void opened.load();
</script>

<div class="row">
  <Button icon="left" onclick={() => (library.shownId = undefined)} {@attach (button: HTMLElement) => button.focus()}>
    All scenarios
  </Button>
  <span class="push"></span>
  <MenuButton label="More" items={Object.values(others)} />
  {#each [verify, workbook, duplicate, roll, open] as { label, icon, disabled, onselect } (label)}
    <Button {icon} {disabled} variant={label === open.label ? 'primary' : 'normal'} onclick={onselect}>{label}</Button>
  {/each}
</div>
<div class="named">
  <Panel title={entry.name} subtitle="Scenario #{entry.id}, {standing}saved {localTime(entry.savedAt)}{version}">
    <Marks {entry} />
    {#if entry.notes}<p class="notes">{entry.notes}</p>{/if}
    {#if entry.locked}<p class="note">Locked as final: unlock it to edit its labels or delete it.</p>{/if}
  </Panel>
</div>
{#if verified?.entry.id === entry.id && verified.entry.savedAt === entry.savedAt}
  <VerificationNotice verification={verified.verification} />
{/if}
<Loaded loader={opened} label="Opening the scenario">
  {#snippet children({ scenario })}<SavedFigures {scenario} />{/snippet}
</Loaded>

<style>
  .named {
    overflow-wrap: anywhere;
  }
  .notes {
    white-space: pre-wrap;
  }
</style>
