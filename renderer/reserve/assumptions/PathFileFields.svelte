<script lang="ts">
  import { Button, Fold } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import ExportPathsDialog from './ExportPathsDialog.svelte';
  import { withPathFile } from './path-file.ts';

  const workbench = useWorkbench();
  const { service, document } = workbench;
  const { indices, policies } = $derived(workbench.study);
  let isExporting = $state(false);

  async function importPaths(): Promise<void> {
    const picked = await workbench.pickFile('Path files', ['csv', 'tsv', 'txt']);
    const held = picked && (await workbench.perform('Opening the path file', () => service.holdFile(picked)));
    if (!held) return;
    document.useFile(held, withPathFile);
    workbench.offerUndo(`The paths now come from ${held.name}, with no drift or adjustment of the study’s.`);
  }
</script>

<Fold title="Path files" summary="Export, import">
  <p class="note">
    {indices
      ? 'A path file holds one index, and this study has several.'
      : 'Monthly factors as CSV, a row for each path, to or from another generator.'}
  </p>
  <div class="row">
    <Button icon="download" disabled={!policies || !!indices} onclick={() => (isExporting = true)}>
      Export paths…
    </Button>
    <Button icon="upload" disabled={!!indices} onclick={importPaths}>Value on a path file…</Button>
  </div>
</Fold>
{#if isExporting}<ExportPathsDialog onclose={() => (isExporting = false)} />{/if}
