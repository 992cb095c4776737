<script lang="ts">
  import type { ScenarioLabels } from '../../core/library/types.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { TagsField, TextField } from '../components/index.ts';

  let { labels = $bindable() }: { labels: ScenarioLabels } = $props();
</script>

<TextField
  label="Name"
  maxlength={LIMITS.nameLength}
  value={labels.name}
  error={labels.name.trim() ? undefined : 'Give it a name.'}
  onchange={(name) => (labels = { ...labels, name })}
/>
<TextField
  label="Notes"
  rows={3}
  maxlength={LIMITS.notesLength}
  value={labels.notes}
  onchange={(notes) => (labels = { ...labels, notes })}
/>
<TagsField label="Tags" value={labels.tags} onchange={(tags) => (labels = { ...labels, tags })} />
