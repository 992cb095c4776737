<!-- Picks a policy by its place in the book. A long book is searched first. -->
<script lang="ts">
  import { SelectField, TextField } from '../../components/index.ts';

  const MOST_LISTED = 200;

  let { policies, place = $bindable() }: { policies: { id: string; product: string }[]; place: number } = $props();
  let search = $state('');
  const all = $derived(policies.map(({ id, product }, value) => ({ value, label: `${id} · ${product}` })));
  const matches = $derived(all.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase())));
  const options = $derived([...new Set([...matches.slice(0, MOST_LISTED), all[place]])]);

  function find(text: string): void {
    search = text;
    const exact = policies.findIndex(({ id }) => id.toLowerCase() === text.trim().toLowerCase());
    place = exact >= 0 ? exact : (matches[0]?.value ?? place);
  }
</script>

{#if policies.length > MOST_LISTED}
  <TextField
    label="Find a policy"
    search
    placeholder="ID or product"
    error={matches.length === 0 ? 'No policy matches.' : undefined}
    value={search}
    onchange={find}
  />
{/if}
{#if policies.length > 1}
  <SelectField label="Policy" {options} value={place} onchange={(value) => (place = value)} />
{/if}
