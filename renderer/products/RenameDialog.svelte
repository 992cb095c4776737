<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { Button, Dialog, TextField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { nameFault } from './edits.ts';

  let { name, onrename, onclose }: { name: string; onrename: (name: string) => void; onclose: () => void } = $props();
  const workbench = useWorkbench();
  let typed = $derived(name);
  const error = $derived(nameFault(workbench.study, typed, name));
  const help = $derived(
    Array.isArray(workbench.study.policies ?? [])
      ? 'Its policies take the new name.'
      : 'The policy file is not changed: its rows follow this product only if they give the new name.',
  );
</script>

<Dialog title="Rename the product" {onclose} onsubmit={() => !error && onrename(typed.trim())}>
  <TextField
    label="Name"
    {help}
    {error}
    value={typed}
    maxlength={LIMITS.nameLength}
    onchange={(text) => (typed = text)}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={Boolean(error)}>Rename</Button>
  {/snippet}
</Dialog>
