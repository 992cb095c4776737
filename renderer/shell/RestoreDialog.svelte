<script lang="ts">
  import { Button, Dialog } from '../components/index.ts';
  import type { OpenedFile } from '../host/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { backup }: { backup: OpenedFile } = $props();
  const workbench = useWorkbench();
  const { service } = workbench;
  const close = (): void => void (workbench.backupToRestore = undefined);

  async function restore(): Promise<void> {
    const file = backup;
    close();
    const previous = await workbench.perform('Restoring the library', () => service.restoreLibrary(file));
    if (previous === undefined) return;
    workbench.document.forgetScenarios();
    await workbench.keepWork();
    workbench.libraryRevision++;
    workbench.screen = 'library';
    workbench.toasts.show(`Restored the library from ${file.name}.`);
  }
</script>

<Dialog title="Restore the library" onclose={close}>
  <p>The scenarios and datasets in {backup.name} take the place of those in the library now.</p>
  <p class="note">
    The present library is first copied to the <code>backups</code> folder beside
    <code>{workbench.startup.libraryPath}</code>.
  </p>
  {#snippet actions()}
    <Button onclick={close}>Cancel</Button>
    <Button variant="danger" onclick={restore}>Restore</Button>
  {/snippet}
</Dialog>
