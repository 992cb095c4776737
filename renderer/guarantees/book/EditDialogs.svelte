<script lang="ts">
  import { Button, Dialog } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { BookEditor } from './editor.svelte.ts';
  import PolicyDialog from './PolicyDialog.svelte';

  let { editor }: { editor: BookEditor } = $props();
  const workbench = useWorkbench();
  const { step, consequence } = $derived(editor);
  const onclose = (): void => void (editor.step = undefined);

  function confirm(): void {
    if (step?.name === 'confirm') step.run();
    onclose();
  }
</script>

{#if step?.name === 'add'}
  <PolicyDialog
    title="Add a policy"
    action="Add"
    policy={step.policy}
    {consequence}
    onconfirm={(policy) => editor.add(policy)}
    {onclose}
  />
{:else if step?.name === 'edit'}
  {@const { row } = step}
  <PolicyDialog
    title="Policy {row.id}"
    action="Apply"
    policy={row.policy}
    errorAt={(key) => workbench.errorAt(`policies.${row.place}.${key}`)}
    {consequence}
    onconfirm={(policy) => editor.replace(row, policy)}
    {onclose}
  />
{:else if step}
  <Dialog title="Edit the book here?" {onclose} onsubmit={confirm}>
    <p>{consequence}</p>
    {#snippet actions()}
      <Button onclick={onclose}>Cancel</Button>
      <Button variant="primary" type="submit" autofocus={step.action !== 'Delete'}>{step.action}</Button>
    {/snippet}
  </Dialog>
{/if}
