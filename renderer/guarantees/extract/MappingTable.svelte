<script lang="ts">
  import type { ExtractPreview } from '../../../core/study/book/preview.ts';
  import { SelectField } from '../../components/index.ts';
  import type { Mapper } from './mapper.svelte.ts';
  import MappingRow from './MappingRow.svelte';
  import { isShownUnasked } from './sources.ts';

  let { mapper, preview }: { mapper: Mapper; preview: ExtractPreview } = $props();
  const { targets, columns } = $derived(preview);
  let added: string[] = $state.raw([]);
  // Rows stay once shown, so that none vanishes from under the pointer.
  let seen: string[] = [];
  const shown = $derived.by(() => {
    const unasked = targets.filter((target) => isShownUnasked(target, preview) || seen.includes(target.key));
    seen = unasked.map(({ key }) => key);
    return [
      ...unasked.filter(({ key }) => !added.includes(key)),
      ...added.flatMap((key) => targets.filter((target) => target.key === key)),
    ];
  });
  const others = $derived(
    targets.filter((target) => !shown.includes(target)).map(({ key, label }) => ({ value: key, label })),
  );
</script>

<table aria-label="Mapping">
  <thead>
    <tr>
      <th scope="col" style:width="17%">Field</th>
      <th scope="col" style:width="25%">Taken from</th>
      <th scope="col" style:width="31%">In the file</th>
      <th scope="col">Read as</th>
    </tr>
  </thead>
  <tbody>
    {#each shown as target (target.key)}<MappingRow {mapper} {target} {columns} />{/each}
  </tbody>
</table>
<div class="add">
  <SelectField
    label="Map another field"
    hideLabel
    placeholder="Map another field…"
    options={others}
    value={undefined}
    onchange={(key) => (added = [...added, key])}
  />
</div>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th {
    padding-bottom: 0.25rem;
    color: var(--muted);
    font-size: 0.75rem;
    font-weight: 500;
    text-align: left;
  }
  .add {
    width: 14rem;
  }
</style>
