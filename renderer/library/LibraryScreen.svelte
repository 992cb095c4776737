<script lang="ts">
  import { Button, EmptyState, MenuButton, Notice, Progress, Screen, Tabs } from '../components/index.ts';
  import type { MenuItem, Option } from '../components/index.ts';
  import { runCommand } from '../state/commands.ts';
  import ChangeView from './comparison/ChangeView.svelte';
  import ComparisonView from './comparison/ComparisonView.svelte';
  import Selection from './comparison/Selection.svelte';
  import DatasetList from './DatasetList.svelte';
  import HistoryView from './HistoryView.svelte';
  import RollForwardDialog from './roll-forward/RollForwardDialog.svelte';
  import { pickAndImport } from './scenarios/actions.ts';
  import RelabelDialog from './scenarios/RelabelDialog.svelte';
  import ScenarioDetail from './scenarios/ScenarioDetail.svelte';
  import ScenarioList from './scenarios/ScenarioList.svelte';
  import { type LibraryTab, useLibrary } from './state.svelte.ts';
  import SigningDialog from './SigningDialog.svelte';

  const TABS: Option<LibraryTab>[] = [
    { value: 'scenarios', label: 'Scenarios' },
    { value: 'comparison', label: 'Comparison' },
    { value: 'change', label: 'Analysis of change' },
    { value: 'history', label: 'Over time' },
    { value: 'datasets', label: 'Datasets' },
  ];

  const library = useLibrary();
  const { workbench, contents } = library;
  const { tab, shown } = $derived(library);
  const problem = $derived(contents.problem ?? workbench.libraryProblem);
  const upkeep: MenuItem[] = $derived([
    {
      label: 'Back up the library…',
      icon: 'download',
      disabled: !contents.value,
      onselect: () => runCommand(workbench, 'back-up'),
    },
    { label: 'Restore a backup…', icon: 'upload', onselect: () => runCommand(workbench, 'restore') },
  ]);

  // Ahead of the first rendering, so that the service reads the list meanwhile.
  $effect.pre(() => {
    void workbench.libraryRevision;
    void contents.load();
  });

  function showTab(chosen: LibraryTab): void {
    library.tab = chosen;
    library.shownId = undefined;
  }

  async function tryAgain(): Promise<void> {
    await workbench.keepWork();
    await contents.load();
  }
</script>

<!-- The command line shares the library, and may have changed it meanwhile. -->
<svelte:window onfocus={() => contents.load()} />

<Screen title="Library" subtitle="Saved scenarios and datasets" view="{tab} {shown?.id}">
  {#snippet tabs()}<Tabs label="Library" options={TABS} value={tab} onchange={showTab} />{/snippet}
  {#snippet actions()}
    <MenuButton label="Backup" items={upkeep} />
    <Button icon="upload" disabled={!contents.value} onclick={() => pickAndImport(workbench)}>Import a scenario</Button>
    <Button icon="save" disabled={!contents.value} onclick={() => runCommand(workbench, 'save')}>
      Save the open study
    </Button>
  {/snippet}

  {#if problem}
    <Notice tone="fail" title={contents.value ? 'Nothing can be saved in the library' : 'The library cannot be opened'}>
      <p>{problem.message}</p>
      <p>Studies still run and export, but unsaved work is lost when you quit.</p>
      {#snippet actions()}
        <Button onclick={tryAgain}>Try again</Button>
        <Button onclick={() => runCommand(workbench, 'restore')}>Restore a backup…</Button>
      {/snippet}
    </Notice>
  {/if}

  {#if !contents.value}
    {#if !problem}<Progress label="Opening the library" />{/if}
  {:else if tab === 'datasets'}
    <DatasetList />
  {:else if library.entries.length === 0}
    <EmptyState title="No scenarios yet" icon="library">
      A scenario is a study saved with its input files and its results. Save two or more to compare them.
      {#snippet actions()}
        <Button variant="primary" icon="save" onclick={() => runCommand(workbench, 'save')}>Save scenario</Button>
      {/snippet}
    </EmptyState>
  {:else if tab === 'history'}
    <HistoryView />
  {:else if tab !== 'scenarios'}
    <Selection>
      {#snippet children(comparison)}
        {#if tab === 'comparison'}<ComparisonView {comparison} />{:else}<ChangeView {comparison} />{/if}
      {/snippet}
    </Selection>
  {:else if shown}
    {#key `${shown.id} ${shown.savedAt}`}<ScenarioDetail entry={shown} />{/key}
  {:else}
    <ScenarioList />
  {/if}
</Screen>

{#if library.relabelling}<RelabelDialog entry={library.relabelling} />{/if}
{#if library.rolling}<RollForwardDialog opened={library.rolling} />{/if}
{#if library.signing}<SigningDialog {...library.signing} />{/if}
