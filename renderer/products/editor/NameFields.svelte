<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import ParsedField from '../../components/fields/ParsedField.svelte';
  import { TextField } from '../../components/index.ts';
  import type { DraftColumn, DraftInput, ProductDraft } from './draft.svelte.ts';
  import { parseName } from './names.ts';

  let { draft, entry, error }: { draft: ProductDraft; entry: DraftColumn | DraftInput; error?: string } = $props();
</script>

<div class="columns">
  <ParsedField
    label="Name in formulas"
    value={entry.name}
    {error}
    parse={(text) => parseName(text, entry.name, draft.names)}
    format={(name) => name}
    onchange={(name) => draft.change(entry.id, { name })}
  />
  <TextField
    label="Label"
    value={entry.label ?? ''}
    placeholder={entry.name}
    maxlength={LIMITS.nameLength}
    onchange={(label) => draft.change(entry.id, { label })}
  />
</div>
