<!-- An index is renamed on confirmation, not at each key, so that policies' weights never take a half-typed name. -->
<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, Dialog, TextField } from '../../components/index.ts';

  interface Props {
    title: string;
    name: string;
    taken: string[];
    onname: (name: string) => void;
    onclose: () => void;
  }

  let { title, name: typed, taken, onname, onclose }: Props = $props();
  const name = $derived(typed.trim());
  const isTaken = $derived(taken.some((other) => other.toLowerCase() === name.toLowerCase()));

  function submit(): void {
    if (!name || isTaken) return;
    onname(name);
    onclose();
  }
</script>

<Dialog {title} {onclose} onsubmit={submit}>
  <TextField
    label="Name"
    value={typed}
    onchange={(value) => (typed = value)}
    maxlength={LIMITS.nameLength}
    error={isTaken ? 'Another index has this name.' : undefined}
    help="A policy gives its fund’s share in the index under this name."
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!name || isTaken}>Use this name</Button>
  {/snippet}
</Dialog>
