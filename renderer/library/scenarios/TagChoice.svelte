<script lang="ts">
  import { SelectField } from '../../components/index.ts';
  import { useLibrary } from '../state.svelte.ts';
  import { tagsOf } from './search.ts';

  const library = useLibrary();
  const tags = $derived(tagsOf(library.entries));
</script>

{#if tags.length > 0}
  <div>
    <SelectField
      hideLabel
      label="Tag"
      options={[{ value: null, label: 'All tags' }, ...tags.map((each) => ({ value: each, label: each }))]}
      value={library.chosenTag}
      onchange={(chosen) => (library.tag = chosen)}
    />
  </div>
{/if}

<style>
  div {
    width: 9rem;
  }
</style>
