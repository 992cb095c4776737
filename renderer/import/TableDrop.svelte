<!-- The three ways in for a table: drop a file, pick one, or paste cells. -->
<script lang="ts">
  import type { TableKind } from '../../core/import/types.ts';
  import { Button, DropZone } from '../components/index.ts';
  import { type OpenedFile, readFile } from '../host/index.ts';
  import { TABLE_ENDINGS } from '../state/commands.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { KINDS } from './words.ts';

  let { kind, onfile }: { kind: TableKind; onfile: (file: OpenedFile) => void } = $props();
  const workbench = useWorkbench();

  async function pick(): Promise<void> {
    const file = await workbench.pickFile('Tables', TABLE_ENDINGS);
    if (file) onfile(file);
  }

  async function drop([dropped]: File[]): Promise<void> {
    const file = await workbench.perform('Opening the file', () => readFile(dropped));
    if (file) onfile(file);
  }

  /** The time in the name keeps one paste apart from the next in the library. */
  function paste(text: string): void {
    const time = new Date().toLocaleString('sv').replaceAll(':', '.');
    onfile({ name: `Pasted ${time}.txt`, bytes: new TextEncoder().encode(text) });
  }
</script>

<DropZone
  title="Drop a file here, or paste cells from Excel"
  hint="{KINDS[kind].hint} CSV, text or Excel, just as it came: titles and notes are skipped."
  onfiles={drop}
  ontext={paste}
>
  {#snippet actions()}<Button variant="primary" icon="open" onclick={pick}>Choose a file…</Button>{/snippet}
</DropZone>
