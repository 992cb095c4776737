<script lang="ts">
  import type { ReadOptions } from '../../../core/import/types.ts';
  import type { HeldFile } from '../../../core/service/api.ts';
  import { Button, Fold } from '../../components/index.ts';
  import { ImportDialog } from '../../import/index.ts';
  import { TABLE_ENDINGS } from '../../state/commands.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import ExportPathsDialog from './ExportPathsDialog.svelte';
  import { withPathFile } from './path-file.ts';

  const workbench = useWorkbench();
  const { service, document } = workbench;
  const { assets, indices, policies } = $derived(workbench.study);
  let isExporting = $state(false);
  let doubtful: HeldFile | undefined = $state.raw();

  function use(held: HeldFile, options: ReadOptions): void {
    document.useFile(held, (study, file) => withPathFile(study, file, options));
    workbench.offerUndo(`The paths now come from ${held.name}, with no drift or adjustment of the study’s.`);
  }

  /** The dialog opens only for a file that raises a question or a doubt. */
  async function importPaths(): Promise<void> {
    const picked = await workbench.pickFile('Path files', TABLE_ENDINGS);
    if (!picked) return;
    await workbench.perform('Opening the path file', async () => {
      const held = await service.holdFile(picked);
      const { account } = await service.previewFile(held, {}, 'paths');
      if (account?.warnings.length === 0) use(held, {});
      else doubtful = held;
    });
  }
</script>

<Fold title="Path files" summary="Export, import">
  <p class="note">
    {indices
      ? 'A path file holds one index, and this study has several.'
      : 'To or from another generator: monthly factors, cumulative factors or levels.'}
  </p>
  {#if assets && !indices}<p class="note">
      Import the index’s paths first. Each asset can then have its own file.
    </p>{/if}
  <div class="row">
    <Button icon="download" disabled={!policies || !!indices} onclick={() => (isExporting = true)}>
      Export paths…
    </Button>
    <Button icon="upload" disabled={!!indices} onclick={importPaths}>Value on a path file…</Button>
  </div>
</Fold>
{#if isExporting}<ExportPathsDialog onclose={() => (isExporting = false)} />{/if}
{#if doubtful}<ImportDialog kind="paths" file={doubtful} onimport={use} onclose={() => (doubtful = undefined)} />{/if}
