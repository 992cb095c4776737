<script lang="ts">
  import type { ScenarioEntry } from '../../../core/library/types.ts';
  import { amount, counted, percent, whole } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, type Column, DataTable, MenuButton, Panel, TextField } from '../../components/index.ts';
  import { useLibrary } from '../state.svelte.ts';
  import { localTime } from '../words.ts';
  import { actionsOf, deleteScenarios } from './actions.ts';
  import Marks from './Marks.svelte';
  import { marksOf } from './marks.ts';
  import { matching } from './search.ts';
  import TagChoice from './TagChoice.svelte';

  const library = useLibrary();
  const { entries, selected } = $derived(library);
  const rows = $derived(matching(entries, library.search, library.chosenTag));
  const count = $derived(counted(entries.length, 'scenario'));

  const money = (value: number, { headline }: ScenarioEntry): string => amount(value, headline.reserve?.cte);
  const markText = (entry: ScenarioEntry): string =>
    marksOf(entry, null)
      .map(({ text }) => text)
      .join(', ');
  const columns: Column<ScenarioEntry>[] = [
    { label: 'Name', value: ({ name }) => name, wrap: true },
    { label: 'No.', value: ({ id }) => id, format: (id) => `#${id}` },
    { label: 'Marks and tags', value: markText, cell: marks },
    { label: 'Saved', value: ({ savedAt }) => localTime(savedAt), cell: saved },
    { label: 'Model', value: ({ headline }) => headline.model, cell: model },
    {
      label: 'As at',
      hint: 'The valuation date, or else that of the last price',
      value: ({ headline }) => headline.valuationDate ?? headline.asAt,
    },
    { label: 'Confidence', value: ({ headline }) => headline.reserve?.confidence, format: (level) => percent(level) },
    { label: 'Reserve', value: ({ headline }) => headline.reserve?.quantile, format: money },
    { label: 'CTE', value: ({ headline }) => headline.reserve?.cte, format: money },
    { label: 'Actions', value: () => '', cell: menu, controls: true },
  ];
</script>

{#snippet marks(entry: ScenarioEntry)}<Marks {entry} />{/snippet}
{#snippet saved({ savedAt }: ScenarioEntry)}
  {@const time = localTime(savedAt)}
  <time datetime={savedAt} title={time}>{time.slice(0, 10)}</time>
{/snippet}
{#snippet model({ headline }: ScenarioEntry)}<span class="model">{headline.model}</span>{/snippet}
{#snippet menu(entry: ScenarioEntry)}
  <MenuButton iconOnly label="Actions for {entry.name}" items={Object.values(actionsOf(library, entry))} />
{/snippet}

<Panel title={rows.length < entries.length ? `${whole(rows.length)} of ${count}` : count}>
  <div class="row">
    <div class="search">
      <TextField
        search
        hideLabel
        label="Search"
        placeholder="Search names, notes, tags and models"
        value={library.search}
        onchange={(text) => (library.search = text)}
      />
    </div>
    <TagChoice />
    <span class="push note" role="status">
      {selected.length > 0 ? `${selected.length} ticked` : ''}{selected.length > 0 && !library.canCompare ? '. ' : ''}
      {library.canCompare ? '' : `Tick 2 to ${LIMITS.comparedScenarios} to compare`}
    </span>
    {#if selected.length > 0}
      {@const hasFinal = selected.some(({ locked }) => locked)}
      <Button variant="quiet" onclick={() => (library.selectedIds = [])}>Untick all</Button>
      <Button
        icon="delete"
        disabled={hasFinal}
        title={hasFinal ? 'A final scenario cannot be deleted.' : undefined}
        onclick={() => deleteScenarios(library, selected)}
      >
        Delete
      </Button>
    {/if}
    <Button
      variant="primary"
      icon="compare"
      disabled={!library.canCompare}
      onclick={() => (library.tab = 'comparison')}
    >
      Compare
    </Button>
  </div>
  <DataTable
    label="Scenarios"
    {columns}
    {rows}
    sortable
    tall
    bind:sort={library.sort}
    pageSize={20}
    key={({ id }) => id}
    selected={library.selectedIds}
    onselect={(ids) => (library.selectedIds = ids)}
    onactivate={({ id }) => (library.shownId = id)}
    empty="No scenario matches. Try fewer words, or all tags."
  />
</Panel>

<style>
  .search {
    flex: 0 1 19rem;
  }
  .model {
    white-space: normal;
  }
</style>
