<script lang="ts">
  import { SelectField } from '../../components/index.ts';
  import { useShelf } from '../shelf.svelte.ts';
  import { tagsOf } from './search.ts';

  const shelf = useShelf();
  const tags = $derived(tagsOf(shelf.entries));
</script>

{#if tags.length > 0}
  <div>
    <SelectField
      hideLabel
      label="Tag"
      options={[{ value: null, label: 'All tags' }, ...tags.map((each) => ({ value: each, label: each }))]}
      value={shelf.chosenTag}
      onchange={(chosen) => (shelf.tag = chosen)}
    />
  </div>
{/if}

<style>
  div {
    width: 9rem;
  }
</style>
